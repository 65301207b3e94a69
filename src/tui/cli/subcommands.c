#include "tui/cli/subcommands.h"

#include <stdio.h>

const Subcommand *const subcommands[] = {
    &debug_subcommand,     &check_subcommand,  &compare_subcommand,  &diff_subcommand,
    &errors_subcommand,    &export_subcommand, &fix_subcommand,      &generate_subcommand,
    &operators_subcommand, &parse_subcommand,  &recovery_subcommand, &replay_subcommand,
    &scan_subcommand,      &shrink_subcommand, &test_subcommand,     NULL};

const Subcommand *subcommand_for(const char *word) {
    for (int i = 0; subcommands[i]; i++)
        if (strcmp(subcommands[i]->name, word) == 0)
            return subcommands[i];
    return &debug_subcommand;
}

static void print_options(const Option *options) {
    enum { HELP_COLUMN = 24 };
    for (const Option *option = options; option && option->name; option++) {
        int column = option->letter ? printf("  -%c, ", option->letter) : printf("  ");
        column += printf("--%s %s", option->name, option->value ? option->value : "");
        printf("%*s%s\n", int_max(HELP_COLUMN - column, 1), "", option->help);
    }
}

static void print_usage(const Subcommand *subcommand) {
    printf("  lanetrace %s%s%s\n      %s\n", subcommand->name, subcommand->name[0] ? " " : "",
           subcommand->usage, subcommand->summary);
}

void subcommand_print_help(const Subcommand *subcommand) {
    puts("Usage:");
    for (int i = 0; subcommands[i]; i++)
        if (subcommand == subcommands[i] || subcommand == &debug_subcommand)
            print_usage(subcommands[i]);
    puts("\nOptions:");
    print_options(subcommand->options);
    print_options(shared_options);
    puts("\nGRAMMAR is a file in one of those syntaxes, or - for standard input.");
}
