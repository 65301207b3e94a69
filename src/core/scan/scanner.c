#include "core/scan/scanner.h"

#include "core/grammar/literal.h"

#include <ctype.h>

enum { MOST_TABLED_CODES = 1 << 16, LONGEST_KEYWORD = 64, MOST_MISCOUNTED_LINES = 8 };

SymbolId scanner_token_of_code(const Scanner *scanner, long code) {
    if (code < scanner->code_count)
        return scanner->token_of_code[code < 0 ? 0 : code];
    for (SymbolId token = 0; token < scanner->grammar->token_count; token++)
        if (scanner->grammar->symbols[token].code == code)
            return token;
    return SYMBOL_UNDEFINED;
}

/* A scanner returns YYerror to say that it has found an error, so that is no valid input either. */
static void table_codes(Scanner *scanner) {
    const Grammar *grammar = scanner->grammar;
    scanner->code_count = BYTE_COUNT;
    for (SymbolId token = 0; token < grammar->token_count; token++)
        if (grammar->symbols[token].code < MOST_TABLED_CODES)
            scanner->code_count = int_max(scanner->code_count, grammar->symbols[token].code + 1);
    scanner->token_of_code = ARENA_NEW(&scanner->arena, SymbolId, scanner->code_count);
    for (int code = 1; code < scanner->code_count; code++)
        scanner->token_of_code[code] = SYMBOL_UNDEFINED;
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->token_count; token++)
        if (grammar->symbols[token].code > 0 && grammar->symbols[token].code < scanner->code_count)
            scanner->token_of_code[grammar->symbols[token].code] = token;
}

static size_t fold(const char *text, size_t length, char folded[LONGEST_KEYWORD]) {
    for (size_t i = 0; i < length && i < LONGEST_KEYWORD; i++)
        folded[i] = (char)(is_letter(text[i]) ? tolower(text[i]) : text[i]);
    return length < LONGEST_KEYWORD ? length : LONGEST_KEYWORD;
}

static void add_keyword(Scanner *scanner, const char *text, SymbolId token) {
    char folded[LONGEST_KEYWORD];
    if (text && interner_add(&scanner->keywords, folded, fold(text, strlen(text), folded), NULL) ==
                    scanner->keyword_tokens.count)
        VECTOR_PUSH(&scanner->keyword_tokens, token);
}

/* WHILE, K_while and WHILE_SYM are all taken for "while". */
static void list_keywords(Scanner *scanner) {
    const Grammar *grammar = scanner->grammar;
    for (int round = 0; round < 3; round++)
        for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->token_count; token++) {
            const char *name = grammar->symbols[token].identifier,
                       *bar = name ? strchr(name, '_') : NULL;
            const TokenSort sort = token_sort_by_name(grammar, token);
            if (sort == SORT_NAME || sort == SORT_NUMBER)
                continue;
            add_keyword(scanner,
                        round == 0   ? grammar->symbols[token].alias
                        : round == 1 ? name
                        : bar        ? bar + 1
                                     : NULL,
                        token);
            if (round == 2 && bar && strlen(strrchr(name, '_')) <= strlen("_SYM"))
                add_keyword(
                    scanner,
                    arena_string(&scanner->arena, name, (size_t)(strrchr(name, '_') - name)),
                    token);
        }
}

SymbolId scanner_guess_token(const Scanner *scanner, const char *text, int length) {
    char folded[LONGEST_KEYWORD];
    const int keyword =
        length > 0 ? interner_find(&scanner->keywords, folded, fold(text, (size_t)length, folded))
                   : -1;
    if (keyword >= 0 || length == 0)
        return length > 0 ? scanner->keyword_tokens.items[keyword] : SYMBOL_END;
    if (!is_letter(*text) && !is_digit(*text))
        return length == 1 ? scanner_token_of_code(scanner, (unsigned char)*text)
                           : SYMBOL_UNDEFINED;
    return scanner->plain_tokens[is_digit(*text)];
}

bool scanner_is_catch_all(const Scanner *scanner, int rule) {
    const Patterns *patterns = &scanner->file.patterns;
    const int id = scanner->file.rules.items[rule].pattern;
    int state = scanner->matcher.starts.items[0], count = 0;
    for (int condition = 0;
         id != NO_PATTERN && !bitset_has(scanner->file.rules.items[rule].conditions, condition);)
        state = scanner->matcher.starts.items[2 * ++condition];
    for (int byte = 0; byte < BYTE_COUNT && id != NO_PATTERN; byte++) {
        const int next = matcher_step(&scanner->matcher, state, (char)byte);
        for (int i = scanner->matcher.mark_starts.items[next];
             i < scanner->matcher.mark_starts.items[next + 1]; i++)
            count += scanner->matcher.marks.items[i] == 2 * id;
    }
    return count >= BYTE_COUNT - 1 && patterns->list.items[id].tail_length == 0;
}

static void find_quick_plans(Scanner *scanner) {
    const IntVector *winners = &scanner->matcher.winners;
    scanner->quick_plans = ARENA_NEW(&scanner->arena, int, winners->count);
    for (int state = 0; state < winners->count; state++) {
        const int id = winners->items[state];
        const FlexRule *rule = id == NO_MATCH ? NULL : &scanner->file.rules.items[id];
        const bool is_slow = !rule || rule->line == 0 ||
                             scanner->file.patterns.list.items[rule->pattern].tail_length != 0 ||
                             scanner->program.each_call || scanner->program.each_match;
        scanner->quick_plans[state] = is_slow ? RULE_IS_SLOW : scanner->plans[id];
    }
}

