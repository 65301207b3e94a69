/* The three sections of a grammar file, and getting back on track after an error. */
#include "core/read/draft.h"

static void report_directive(Draft *draft) {
    const Location location = draft->next.location;
    const char *name = draft_text(draft, location);
    const char *near = settings_nearest_directive(name);
    if (near && strcmp(near, name) == 0)
        diagnose_error(draft->diagnostics, location, "%s belongs inside a rule", name);
    else if (near)
        diagnose_error(draft->diagnostics, location, "unknown directive %s; did you mean %s?", name,
                       near);
    else
        diagnose_error(draft->diagnostics, location, "unknown directive %s", name);
}

static bool is_fresh_start(LexemeKind kind) {
    return kind == LEXEME_END || kind == LEXEME_SEPARATOR || kind == LEXEME_DIRECTIVE ||
           kind == LEXEME_RULE_START || kind == LEXEME_PROLOGUE;
}

static void recover(Draft *draft, const char *wanted) {
    if (draft->next.kind == LEXEME_DIRECTIVE && !draft_next_is_reported(draft))
        report_directive(draft);
    else
        draft_unexpected(draft, wanted);
    draft->skipped = true;
    do
        draft_advance(draft);
    while (!is_fresh_start(draft->next.kind));
}

static void parse_declarations(Draft *draft) {
    while (draft->next.kind != LEXEME_END && draft->next.kind != LEXEME_SEPARATOR &&
           draft->next.kind != LEXEME_RULE_START) {
        Lexeme prologue;
        if (draft_accept(draft, LEXEME_PROLOGUE, &prologue))
            VECTOR_PUSH(&draft->blocks,
                        (Block){BLOCK_PROLOGUE, NULL, draft_code(draft, &prologue)});
        else if (!draft_accept(draft, LEXEME_SEMICOLON, NULL) && !parse_symbol_declaration(draft) &&
                 !parse_setting(draft))
            recover(draft, "a declaration or %%");
    }
}

static void parse_rules_section(Draft *draft) {
    while (draft->next.kind != LEXEME_END && draft->next.kind != LEXEME_SEPARATOR) {
        const Location start = draft->next.location;
        if (parse_rules(draft) || parse_symbol_declaration(draft) ||
            draft_accept(draft, LEXEME_SEMICOLON, NULL))
            continue;
        if (parse_setting(draft))
            diagnose_error(draft->diagnostics, start, "%s belongs before the first %%%%",
                           draft_text(draft, start));
        else
            recover(draft, "a rule, which starts with a name and a colon");
    }
}

void parse_file(Draft *draft) {
    VECTOR_PUSH(&draft->rules, (DraftRule){0});
    draft->next = scanner_next(&draft->scanner);
    parse_declarations(draft);
    draft->separator = draft->next.location;
    if (draft->next.kind == LEXEME_RULE_START)
        diagnose_error(draft->diagnostics, draft->next.inner,
                       "a line with %%%% must come before the first rule");
    else if (!draft_expect(draft, LEXEME_SEPARATOR, "%% and the rules", NULL))
        return;
    parse_rules_section(draft);
    if (draft->next.kind == LEXEME_SEPARATOR) {
        const int start = draft->scanner.at;
        const Lexeme epilogue = {.inner = {start, draft->grammar->source->length - start}};
        VECTOR_PUSH(&draft->blocks, (Block){BLOCK_EPILOGUE, NULL, draft_code(draft, &epilogue)});
    }
    if (draft->rules.count == 1 && !draft->skipped && !draft->scanner.gave_up)
        diagnose_error(draft->diagnostics, draft->separator, "no rules follow this %%%%");
}
