#include "tui/cli/subcommands.h"

#include "tui/startup/console.h"

const Subcommand *const subcommands[] = {&debug_subcommand,
                                         &check_subcommand,
                                         &compare_subcommand,
                                         &diff_subcommand,
                                         &errors_subcommand,
                                         &export_subcommand,
                                         &fix_subcommand,
                                         &generate_subcommand,
                                         &operators_subcommand,
                                         &parse_subcommand,
                                         &railroad_subcommand,
                                         &recovery_subcommand,
                                         &replay_subcommand,
                                         &scan_subcommand,
                                         &shrink_subcommand,
                                         &test_subcommand,
                                         NULL};

const Subcommand *subcommand_for(const char *word) {
    for (int i = 0; subcommands[i]; i++)
        if (strcmp(subcommands[i]->name, word) == 0)
            return subcommands[i];
    return &debug_subcommand;
}

static void add_options(Text *text, const Option *options) {
    enum { HELP_COLUMN = 24 };
    for (const Option *option = options; option && option->name; option++) {
        text_add(text, STYLE_PLAIN, "  ");
        if (option->letter)
            text_add(text, STYLE_PLAIN, "-%c, ", option->letter);
        text_add(text, STYLE_PLAIN, "--%s %s", option->name, option->value ? option->value : "");
        text_pad(text, int_max(HELP_COLUMN, text_column(text) + 1));
        text_hang(text);
        text_add(text, STYLE_PLAIN, "%s\n", option->help);
    }
}

static void add_usage(Text *text, const Subcommand *subcommand) {
    text_add(text, STYLE_PLAIN, "  lanetrace %s%s", subcommand->name,
             subcommand->name[0] ? " " : "");
    text_hang(text);
    text_add(text, STYLE_PLAIN, "%s\n      %s\n", subcommand->usage, subcommand->summary);
}

void subcommand_print_help(const Subcommand *subcommand) {
    Text text = {0};
    text_add(&text, STYLE_PLAIN, "Usage:\n");
    for (int i = 0; subcommands[i]; i++)
        if (subcommand == subcommands[i] || subcommand == &debug_subcommand)
            add_usage(&text, subcommands[i]);
    text_add(&text, STYLE_PLAIN, "\nOptions:\n");
    add_options(&text, subcommand->options);
    add_options(&text, shared_options);
    text_add(&text, STYLE_PLAIN,
             "\nGRAMMAR is a file in one of those syntaxes, or - for standard input.\n");
    if (subcommand == &debug_subcommand)
        text_add(&text, STYLE_PLAIN,
                 "For a conflict, start with check; for a rejected file, with parse --file.\n"
                 "Each subcommand has more options: try lanetrace check --help.\n");
    console_print_wrapped(&text);
    text_free(&text);
}
