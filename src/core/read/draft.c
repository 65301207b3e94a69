#include "core/read/draft.h"

#include "core/grammar/literal.h"
#include "core/read/limits.h"

enum { LONGEST_QUOTED_LEXEME = 40 };

Lexeme draft_advance(Draft *draft) {
    const Lexeme taken = draft->next;
    draft->consumed = taken.location.offset + taken.location.length;
    draft_count_word(draft);
    draft->next = scanner_next(&draft->scanner);
    return taken;
}

bool draft_accept(Draft *draft, LexemeKind kind, Lexeme *taken) {
    if (draft->next.kind != kind)
        return false;
    const Lexeme lexeme = draft_advance(draft);
    if (taken)
        *taken = lexeme;
    return true;
}

bool draft_next_is_reported(const Draft *draft) {
    const Diagnostics *diagnostics = draft->diagnostics;
    return diagnostics->list.count && VECTOR_LAST(&diagnostics->list).severity == SEVERITY_ERROR &&
           VECTOR_LAST(&diagnostics->list).location.offset == draft->next.location.offset;
}

void draft_unexpected(Draft *draft, const char *wanted) {
    const Lexeme *next = &draft->next;
    const char *text = draft->scanner.text + next->location.offset;
    if (draft->scanner.gave_up || draft_next_is_reported(draft))
        return;
    if (next->kind == LEXEME_END)
        diagnose_error(draft->diagnostics, (Location){draft->consumed, 0},
                       "expected %s, but the file ends", wanted);
    else if (next->kind == LEXEME_CODE || next->kind == LEXEME_PROLOGUE)
        diagnose_error(draft->diagnostics, next->location, "expected %s, not %s", wanted,
                       next->kind == LEXEME_CODE ? "code in braces" : "%{ ... %}");
    else
        diagnose_error(draft->diagnostics, next->location, "expected %s, not %.*s", wanted,
                       int_min(next->location.length, LONGEST_QUOTED_LEXEME), text);
}

bool draft_expect(Draft *draft, LexemeKind kind, const char *wanted, Lexeme *taken) {
    if (draft_accept(draft, kind, taken))
        return true;
    draft_unexpected(draft, wanted);
    return false;
}

bool draft_at_directive(const Draft *draft, const char *name) {
    if (draft->next.kind != LEXEME_DIRECTIVE)
        return false;
    const Location location = draft->next.location;
    const char *text = draft->scanner.text + location.offset;
    for (int i = 0; i < location.length; i++)
        if ((text[i] == '_' ? '-' : text[i]) != name[i])
            return false;
    return !name[location.length];
}

bool draft_accept_directive(Draft *draft, const char *name) {
    if (!draft_at_directive(draft, name))
        return false;
    const Location location = draft->next.location;
    const char *text = draft->scanner.text + location.offset;
    if (memchr(text, '_', (size_t)location.length))
        diagnose_warning(draft->diagnostics, "deprecated", location,
                         "%.*s is an old spelling of %s", location.length, text, name);
    draft_advance(draft);
    return true;
}

bool draft_within_limit(Draft *draft, int count, int limit, const char *what) {
    if (count <= limit)
        return true;
    if (!draft->scanner.gave_up)
        diagnose_error(draft->diagnostics, (Location){int_max(draft->consumed - 1, 0), 1},
                       "too many %s; the limit is %d", what, limit);
    draft->scanner.gave_up = true;
    return false;
}

bool draft_count_word(Draft *draft) {
    return draft_within_limit(draft, ++draft->word_count, WORD_LIMIT, "names, literals and signs");
}

const char *draft_text(Draft *draft, Location location) {
    return arena_string(&draft->grammar->arena, draft->scanner.text + location.offset,
                        (size_t)location.length);
}

const char *draft_decode(Draft *draft, const Lexeme *string) {
    Buffer value = {0};
    literal_decode(draft->scanner.text + string->inner.offset, string->inner.length, &value);
    const char *text = arena_string(&draft->grammar->arena, value.data, value.length);
    buffer_free(&value);
    return text;
}

Code draft_code(Draft *draft, const Lexeme *code) {
    return (Code){.text = draft_text(draft, code->inner), .location = code->inner};
}

DraftRule draft_new_rule(const Draft *draft, int lhs, Mention mention) {
    return (DraftRule){.rule = {.lhs = lhs,
                                .lhs_mention = mention,
                                .precedence_token = NO_SYMBOL,
                                .holder = NO_RULE,
                                .expected_shift_reduce = -1,
                                .expected_reduce_reduce = -1},
                       .extension = {NO_SELECTION, false, NO_SUBTOKEN, {NO_TREE_NODE, NO_MAP}},
                       .first_mention = draft->mentions.count,
                       .id = NO_RULE};
}

void draft_warn_not_posix(Draft *draft, Location location, const char *what) {
    diagnose_warning(draft->diagnostics, "yacc", location, "POSIX yacc does not have %s", what);
}

static void free_extensions(DraftExtensions *extensions) {
    VECTOR_FREE(&extensions->subtokens);
    VECTOR_FREE(&extensions->oracles);
    VECTOR_FREE(&extensions->maps);
    VECTOR_FREE(&extensions->map_entries);
    VECTOR_FREE(&extensions->node_locations);
    interner_free(&extensions->subtoken_names);
    interner_free(&extensions->node_names);
    interner_free(&extensions->map_names);
}

void draft_free(Draft *draft) {
    free_extensions(&draft->extensions);
    VECTOR_FREE(&draft->symbols);
    VECTOR_FREE(&draft->rules);
    VECTOR_FREE(&draft->mentions);
    VECTOR_FREE(&draft->starts);
    VECTOR_FREE(&draft->settings);
    VECTOR_FREE(&draft->blocks);
    VECTOR_FREE(&draft->levels);
    VECTOR_FREE(&draft->tag_codes);
    interner_free(&draft->tags);
}
