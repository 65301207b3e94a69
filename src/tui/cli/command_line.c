/* Reads the words of a call into its Arguments. */
#include "core/base/output.h"
#include "core/grammar/suggestion.h"
#include "core/lr/lookahead/lookahead.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>

const Option shared_options[] = {
    {"algorithm", 0, "NAME",
     "how to build the parser: lalr is Bison's way, and lane-table is ltyacc's, the default unless "
     "the file sets lr.type; for study, also lr0, slr, canonical, pgm, lane-pgm and honalee"},
    {"lookahead", 0, "K", "look up to K tokens ahead, which Bison cannot"},
    {"eliminate-units", 0, NULL, "make the parser skip rules like a: b that have no action"},
    {"state-limit", 0, "N", "give up if the parser needs more than N states"},
    {"syntax", 0, "NAME", "yacc, lemon, menhir, ocamlyacc, happy, racc, jison, lrama or goyacc"},
    {"define", 'D', "NAME[=VALUE]",
     "set a %define as Bison's -D does, or a name for Lemon's %ifdef"},
    {"scanner", 0, "PATH",
     "the lex or flex file (default: the one beside the grammar); --scanner none uses no scanner"},
    {"tokens", 0, NULL, "show examples as tokens, not as text"},
    {"help", 'h', NULL, "show this help"},
    {"version", 'V', NULL, "show the version"},
    {0},
};

static bool is_option(const char *word) {
    return word[0] == '-' && isalpha((unsigned char)word[word[1] == '-' ? 2 : 1]);
}

/* `attached` gets the value that is part of the word, as in --name=value and -ovalue. */
static const Option *find_option(const Option *options, const char *word, const char **attached) {
    for (const Option *option = options; option && option->name; option++) {
        size_t length = strlen(option->name);
        if (word[1] == option->letter) {
            *attached = word[2] ? word + 2 : NULL;
            return option;
        }
        if (word[1] == '-' && strcspn(word + 2, "=") == length &&
            strncmp(word + 2, option->name, length) == 0) {
            *attached = word[length + 2] ? word + length + 3 : NULL;
            return option;
        }
    }
    return NULL;
}

static void offer_options(Suggester *suggester, const Option *options) {
    for (const Option *option = options; option && option->name; option++)
        suggester_offer(suggester, option->name);
}

static void refuse_option(const Arguments *arguments, const char *word) {
    const char *attached;
    for (const Subcommand *const *other = subcommands; *other; other++) {
        if ((*other)->name[0] && find_option((*other)->options, word, &attached)) {
            console_error("'%s' is an option of 'lanetrace %s', and comes after that word", word,
                          (*other)->name);
            return;
        }
    }
    char *name = memory_string(word + strspn(word, "-"));
    name[strcspn(name, "=")] = '\0';
    Suggester suggester = suggester_for(name);
    offer_options(&suggester, arguments->subcommand->options);
    offer_options(&suggester, shared_options);
    if (suggester.best)
        console_error("unknown option '%s'; did you mean --%s?", word, suggester.best);
    else
        console_error("unknown option '%s'; --help lists the options", word);
    free(name);
}

/* Returns the number of words taken, 0 after an error. `next` may be NULL. */
static int take_option(Arguments *arguments, const char *word, const char *next) {
    const char *attached = NULL;
    const Option *option = find_option(arguments->subcommand->options, word, &attached);
    if (!option)
        option = find_option(shared_options, word, &attached);
    if (!option) {
        refuse_option(arguments, word);
        return 0;
    }
    if (!option->value && attached) {
        console_error("--%s takes no value", option->name);
        return 0;
    }
    bool takes_next = option->value && !attached;
    if (takes_next && !next) {
        console_error("%s needs a value: %s %s", word, word, option->value);
        return 0;
    }
    const char *value = takes_next ? next : attached;
    VECTOR_PUSH(&arguments->options, (GivenOption){option, value ? value : ""});
    return takes_next ? 2 : 1;
}

static bool read_build_options(Arguments *arguments) {
    BuildOptions *build = &arguments->build;
    const char *name = arguments_value(arguments, "algorithm");
    Buffer problem = {0};
    if (name && !parse_algorithm(name, &build->algorithm, &problem)) {
        console_error("%s", buffer_text(&problem));
        buffer_free(&problem);
        return false;
    }
    build->algorithm_is_default = !name;
    if (arguments_value(arguments, "eliminate-units"))
        build->units = UNITS_ELIMINATE_AND_MERGE;
    return arguments_number(arguments, "lookahead", 1, LOOKAHEAD_MOST, &build->lookahead) &&
           arguments_number(arguments, "state-limit", 1, INT_MAX, &build->state_limit);
}

static bool read_syntax_options(Arguments *arguments) {
    for (int i = 0; i < arguments->options.count; i++)
        if (strcmp(arguments->options.items[i].option->name, "define") == 0)
            VECTOR_PUSH(&arguments->defined,
                        (Definition){arguments->options.items[i].value, false});
    const char *name = arguments_value(arguments, "syntax");
    arguments->reading = (ReadOptions){name != NULL, SYNTAX_YACC, arguments->defined.items,
                                       arguments->defined.count};
    if (!name || syntax_from_name(name, &arguments->reading.syntax))
        return true;
    Buffer names = {0};
    for (Syntax syntax = 0; syntax < SYNTAX_COUNT; syntax++)
        buffer_printf(&names, "%s %s", syntax ? "," : "", syntax_tool(syntax)->option);
    console_error("no syntax is called '%s'; choose from%s", name, names.data);
    buffer_free(&names);
    return false;
}

