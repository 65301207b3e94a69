/* From text to grammar, phase by phase. */
#include "core/read/draft.h"

static bool line_starts_with(const Source *source, int line, const char *prefix) {
    return strncmp(source->text + source->line_starts[line], prefix, strlen(prefix)) == 0;
}

/* Asked only of a file with errors. Lex has the same three sections, but patterns for rules. */
static bool is_lex_file(const Draft *draft) {
    static const char *const DIRECTIVES[] = {"%option", "%x ", "%x\t", "%s ", "%s\t", "%top{"};
    const Source *source = draft->grammar->source;
    const char *ending = strrchr(source->path, '.');
    if (ending && (!strcmp(ending, ".l") || !strcmp(ending, ".ll") || !strcmp(ending, ".lex")))
        return true;
    bool in_rules = false, has_pattern = false;
    for (int line = 0; line < source->line_count; line++) {
        const char first = source->text[source->line_starts[line]];
        for (int i = 0; i < COUNT_OF(DIRECTIVES) && !in_rules; i++)
            if (line_starts_with(source, line, DIRECTIVES[i]))
                return true;
        if (line_starts_with(source, line, "%token") || line_starts_with(source, line, "%left"))
            return false;
        in_rules ^= line_starts_with(source, line, "%%");
        has_pattern |= in_rules && first && strchr("[\"{.\\^", first);
    }
    return has_pattern && draft->rules.count == 1;
}

static void run_phases(Draft *draft) {
    const Diagnostics *diagnostics = draft->diagnostics;
    symbols_predefine(draft);
    settings_define_from_command_line(draft);
    parse_file(draft);
    if (diagnostics->error_count && is_lex_file(draft)) {
        diagnostics_free(draft->diagnostics);
        diagnose_error(draft->diagnostics, NOWHERE,
                       "this is a Lex scanner, not a grammar; open the .y file that goes with it");
        return;
    }
    if (draft->scanner.gave_up || draft->rules.count == 1)
        return;
    check_symbols(draft);
    check_extensions(draft);
    check_actions(draft);
    if (!diagnostics->error_count)
        find_useful(draft);
    if (!diagnostics->error_count)
        number_grammar(draft);
}

Grammar *grammar_read_with(const Source *source, const Definition *definitions, int count,
                           Diagnostics *diagnostics) {
    Grammar *grammar = NEW(Grammar, 1);
    grammar->source = source;
    grammar->expected_shift_reduce = grammar->expected_reduce_reduce = -1;
    Diagnostics found = {0};
    Draft draft = {.grammar = grammar,
                   .diagnostics = &found,
                   .scanner = {.text = source->text, .diagnostics = &found},
                   .definitions = definitions,
                   .definition_count = count};
    run_phases(&draft);
    draft_free(&draft);
    const bool failed = found.error_count > 0;
    diagnostics_merge(diagnostics, &found);
    if (!failed)
        return grammar;
    grammar_free(grammar);
    return NULL;
}

Grammar *grammar_read(const Source *source, Diagnostics *diagnostics) {
    return grammar_read_with(source, NULL, 0, diagnostics);
}

void grammar_free(Grammar *grammar) {
    if (!grammar)
        return;
    interner_free(&grammar->spellings);
    arena_free(&grammar->arena);
    free(grammar);
}
