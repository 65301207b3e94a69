#include "core/explain/verdicts/worklist.h"

#include <assert.h>

StateSets *worklist_sets(Worklist *worklist, Mode mode) {
    if (!worklist->sets[mode])
        worklist->sets[mode] =
            state_sets_open(worklist->examples.surroundings, mode == PRECEDENCE_OBEYED);
    return worklist->sets[mode];
}

static Repetition describe_repetition(Findings *findings, const Finding *finding,
                                      const Pumping *pumping) {
    Repetition repetition = {
        .symbols = ARENA_COPY(&findings->arena, pumping->symbols.items, pumping->symbols.count),
        .count = pumping->symbols.count,
        .repeated = pumping->repeated,
        .needs_longer_path = pumping->uses_up_stack};
    for (int side = 0; side < 2; side++)
        while (!action_alike(finding_action(finding, repetition.readings[side]),
                             pumping->actions[side]))
            repetition.readings[side]++;
    return repetition;
}

void worklist_publish(Worklist *worklist, int index, Explanation explanation) {
    Findings *findings = worklist->findings;
    Finding *finding = &findings->list[index];
    const Pumping *pumping =
        explanation.verdict == VERDICT_UNDECIDED ? worklist->progress[index].pumping : NULL;
    assert(worklist->progress[index].is_open);
    worklist->has_ambiguity |= explanation.verdict == VERDICT_AMBIGUOUS;
    if (pumping)
        explanation.repetition = describe_repetition(findings, finding, pumping);
    publication_add(&worklist->examples, finding, &explanation, pumping);
    findings->revision++;
    worklist->progress[index].is_open = false;
    budget_report(worklist->budget, ++worklist->done, worklist->order.count);
}
