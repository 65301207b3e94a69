#include "core/railroad/marks.h"

/* Causes come in order and an item has one move, so a repeated mark is the item's last. */
static void add(IntVector *marks, ConflictMark mark) {
    if (marks->count == 0 || VECTOR_LAST(marks) != mark)
        VECTOR_PUSH(marks, mark);
}

static void add_finding(IntVector *marks, const Machine *lalr, const Finding *finding) {
    const Grammar *grammar = lalr->grammar;
    if (finding->shift) {
        const State *after = &lalr->states[machine_successor(lalr, finding->state, finding->token)];
        for (int i = 0; i < after->kernel_count; i++)
            add(&marks[after->kernel[i] - 1], conflict_mark(finding->cause, MOVE_SHIFT));
    }
    for (int i = 0; i < finding->rule_count; i++) {
        const Rule *rule = &grammar->rules[finding->rules[i]];
        add(&marks[rule->first_item + rule->length],
            conflict_mark(finding->cause,
                          grammar->symbols[rule->lhs].is_midrule ? MOVE_RUN_ACTION : MOVE_REDUCE));
    }
}

IntVector *marks_find(const Findings *findings) {
    IntVector *marks = NEW(IntVector, findings->lalr->grammar->item_count);
    for (int cause = 0; cause < findings->cause_count; cause++)
        for (int i = 0; i < findings->causes[cause].count; i++)
            add_finding(marks, findings->lalr,
                        &findings->list[findings->causes[cause].findings[i]]);
    return marks;
}

void marks_free(IntVector *marks, const Grammar *grammar) {
    for (ItemId item = 0; item < grammar->item_count; item++)
        VECTOR_FREE(&marks[item]);
    free(marks);
}
