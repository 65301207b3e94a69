#include "core/read/common/atoms.h"

#include "core/grammar/literal.h"
#include "core/read/limits.h"
#include "core/read/yacc/pasted.h"

typedef struct {
    Draft *draft;
    const char *text;
    const Lexicon *lexicon;
} Cutter;

int words_match(const char *words, const char *text) {
    for (size_t length; (length = strcspn(words, " ")); words += length + (words[length] == ' '))
        if (*words == *text && strncmp(words, text, length) == 0)
            return (int)length;
    return 0;
}

bool words_include(const char *words, const char *text, int length) {
    for (size_t size; (size = strcspn(words, " ")); words += size + (words[size] == ' '))
        if (size == (size_t)length && strncmp(words, text, size) == 0)
            return true;
    return false;
}

static const char *give_up(const Cutter *cutter, const char *place, const char *message) {
    diagnose_error(cutter->draft->diagnostics, (Location){(int)(place - cutter->text), 1}, "%s",
                   message);
    return NULL;
}

/* Each after_ function returns what follows the thing at `at`, or NULL after an error. This one
 * returns `at` if no comment starts there. */
static const char *after_comment(const Cutter *cutter, const char *at) {
    const unsigned comments = cutter->lexicon->comments;
    const char *end = at;
    if ((comments & COMMENTS_SLASHES && starts_with(at, "//")) ||
        (comments & COMMENTS_HASH && *at == '#') ||
        (comments & COMMENTS_HASKELL && starts_with(at, "--")))
        end = at + strcspn(at, "\n");
    else if (comments & COMMENTS_BLOCK && starts_with(at, "/*"))
        end = (end = strstr(at + 2, "*/")) ? end + 2 : NULL;
    else if (comments & COMMENTS_OCAML && starts_with(at, "(*"))
        end = after_ocaml_comment(at);
    else if (comments & COMMENTS_HASKELL && starts_with(at, "{-"))
        end = after_haskell_comment(at);
    return end ? end : give_up(cutter, at, "this comment never ends");
}

/* Letters of other scripts count, but not the signs and spaces that come with pasted text. */
static bool is_name_letter(const char *at) {
    const unsigned char byte = (unsigned char)*at;
    return is_letter(*at) || (byte > 0xC2 && byte != 0xE2 && !pasted_space_size(at));
}

static const char *after_name(const char *at, const char *signs) {
    while (is_name_letter(at) || is_digit(*at) || (*at & 0xC0) == 0x80 ||
           (*at && strchr(signs, *at) && !starts_with(at, "->") && !starts_with(at, "--")))
        at++;
    return at;
}

static const char *after_code(const Cutter *cutter, const char *at) {
    const bool is_prologue = *at == '%';
    const char *open = NULL;
    const char *end =
        language_code_end(at + 1 + is_prologue, cutter->lexicon->language, is_prologue, &open);
    if (end)
        return end + 1 + is_prologue;
    if (open)
        return give_up(cutter, open, "this string or comment never ends");
    return give_up(cutter, at,
                   is_prologue ? "this %{ has no closing %}" : "this { has no closing }");
}

/* OCaml's ->, [< and [> are no brackets. */
static const char *after_type(const Cutter *cutter, const char *start) {
    int depth = 1;
    for (const char *at = start + 1; *at; at++) {
        depth += (*at == '<' && at[-1] != '[') - (*at == '>' && at[-1] != '[' && at[-1] != '-');
        if (depth == 0)
            return at + 1;
    }
    return give_up(cutter, start, "this < has no closing >");
}

static const char *refuse_stray(const Cutter *cutter, const char *at) {
    const int offset = (int)(at - cutter->text);
    if (*at > ' ' && *at <= '~')
        diagnose_error(cutter->draft->diagnostics, (Location){offset, 1},
                       "stray %c; this syntax has no use for it outside code and quotes", *at);
    else
        pasted_report_stray(cutter->text, offset, cutter->draft->diagnostics);
    return NULL;
}

