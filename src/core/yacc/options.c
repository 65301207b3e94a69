#include "core/grammar/suggestion.h"
#include "core/yacc/option_table.h"

#include <limits.h>

typedef struct {
    Options *options;
    char *const *next, *const *end;
    Buffer *problem;
} Reader;

static bool needs_operand(const OptionSpec *spec) {
    return spec->operand && spec->operand[0] != '[';
}

/* `value` is what was attached to the option, or NULL. */
static bool apply(Reader *reader, const OptionSpec *spec, const char *value, const char *spelling) {
    if (!value && needs_operand(spec)) {
        if (reader->next == reader->end) {
            buffer_printf(reader->problem, "%s needs %s after it", spelling, spec->operand);
            return false;
        }
        value = *reader->next++;
    }
    return option_apply(reader->options, spec->id, value, reader->problem);
}

/* The option with this name, or the only one that starts so. */
static const OptionSpec *find_long(const char *name, Buffer *problem) {
    const OptionSpec *found = NULL, *rival = NULL;
    Suggester suggester = suggester_for(name);
    for (const OptionSpec *spec = option_specs; spec->id; spec++) {
        if (!spec->name)
            continue;
        if (strcmp(spec->name, name) == 0)
            return spec;
        suggester_offer(&suggester, spec->name);
        if (strncmp(spec->name, name, strlen(name)) != 0)
            continue;
        if (!found)
            found = spec;
        else if (spec->id != found->id)
            rival = spec;
    }
    if (rival)
        buffer_printf(problem, "--%s could be --%s or --%s", name, found->name, rival->name);
    else if (!found && suggester.best)
        buffer_printf(problem, "unknown option --%s; did you mean --%s?", name, suggester.best);
    else if (!found)
        buffer_printf(problem, "unknown option --%s", name);
    return rival ? NULL : found;
}

static bool read_long(Reader *reader, const char *word) {
    size_t length = strcspn(word, "=");
    const char *spelling = arena_string(&reader->options->arena, word, length);
    const OptionSpec *spec = find_long(spelling + strlen("--"), reader->problem);
    if (!spec)
        return false;
    /* Hyacc writes "==". */
    const char *value = word[length] ? word + length + 1 + (word[length + 1] == '=') : NULL;
    if (value && !spec->operand) {
        buffer_printf(reader->problem, "%s takes no value", spelling);
        return false;
    }
    return apply(reader, spec, value, spelling);
}

/* Hyacc and Bison disagree about -S and -g. */
static const OptionSpec *find_letter(const Options *options, char letter) {
    int id = (unsigned char)letter;
    if (options->called_bison)
        id = id == 'S' ? OPTION_SKELETON : id == 'g' ? OPTION_GRAPH : id;
    const OptionSpec *spec = option_specs;
    while (spec->id && spec->id != id)
        spec++;
    return spec->id && (unsigned char)letter <= SCHAR_MAX ? spec : NULL;
}

static void explain_dash_s(const Reader *reader) {
    if (reader->options->build.algorithm == ALGORITHM_LR0)
        buffer_string(reader->problem, "; -S means LR(0), and a skeleton needs --skeleton");
}

static bool read_letters(Reader *reader, const char *letters) {
    while (*letters) {
        const char spelling[] = {'-', *letters++, '\0'};
        const OptionSpec *spec = find_letter(reader->options, spelling[1]);
        if (!spec) {
            buffer_printf(reader->problem, "unknown option %s", spelling);
            explain_dash_s(reader);
            return false;
        }
        size_t length = spec->operand ? strlen(letters) : 0;
        /* Letters may follow Hyacc's levels, as in -dO1v. */
        if ((spec->id == 'O' || spec->id == 'D') && strspn(letters, "0123456789") > 0)
            length = strspn(letters, "0123456789");
        const char *value = length ? arena_string(&reader->options->arena, letters, length) : NULL;
        letters += length;
        if (!apply(reader, spec, value, spelling))
            return false;
    }
    return true;
}

static bool read_operand(Reader *reader, const char *word) {
    Options *options = reader->options;
    if (options->grammar_path) {
        buffer_printf(reader->problem, "one grammar at a time: both %s and %s were given",
                      options->grammar_path, word);
        explain_dash_s(reader);
        return false;
    }
    options->grammar_path = word;
    return true;
}

static bool is_called_bison(const char *program) {
    const char *slash = strrchr(program, '/');
    return strcmp(slash ? slash + 1 : program, "bison") == 0;
}

bool options_parse(Options *options, int count, char *const *words, Buffer *problem) {
    *options = (Options){.build.algorithm = ALGORITHM_COUNT,
                         .called_bison = count > 0 && is_called_bison(words[0])};
    Reader reader = {options, words + (count > 0), words + count, problem};
    bool operands_only = false, understood = true;
    while (understood && reader.next < reader.end && options->task == TASK_GENERATE) {
        const char *word = *reader.next++;
        if (operands_only || word[0] != '-' || word[1] == '\0')
            understood = read_operand(&reader, word);
        else if (strcmp(word, "--") == 0)
            operands_only = true;
        else
            understood =
                word[1] == '-' ? read_long(&reader, word) : read_letters(&reader, word + 1);
    }
    if (understood && options->task == TASK_GENERATE && !options->grammar_path) {
        buffer_string(problem, "no grammar was given");
        return false;
    }
    return understood;
}

void options_free(Options *options) {
    VECTOR_FREE(&options->definitions);
    VECTOR_FREE(&options->prefix_maps);
    arena_free(&options->arena);
}
