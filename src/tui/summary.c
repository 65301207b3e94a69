#include "tui/summary.h"

void summary_of_machine(Text *text, const Machine *machine, const BuildOptions *options,
                        bool is_brief) {
    text_add(text, STYLE_PLAIN, "%s", algorithm_name(options->algorithm));
    if (options->lookahead > 1)
        text_add(text, STYLE_PLAIN, is_brief ? ", k=%d" : ", lookahead %d", options->lookahead);
    if (options->units != UNITS_KEEP)
        text_add(text, STYLE_PLAIN, ", no unit rules");
    text_add(text, STYLE_PLAIN, ", %d states", machine->state_count);
    if (machine->state_count != machine->lalr->state_count)
        text_add(text, STYLE_PLAIN, " (LALR %d)", machine->lalr->state_count);
    if (machine->shift_reduce)
        text_add(text, STYLE_PLAIN, ", %d %s", machine->shift_reduce,
                 is_brief ? "s/r" : "shift/reduce");
    if (machine->reduce_reduce)
        text_add(text, STYLE_PLAIN, ", %d %s", machine->reduce_reduce,
                 is_brief ? "r/r" : "reduce/reduce");
    if (!machine->shift_reduce && !machine->reduce_reduce)
        text_add(text, STYLE_PLAIN, ", no conflicts");
}
