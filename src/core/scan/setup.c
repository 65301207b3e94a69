#include "core/scan/setup.h"

#include "core/grammar/literal.h"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_CANDIDATES = 200 };

/* How many of the grammar's tokens the text names. */
static int tokens_named(const Grammar *grammar, const char *text) {
    bool *is_named = NEW(bool, grammar->token_count);
    Buffer word = {0};
    int count = 0;
    for (const char *at = text; *at; at += word.length ? word.length : 1) {
        buffer_truncate(&word, 0);
        while (is_letter(at[word.length]) || is_digit(at[word.length]))
            buffer_char(&word, at[word.length]);
        const SymbolId token =
            word.length ? program_token(grammar, word.data + (strncmp(at, "make_", 5) ? 0 : 5))
                        : NO_SYMBOL;
        if (token > SYMBOL_UNDEFINED && !is_named[token]) {
            is_named[token] = true;
            count++;
        }
    }
    buffer_free(&word);
    free(is_named);
    return count;
}

/* Whether a file with the scanner's stem and the grammar's ending lies there. */
static bool has_own_grammar(const char *path, const char *grammar_path) {
    Buffer own = {0};
    buffer_printf(&own, "%.*s%s", stem_length(path), path,
                  grammar_path + stem_length(grammar_path));
    const bool exists = access(own.data, F_OK) == 0;
    buffer_free(&own);
    return exists;
}

/* 0 unless it names enough tokens: any, if it has the grammar's stem; nearly all, if it has another
 * grammar's; else half. */
static int fitness(const Grammar *grammar, const char *grammar_path, const char *path) {
    struct stat status;
    Buffer problem = {0};
    Source *source = stat(path, &status) == 0 && S_ISREG(status.st_mode)
                         ? source_load(path, SCANNER_SIZE_LIMIT, &problem)
                         : NULL;
    const int named = source ? tokens_named(grammar, source->text) : -1;
    const bool shares_stem = stem_length(path) == stem_length(grammar_path) &&
                             strncmp(path, grammar_path, (size_t)stem_length(path)) == 0;
    int count = 0;
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->token_count; token++)
        count +=
            grammar->symbols[token].identifier && grammar->symbols[token].precedence.level == 0;
    source_free(source);
    buffer_free(&problem);
    const int least = shares_stem ? count > 0
                                  : int_max(has_own_grammar(path, grammar_path) ? count - count / 10
                                                                                : (count + 1) / 2,
                                            1);
    return named >= least ? 2 * named + shares_stem : 0;
}

static int has_scanner_ending(const struct dirent *entry) {
    const CodeWord ending = {WORD_NAME, entry->d_name + stem_length(entry->d_name), 0};
    return word_is_in(&ending, " .l .ll .lex .flex .lpp .lxx .l++ ");
}

static char *find_beside(const Grammar *grammar, const char *grammar_path) {
    Buffer path = {0};
    struct dirent **entries = NULL;
    char *best = NULL;
    buffer_printf(&path, "%.*s.", folder_length(grammar_path), grammar_path);
    const int count = scandir(path.data, &entries, has_scanner_ending, alphasort);
    for (int i = 0, most = 0; i < count; i++) {
        buffer_truncate(&path, (size_t)folder_length(grammar_path));
        buffer_string(&path, entries[i]->d_name);
        const int own = i < MOST_CANDIDATES ? fitness(grammar, grammar_path, path.data) : 0;
        if (own > most) {
            most = own;
            free(best);
            best = memory_string(path.data);
        }
        free(entries[i]);
    }
    free(entries);
    buffer_free(&path);
    return best;
}

ScannerSetup *scanner_set_up(const Grammar *grammar, const char *grammar_path, const char *wanted) {
    ScannerSetup *setup = NEW(ScannerSetup, 1);
    const Settings *settings = &setup->settings;
    if (!settings_load(&setup->settings, grammar_path, &setup->messages))
        return setup;
    wanted = wanted ? wanted : settings->scanner;
    setup->was_found = !wanted && settings->path && grammar->syntax == SYNTAX_YACC;
    setup->path = setup->was_found                        ? find_beside(grammar, grammar_path)
                  : wanted && strcmp(wanted, "none") != 0 ? memory_string(wanted)
                                                          : NULL;
    if (setup->path &&
        !(setup->source = source_load(setup->path, SCANNER_SIZE_LIMIT, &setup->messages)))
        buffer_char(&setup->messages, '\n');
    if (setup->source)
        setup->scanner = scanner_open(grammar, setup->source, settings, &setup->messages);
    return setup;
}

void scanner_setup_free(ScannerSetup *setup) {
    if (!setup)
        return;
    scanner_free(setup->scanner);
    source_free(setup->source);
    buffer_free(&setup->messages);
    settings_free(&setup->settings);
    free(setup->path);
    free(setup);
}
