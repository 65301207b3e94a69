#include "tui/cli/subcommands.h"

/* clang-format off */
const Subcommand *const subcommands[] = {
    &debug_subcommand,

    &check_subcommand,

    &compare_subcommand,

    &export_subcommand,

    &parse_subcommand,
    &replay_subcommand,

    NULL,
};
