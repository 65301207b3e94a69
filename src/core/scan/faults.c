/* Where a scanner and its grammar are certain not to fit. */
#include "core/grammar/literal.h"
#include "core/scan/scanner.h"

static const char *file_name(const Source *source) {
    return source->path + folder_length(source->path);
}

static bool has_reject(const Program *program) {
    for (int i = 0; i < program->scanner_words; i++)
        if (word_is(&program->preprocessor.words.items[i], "REJECT"))
            return true;
    return false;
}

/* `hiders` gets, by rule, one that beats it; or the rule itself if it ever wins. */
static int *find_hiders(const Scanner *scanner) {
    const Matcher *matcher = &scanner->matcher;
    int *hiders = NEW(int, scanner->file.rules.count);
    for (int rule = 0; rule < scanner->file.rules.count; rule++)
        hiders[rule] = NO_MATCH;
    for (int state = 0; state < matcher->winners.count; state++)
        for (int i = matcher->mark_starts.items[state]; i < matcher->mark_starts.items[state + 1];
             i++) {
            const int rule = scanner->file.rule_of_pattern.items[matcher->marks.items[i] / 2];
            if (matcher->marks.items[i] % 2 == 0 && hiders[rule] != rule)
                hiders[rule] = matcher->winners.items[state];
        }
    return hiders;
}

static void find_hidden_rules(const Scanner *scanner, Diagnostics *diagnostics) {
    const FlexFile *file = &scanner->file;
    int *hiders = find_hiders(scanner);
    for (int rule = 0; rule < file->rules.count; rule++)
        if (hiders[rule] != NO_MATCH && hiders[rule] != rule && file->rules.items[rule].line > 0 &&
            scanner->plans[rule] != RULE_SKIPS && !scanner_is_catch_all(scanner, rule))
            diagnose_warning(diagnostics, NULL, file->rules.items[rule].written,
                             "this rule never matches, since the rule at %s:%d takes the same text "
                             "and comes first",
                             file_name(file->source), file->rules.items[hiders[rule]].line);
    free(hiders);
}

/* Whether it is a name such as FOO or make_FOO, which the files do not declare. */
static const char *unknown_token_name(const Program *program, const CodeNode *value) {
    const CodeWord *words = program->preprocessor.words.items;
    int at = value->first_word;
    while (at + 2 < value->end_word && word_is(&words[at + 1], "::"))
        at += 2;
    const char *name = words[at].text;
    if (value->kind == CODE_UNKNOWN)
        return strncmp(name, "make_", 5) == 0 && name[5] >= 'A' && name[5] <= 'Z' ? name + 5 : NULL;
    const CodeVariable *variable =
        value->kind == CODE_VARIABLE ? &program->variables.items[value->value] : NULL;
    return variable && variable->is_lasting && !variable->is_known && !variable->is_assigned &&
                   at + 1 == value->end_word && !strpbrk(name, "abcdefghijklmnopqrstuvwxyz")
               ? name
               : NULL;
}

static void find_unknown_names(const Scanner *scanner, const FlexRule *rule, const CodeNode *node,
                               Diagnostics *diagnostics) {
    for (; node; node = node->next) {
        const char *name = node->kind == CODE_RETURN && node->child
                               ? unknown_token_name(&scanner->program, node->child)
                               : NULL;
        if (name)
            diagnose_warning(diagnostics, NULL, rule->written,
                             "this rule returns %s, which %s does not declare as a token", name,
                             file_name(scanner->grammar->source));
        find_unknown_names(scanner, rule, node->child, diagnostics);
    }
}

/* Returning any other character is the usual way to get a syntax error, so a catch-all rule may. */
static void find_strays(const Scanner *scanner, Diagnostics *diagnostics) {
    bool is_told[BYTE_COUNT] = {0};
    for (const StrayCode *stray = scanner->strays.items;
         stray && stray < scanner->strays.items + scanner->strays.count; stray++) {
        if (is_told[stray->code] || scanner_is_catch_all(scanner, stray->rule))
            continue;
        is_told[stray->code] = true;
        diagnose_warning(diagnostics, NULL, scanner->file.rules.items[stray->rule].written,
                         "this rule returns %s, which no rule of %s uses",
                         literal_character_name((unsigned char)stray->code).text,
                         file_name(scanner->grammar->source));
    }
}

static void find_unreturned(const Scanner *scanner, Diagnostics *diagnostics) {
    const Grammar *grammar = scanner->grammar;
    bool *is_told = NEW(bool, grammar->token_count);
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count; rule++)
        for (int i = 0; i < rule->length; i++) {
            const SymbolId token = rule->rhs[i];
            /* Tokens that choose among start symbols come from the parser. */
            if (!grammar_is_token(grammar, token) || is_told[token] ||
                scanner->sorts[token] != SORT_UNSCANNED || *grammar->symbols[rule->lhs].name == '$')
                continue;
            is_told[token] = true;
            diagnose_warning(diagnostics, NULL, rule->mentions[i].location,
                             "no rule of %s returns %s", file_name(scanner->file.source),
                             grammar->symbols[token].name);
        }
    free(is_told);
}

void scanner_find_faults(const Scanner *scanner, Diagnostics *of_scanner, Diagnostics *of_grammar) {
    if (!has_reject(&scanner->program))
        find_hidden_rules(scanner, of_scanner);
    for (int rule = 0; rule < scanner->file.rules.count; rule++)
        if (scanner->plans[rule] == RULE_IS_FOLLOWED)
            find_unknown_names(scanner, &scanner->file.rules.items[rule],
                               scanner->program.actions[rule], of_scanner);
    find_strays(scanner, of_scanner);
    if (!scanner->returns_unknowns)
        find_unreturned(scanner, of_grammar);
}