/* The debugger takes one word, so with several a subcommand may be misplaced or misspelt. */
static bool check_subcommand_is_not_meant(const Arguments *arguments) {
    if (arguments->subcommand->name[0] || !arguments->operands.count)
        return true;
    Suggester suggester = suggester_for(arguments->grammar_path);
    for (const Subcommand *const *other = subcommands; *other; other++) {
        const char *name = (*other)->name;
        if (!name[0])
            continue;
        suggester_offer(&suggester, name);
        if (strcmp(name, arguments->grammar_path) == 0 ||
            strcmp(name, arguments->operands.items[0]) == 0) {
            console_error("the subcommand comes first: lanetrace %s %s", name, (*other)->usage);
            return false;
        }
    }
    if (suggester.best)
        console_error("no subcommand is called '%s'; did you mean '%s'?", suggester.word,
                      suggester.best);
    return !suggester.best;
}

bool is_named_input(const Arguments *arguments, const char *path) {
    const char *const inputs[] = {
        arguments->grammar_path,
        arguments_value(arguments, "file"),
        arguments_value(arguments, "scanner"),
        arguments_value(arguments, "source"),
        arguments->settings.scanner,
        arguments->settings.source ? arguments->settings.path : NULL,
        arguments->subcommand->least_operands ? arguments->operands.items[0] : NULL};
    for (int i = 0; i < (int)COUNT_OF(inputs); i++)
        if (inputs[i] && is_same_file(path, inputs[i]))
            return true;
    return false;
}

static bool check_outputs(const Arguments *arguments) {
    for (int i = 0; i < arguments->options.count; i++) {
        const GivenOption *given = &arguments->options.items[i];
        const char *kind = given->option->value;
        if (!kind || (strcmp(kind, "FILE") != 0 && strcmp(kind, "TRACE") != 0))
            continue;
        if (is_named_input(arguments, given->value)) {
            console_error("--%s would overwrite the input %s; name another file",
                          given->option->name, given->value);
            return false;
        }
    }
    return true;
}

static bool check_operands(const Arguments *arguments) {
    const Subcommand *subcommand = arguments->subcommand;
    int most = subcommand->most_operands;
    if (!arguments->grammar_path || arguments->operands.count < subcommand->least_operands)
        console_error("%s is missing", arguments->grammar_path ? "an operand" : "the grammar");
    else if (most != ANY_NUMBER && arguments->operands.count > most)
        console_error("unexpected '%s' after '%s'", arguments->operands.items[most],
                      most ? arguments->operands.items[most - 1] : arguments->grammar_path);
    else
        return true;
    fprintf(stderr, "usage: lanetrace %s%s%s\nlanetrace --help tells more.\n", subcommand->name,
            subcommand->name[0] ? " " : "", subcommand->usage);
    return false;
}

/* The settings' options go first, so that those of the command line win. */
static bool read_settings(Arguments *arguments) {
    Buffer messages = {0};
    const Settings *settings = &arguments->settings;
    bool is_sound = !arguments->grammar_path ||
                    settings_load(&arguments->settings, arguments->grammar_path, &messages);
    fputs(buffer_text(&messages), stderr);
    buffer_free(&messages);
    Arguments merged = {.subcommand = arguments->subcommand};
    char *const *words = settings->options.items;
    for (int i = 0, taken = 0; is_sound && i < settings->options.count; i += taken) {
        const char *attached = NULL;
        if (is_option(words[i]) && find_option(shared_options, words[i], &attached))
            taken = take_option(&merged, words[i],
                                i + 1 < settings->options.count ? words[i + 1] : NULL);
        else {
            console_error("%s: '%s' is not an option that every subcommand takes", settings->path,
                          words[i]);
            taken = 0;
        }
        is_sound = taken > 0;
    }
    for (int i = 0; i < arguments->options.count; i++)
        VECTOR_PUSH(&merged.options, arguments->options.items[i]);
    VECTOR_FREE(&arguments->options);
    arguments->options = merged.options;
    return is_sound;
}

bool arguments_parse(const Subcommand *subcommand, int count, char *const *words, Arguments *out) {
    *out = (Arguments){.subcommand = subcommand};
    bool options_ended = false;
    for (int i = 0, taken; i < count; i += taken) {
        taken = 1;
        if (!options_ended && strcmp(words[i], "--") == 0)
            options_ended = true;
        else if (!options_ended && is_option(words[i]))
            taken = take_option(out, words[i], i + 1 < count ? words[i + 1] : NULL);
        else if (!out->grammar_path)
            out->grammar_path = words[i];
        else
            VECTOR_PUSH(&out->operands, words[i]);
        if (!taken)
            return false;
    }
    if (arguments_value(out, "help") || arguments_value(out, "version"))
        return true;
    return read_settings(out) && read_build_options(out) && read_syntax_options(out) &&
           check_subcommand_is_not_meant(out) && check_operands(out) && check_outputs(out);
}

void arguments_free(Arguments *arguments) {
    VECTOR_FREE(&arguments->options);
    VECTOR_FREE(&arguments->operands);
    VECTOR_FREE(&arguments->defined);
    settings_free(&arguments->settings);
}