static const char *after_atom(const Cutter *cutter, const char *at, AtomKind *kind) {
    const Lexicon *lexicon = cutter->lexicon;
    const int special = lexicon->special ? lexicon->special(at, kind) : 0;
    if (special)
        return special > 0 ? at + special : give_up(cutter, at, "what opens here is never closed");
    *kind = ATOM_BLANK;
    const char *end = after_comment(cutter, at);
    if (end != at)
        return end;
    if (is_name_letter(at) || is_digit(*at)) {
        *kind = is_digit(*at) ? ATOM_NUMBER : ATOM_NAME;
        return after_name(at, is_digit(*at) ? "" : lexicon->name_signs);
    }
    if (*at == '\'' || *at == '"') {
        *kind = ATOM_QUOTED;
        end = after_escaped_string(at, false);
        return end ? end : give_up(cutter, at, "the closing quote is missing from this line");
    }
    if (*at == '{' || starts_with(at, "%{")) {
        *kind = *at == '{' ? ATOM_CODE : ATOM_PROLOGUE;
        return after_code(cutter, at);
    }
    if (*at == '%' && is_letter(at[1])) {
        *kind = ATOM_DIRECTIVE;
        return after_name(at + 1, lexicon->language == LANGUAGE_HASKELL ? "." : "-");
    }
    if (*at == '<' && lexicon->has_types) {
        *kind = ATOM_TYPE;
        return after_type(cutter, at);
    }
    *kind = ATOM_SIGN;
    const int length = words_match(lexicon->signs, at);
    if (!length && lexicon->skips_strays && *at > ' ' && *at <= '~') {
        *kind = ATOM_BLANK;
        diagnose_warning(cutter->draft->diagnostics, "other",
                         (Location){(int)(at - cutter->text), 1}, "stray %c, which %s passes over",
                         *at, syntax_tool(cutter->draft->grammar->syntax)->name);
        return at + 1;
    }
    return length ? at + length : refuse_stray(cutter, at);
}

static void pair_parentheses(const Cutter *cutter, Atoms *atoms) {
    IntVector open = {0};
    for (int i = 0; i < atoms->count; i++) {
        const char *sign = cutter->text + atoms->items[i].location.offset;
        if (atoms->items[i].kind == ATOM_SIGN && *sign == '(')
            VECTOR_PUSH(&open, i);
        else if (atoms->items[i].kind == ATOM_SIGN && *sign == ')' && open.count)
            atoms->items[VECTOR_POP(&open)].partner = i;
    }
    if (open.count) {
        give_up(cutter, cutter->text + atoms->items[VECTOR_LAST(&open)].location.offset,
                "this ( has no closing )");
        cutter->draft->gave_up = true;
    }
    VECTOR_FREE(&open);
}

Atoms atoms_cut(Draft *draft, const char *text, const Lexicon *lexicon) {
    const Cutter cutter = {draft, text, lexicon};
    Atoms atoms = {0};
    int last_end = 0, separators = 0;
    for (const char *at = text, *end; *(at += strspn(at, " \t\n\v\f\r")); at = end) {
        Atom atom = {0};
        draft->gave_up |= !(end = after_atom(&cutter, at, &atom.kind));
        separators += atom.kind == ATOM_SIGN && starts_with(at, "%%");
        if (!end || atom.kind == ATOM_END || separators == 2)
            break;
        if (atom.kind == ATOM_BLANK)
            continue;
        atom.location = (Location){(int)(at - text), (int)(end - at)};
        atom.starts_line =
            !last_end || memchr(text + last_end, '\n', (size_t)(atom.location.offset - last_end));
        draft->consumed = last_end = (int)(end - text);
        const bool is_word = atom.kind == ATOM_NAME || atom.kind == ATOM_QUOTED;
        if (!draft_count_word(draft) ||
            !draft_within_limit(draft, is_word ? atom.location.length : 0, NAME_LENGTH_LIMIT,
                                "bytes in one name"))
            break;
        VECTOR_PUSH(&atoms, atom);
    }
    if (!draft->gave_up)
        pair_parentheses(&cutter, &atoms);
    VECTOR_PUSH(&atoms, (Atom){ATOM_END, {last_end, 0}, 0, true});
    return atoms;
}