/* Most actions come to one return of a constant. */
static int plan_of(const Scanner *scanner, const CodeNode *action) {
    while (action && action->kind == CODE_BLOCK)
        for (action = action->child; action && !action->matters;)
            action = action->next;
    if (!action)
        return RULE_SKIPS;
    const CodeNode *value = action->kind == CODE_RETURN ? action->child : NULL;
    if (!value || value->kind != CODE_TOKEN || value->matters)
        return RULE_IS_FOLLOWED;
    return scanner_token_of_code(scanner, value->value);
}

static SymbolId token_of_setting(const Scanner *scanner, const TokenSetting *setting,
                                 Diagnostics *diagnostics) {
    const SymbolId token = grammar_find_symbol(scanner->grammar, setting->token);
    if (token != NO_SYMBOL && grammar_is_token(scanner->grammar, token))
        return token;
    diagnose_error(diagnostics, setting->location, "the grammar has no token %s", setting->token);
    return SYMBOL_UNDEFINED;
}

static void set_return(Scanner *scanner, const TokenSetting *setting, Diagnostics *diagnostics) {
    const int plan = setting->token ? token_of_setting(scanner, setting, diagnostics) : RULE_SKIPS;
    int count = 0;
    for (int rule = 0; rule < scanner->file.rules.count; rule++) {
        const Location written = scanner->file.rules.items[rule].written;
        if ((size_t)written.length == strlen(setting->text) &&
            strncmp(scanner->file.source->text + written.offset, setting->text,
                    strlen(setting->text)) == 0) {
            scanner->plans[rule] = plan;
            count++;
        }
    }
    if (count == 0)
        diagnose_error(diagnostics, setting->location, "no rule of the scanner has the pattern %s",
                       setting->text);
}

static void apply_settings(Scanner *scanner, Diagnostics *diagnostics) {
    const Settings *settings = scanner->settings;
    scanner->first_token = settings->first.token
                               ? token_of_setting(scanner, &settings->first, diagnostics)
                               : NO_SYMBOL;
    for (int i = 0; i < settings->returns.count; i++)
        set_return(scanner, &settings->returns.items[i], diagnostics);
    for (int i = 0; i < settings->spellings.count; i++) {
        const SymbolId token =
            token_of_setting(scanner, &settings->spellings.items[i], diagnostics);
        TokenTexts *texts = &scanner->texts[token];
        add_keyword(scanner, settings->spellings.items[i].text, token);
        if (texts->count < MOST_TOKEN_TEXTS)
            texts->texts[texts->count++] = settings->spellings.items[i].text;
        texts->variety = texts->count;
    }
}

static void prepare(Scanner *scanner, Diagnostics *of_settings) {
    const Grammar *grammar = scanner->grammar;
    scanner->program = (Program){grammar, &scanner->file, scanner->settings->assumptions.items,
                                 .assumption_count = scanner->settings->assumptions.count};
    program_read(&scanner->program);
    table_codes(scanner);
    scanner->plans = ARENA_NEW(&scanner->arena, int, scanner->file.rules.count);
    for (int rule = 0; rule < scanner->file.rules.count; rule++)
        scanner->plans[rule] = plan_of(scanner, scanner->program.actions[rule]);
    for (int i = 0; i < COUNT_OF(scanner->plain_tokens); i++)
        scanner->plain_tokens[i] =
            int_max(grammar_plain_token(grammar, i ? SORT_NUMBER : SORT_NAME), SYMBOL_UNDEFINED);
    scanner->texts = ARENA_NEW(&scanner->arena, TokenTexts, grammar->token_count);
    apply_settings(scanner, of_settings);
    find_quick_plans(scanner);
    list_keywords(scanner);
    scanner_find_texts(scanner);
}

Scanner *scanner_open(const Grammar *grammar, const Source *source, const Settings *settings,
                      Buffer *messages) {
    Scanner *scanner = NEW(Scanner, 1);
    Diagnostics of_scanner = {0}, of_settings = {0};
    scanner->grammar = grammar;
    scanner->settings = settings;
    if (flex_read(&scanner->file, source, &of_scanner) &&
        matcher_build(&scanner->matcher, &scanner->file, &of_scanner))
        prepare(scanner, &of_settings);
    diagnostics_format(&of_scanner, source, messages);
    diagnostics_format(&of_settings, settings->source, messages);
    if (of_scanner.error_count + of_settings.error_count > 0) {
        scanner_free(scanner);
        scanner = NULL;
    }
    diagnostics_free(&of_scanner);
    diagnostics_free(&of_settings);
    return scanner;
}

void scanner_free(Scanner *scanner) {
    if (!scanner)
        return;
    program_free(&scanner->program);
    matcher_free(&scanner->matcher);
    flex_free(&scanner->file);
    interner_free(&scanner->keywords);
    VECTOR_FREE(&scanner->keyword_tokens);
    VECTOR_FREE(&scanner->strays);
    arena_free(&scanner->arena);
    free(scanner);
}

bool token_is_written(const Grammar *grammar, SymbolId token, const char *text) {
    const Symbol *symbol = &grammar->symbols[token];
    const char *own = grammar->scanner && grammar->scanner->texts[token].count > 0
                          ? grammar->scanner->texts[token].texts[0]
                          : symbol->alias;
    return (symbol->code == text[0] && !text[1]) || (own && strcmp(own, text) == 0);
}

int scanner_line_near(const Scanner *scanner, int line, const char *text, int length) {
    int best = line, least = MOST_MISCOUNTED_LINES;
    for (int i = 0; i < scanner->matcher.starts.count && length > 0; i++) {
        const Match match =
            matcher_match(&scanner->matcher, scanner->matcher.starts.items[i], text, length, 0);
        const int own = match.rule == NO_MATCH ? 0 : scanner->file.rules.items[match.rule].line;
        if (own > 0 && match.length == length && abs(own - line) < least) {
            least = abs(own - line);
            best = own;
        }
    }
    return best;
}
