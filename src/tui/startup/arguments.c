#include "tui/startup/arguments.h"

#include "tui/startup/console.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>

bool parse_number(const char *word, int least, int most, int *number) {
    char *end;
    errno = 0;
    long value = strtol(word, &end, 10);
    if (!isdigit((unsigned char)word[0]) || *end || errno || value < least || value > most)
        return false;
    *number = (int)value;
    return true;
}

bool parse_algorithm(const char *word, Algorithm *algorithm, Buffer *problem) {
    if (algorithm_from_name(word, algorithm))
        return true;
    buffer_printf(problem, "no algorithm is called '%s'; choose from", word);
    for (int i = 0; i < ALGORITHM_COUNT; i++)
        buffer_printf(problem, "%s %s", i ? "," : "", algorithm_name((Algorithm)i));
    if (strcmp(word, "ielr") == 0 || strcmp(word, "lr1") == 0)
        buffer_string(problem, "; lane-table is the one that acts as LR(1) with few states");
    return false;
}

const char *arguments_value(const Arguments *arguments, const char *name) {
    for (int i = arguments->options.count - 1; i >= 0; i--)
        if (strcmp(arguments->options.items[i].option->name, name) == 0)
            return arguments->options.items[i].value;
    return NULL;
}

bool arguments_use_input(const Arguments *arguments) {
    for (int i = 0; i < arguments->operands.count; i++)
        if (strcmp(arguments->operands.items[i], "-") == 0)
            return true;
    return strcmp(arguments->grammar_path, "-") == 0;
}

bool arguments_number(const Arguments *arguments, const char *name, int least, int most,
                      int *number) {
    const char *value = arguments_value(arguments, name);
    if (!value || parse_number(value, least, most, number))
        return true;
    console_error("--%s takes a number from %d to %d, not '%s'", name, least, most, value);
    return false;
}

/* Tokens such as "-", "->" and "-=" are operands. */
