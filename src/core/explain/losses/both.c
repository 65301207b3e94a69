/* The losses of a grammar that may be built by Bison or by ltyacc. */
#include "core/base/parallel.h"
#include "core/explain/losses/losses.h"

typedef struct {
    const Findings *findings;
    const Machine *machines[2];
    int effort;
    Budget *budget;
    Losses *losses[2];
} Searches;

static void search(void *context, int index) {
    Searches *searches = context;
    searches->losses[index] = losses_find(searches->findings, searches->machines[index],
                                          searches->effort, searches->budget);
}

static void mark_lalr_only(Losses *of_bison, const Machine *lr1) {
    IntVector tokens = {0};
    TableParse parse = {0};
    of_bison->is_of_bison = true;
    for (int i = 0; i < of_bison->list.count; i++) {
        postfix_tokens(&of_bison->list.items[i].example->derivation, &tokens);
        of_bison->list.items[i].is_lalr_only = table_parse(&parse, lr1, &tokens) == PARSE_ACCEPTED;
    }
    VECTOR_FREE(&tokens);
    table_parse_free(&parse);
}

Losses *losses_find_for_both(const Findings *findings, const Machine *machine,
                             const BuildOptions *options, int effort) {
    Searches searches = {
        findings, {machine, machine_of_bison(machine, options)}, effort, options->budget, {0}};
    run_in_parallel(search, &searches, searches.machines[1] ? 2 : 1);
    Losses *own = searches.losses[0], *of_bison = searches.losses[1];
    if (!own || (searches.machines[1] && !of_bison)) {
        losses_free(own);
        losses_free(of_bison);
        return NULL;
    }
    if (of_bison)
        mark_lalr_only(of_bison, own->machine);
    own->of_bison = of_bison;
    return own;
}

const Losses *losses_worse_for(const Losses *losses, int cause, const Finding *finding) {
    if (!losses->of_bison)
        return losses;
    const Cost *own = finding ? finding_cost(losses, finding) : &losses->cause_costs[cause];
    const Cost *of_bison =
        finding ? finding_cost(losses->of_bison, finding) : &losses->of_bison->cause_costs[cause];
    return own->is_removed || of_bison->effect < own->effect ? losses->of_bison : losses;
}

bool losses_are_unintended(const Losses *losses) {
    return losses->unintended_count > 0 || losses_foremost(losses)->unintended_count > 0 ||
           (losses->mistakings.count > 0 && !losses->mistakings.items[0].is_meant_as_name);
}
