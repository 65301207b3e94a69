#include "tui/summary.h"

#include "core/lr/tools/tools.h"

static int count_lalr_states(const Machine *lalr, const BuildOptions *options) {
    int count = lalr->state_count;
    for (StateId id = 0; id < lalr->state_count && options->units == UNITS_OF_MULTITERMINALS; id++)
        count -= state_only_names_multiterminal(lalr->grammar, &lalr->states[id]);
    return count;
}

void summary_of_machine(Text *text, const Machine *machine, const BuildOptions *options,
                        bool is_brief) {
    const Machine *of_bison = machine_of_bison(machine, options);
    const int count = machine->shift_reduce + machine->reduce_reduce,
              in_bison = of_bison ? of_bison->shift_reduce + of_bison->reduce_reduce : 0;
    const bool names_both = in_bison > count;
    text_add(text, STYLE_PLAIN, "%s", names_both ? "ltyacc" : algorithm_name(options->algorithm));
    if (options->lookahead > 1)
        text_add(text, STYLE_PLAIN, is_brief ? ", k=%d" : ", lookahead %d", options->lookahead);
    if (options->units != UNITS_KEEP && options->units != UNITS_OF_MULTITERMINALS)
        text_add(text, STYLE_PLAIN, ", no unit rules");
    text_add(text, STYLE_PLAIN, "%s %d states", names_both ? ":" : ",", machine->state_count);
    const int in_lalr = count_lalr_states(machine->lalr, options);
    if (machine->state_count != in_lalr && !names_both)
        text_add(text, STYLE_PLAIN, " (LALR %d)", in_lalr);
    if (machine->shift_reduce)
        text_add(text, STYLE_PLAIN, ", %d %s", machine->shift_reduce,
                 is_brief ? "s/r" : "shift/reduce");
    if (machine->reduce_reduce)
        text_add(text, STYLE_PLAIN, ", %d %s", machine->reduce_reduce,
                 is_brief ? "r/r" : "reduce/reduce");
    if (count == 0)
        text_add(text, STYLE_PLAIN, ", no conflicts");
    if (names_both)
        text_add(text, STYLE_PLAIN, "; Bison: %d states, %d conflict%s", in_lalr, in_bison,
                 plural(in_bison));
}
