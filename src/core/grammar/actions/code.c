#include "core/grammar/actions/code.h"

#include "core/grammar/literal.h"

#define BLANKS " \t\n\r\f\v"

static bool is_word_part(char character) {
    return is_letter(character) || is_digit(character);
}

size_t word_length(const char *text) {
    size_t length = 0;
    while (is_word_part(text[length]))
        length++;
    return length;
}

bool word_is_among(const char *text, const char *words) {
    const size_t length = word_length(text);
    for (size_t other; (other = strcspn(words, " ")); words += other + (words[other] == ' '))
        if (other == length && strncmp(text, words, length) == 0)
            return true;
    return false;
}

bool text_has_word(const char *text, const char *word) {
    const size_t length = strlen(word);
    for (const char *at = text; (at = strstr(at, word)); at++)
        if ((at == text || !is_word_part(at[-1])) && !is_word_part(at[length]))
            return true;
    return false;
}

bool code_is_blank(const Code *code) {
    char *bare = code_bare(code->text);
    const bool is_blank = !bare[strspn(bare, BLANKS ";")];
    free(bare);
    return is_blank;
}

static const Reference *next_result(const Code *code, const Reference *from, bool is_location) {
    for (; from < code->references + code->reference_count; from++)
        if (from->is_result && from->is_location == is_location)
            return from;
    return NULL;
}

static const Reference *first_result(const Code *code, bool is_location) {
    return code->reference_count ? next_result(code, code->references, is_location) : NULL;
}

bool code_has_result(const Code *code) {
    return first_result(code, false) != NULL;
}

static const char *place_in(const char *bare, const Code *code, int offset) {
    return bare + (offset - code->location.offset);
}

/* Past the = of an assignment that comes next; else NULL. */
static const char *after_assignment(const char *at) {
    at += strspn(at, BLANKS);
    return at[0] == '=' && at[1] != '=' ? at + 1 : NULL;
}

static const char *after_reference(const char *bare, const Code *code, const Reference *reference) {
    return place_in(bare, code, reference->location.offset + reference->location.length);
}

Location code_sole_value(const Code *code) {
    const Reference *result = first_result(code, false);
    if (!result || next_result(code, result + 1, false))
        return (Location){0};
    char *bare = code_bare(code->text);
    const char *start = after_assignment(after_reference(bare, code, result));
    /* The text is compared as written, so an action with a comment beside it is kept whole. */
    bool is_sole = start && code->text + strspn(code->text, BLANKS) ==
                                place_in(code->text, code, result->location.offset);
    const char *end = start;
    for (int depth = 0; is_sole && *end != ';'; end++) {
        depth += (*end == '(' || *end == '[') - (*end == ')' || *end == ']');
        is_sole = *end && !strchr("{}#", *end) && (*end != ',' || depth > 0);
    }
    Location value = {0};
    if (is_sole) {
        const char *from = code->text + (start - bare), *rest = code->text + (end - bare) + 1;
        from += strspn(from, BLANKS);
        if (!rest[strspn(rest, BLANKS ";")])
            value = (Location){code->location.offset + (int)(from - code->text),
                               (int)(rest - 1 - from)};
    }
    free(bare);
    return value;
}

bool code_sets_result_first(const Code *code) {
    const Reference *result = first_result(code, false);
    if (!result)
        return false;
    char *bare = code_bare(code->text);
    const char *place = place_in(bare, code, result->location.offset), *before = place;
    const char *value = after_assignment(after_reference(bare, code, result));
    int depth = 0;
    for (const char *at = bare; at < place; at++)
        depth += (*at == '{') - (*at == '}');
    while (before > bare && strchr(BLANKS, before[-1]))
        before--;
    const Reference *second = next_result(code, result + 1, false);
    const bool sets =
        value && depth == 0 && (before == bare || strchr(";}", before[-1])) &&
        !memchr(bare, '#', (size_t)(place - bare)) &&
        (!second || place_in(bare, code, second->location.offset) > value + strcspn(value, ";"));
    free(bare);
    return sets;
}

bool code_sets_location(const Code *code) {
    char *bare = code_bare(code->text);
    bool sets = false;
    for (const Reference *own = first_result(code, true); own;
         own = next_result(code, own + 1, true)) {
        const char *at = after_reference(bare, code, own);
        while (is_word_part(*at) || *at == '.')
            at++;
        at += strspn(at, BLANKS);
        const char *start = place_in(bare, code, own->location.offset);
        sets |=
            after_assignment(at + (*at == '+' || *at == '-')) || (start > bare && start[-1] == '&');
    }
    free(bare);
    return sets;
}

/* Past the statement that the loop or switch at `at` governs, if that is in braces; else `at`. */
static const char *after_braced_loop(const char *at) {
    const char *end = at + word_length(at);
    const bool has_head = word_is_among(at, "for while switch");
    if (!has_head && !word_is_among(at, "do"))
        return at;
    for (const char *pair = has_head ? "(){}" : "{}"; *pair; pair += 2) {
        end += strspn(end, BLANKS);
        if (*end != pair[0])
            return at;
        int depth = 0;
        do
            depth += (*end == pair[0]) - (*end == pair[1]);
        while (*++end && depth > 0);
    }
    return end;
}

/* An action is a case of the parser's own switch. */
static bool breaks_out(const char *bare) {
    for (const char *at = bare; *at;) {
        const char *end = after_braced_loop(at);
        if (word_is_among(at, "break continue"))
            return true;
        at = end > at ? end : at + (word_length(at) ? word_length(at) : 1);
    }
    return false;
}

const char *code_control_word(const Code *code) {
    static const char *const words[] = {"YYERROR", "YYBACKUP",     "YYACCEPT", "YYABORT", "YYNOMEM",
                                        "yyerrok", "yyclearin",    "yychar",   "yylval",  "yylloc",
                                        "yyla",    "YYRECOVERING", "return",   "goto",    "throw"};
    char *bare = code_bare(code->text);
    const char *found = breaks_out(bare) ? "break or continue" : NULL;
    for (int i = 0; i < COUNT_OF(words); i++)
        found = text_has_word(bare, words[i]) ? words[i] : found;
    free(bare);
    return found;
}
