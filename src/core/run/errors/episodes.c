#include "core/run/errors/episodes.h"

static void note_step(const Run *run, int index, Episodes *episodes) {
    const RunStep *step = &run->steps.items[index];
    Episode *last = &VECTOR_LAST(&episodes->list);
    const bool is_open = last->resumption == NO_STEP;
    if (step->kind == STEP_INSERT || step->kind == STEP_DELETE) {
        VECTOR_PUSH(
            &episodes->edits,
            (TokenEdit){step->position, step->kind == STEP_INSERT ? step->value : NO_SYMBOL});
        last->edit_count++;
    } else if (step->kind == STEP_POP) {
        last->lost_start =
            int_min(last->lost_start, run->cells.items[run_entry(run, step->top).below].end);
    } else if (step->kind == STEP_DISCARD || (step->kind == STEP_CLEAR && is_open)) {
        last->lost_end = step->position + 1;
    } else if (step->kind == STEP_RECOVER) {
        last->recovery = index;
    } else if (step->kind == STEP_SHIFT && is_open) {
        last->resumption = index;
    }
}

Episodes episodes_find(const Run *run) {
    Episodes episodes = {0};
    for (int i = 0; i < run->steps.count; i++) {
        const RunStep *step = &run->steps.items[i];
        const bool goes_on = episodes.list.count > 0 && step->quiet &&
                             VECTOR_LAST(&episodes.list).resumption == NO_STEP;
        if (step->kind == STEP_RAISE || (step->kind == STEP_ERROR && !goes_on))
            VECTOR_PUSH(&episodes.list, (Episode){i, step->quiet, NO_STEP, NO_STEP, step->position,
                                                  step->position, episodes.edits.count, 0});
        else if (episodes.list.count > 0)
            note_step(run, i, &episodes);
    }
    return episodes;
}

void episodes_free(Episodes *episodes) {
    VECTOR_FREE(&episodes->list);
    VECTOR_FREE(&episodes->edits);
}

RuleId run_error_rule(const Run *run, int step) {
    return run->machine->grammar
        ->items[run->machine->states[run->steps.items[step].value].kernel[0]]
        .rule;
}

RecoveryResult recovery_result(const Run *run) {
    const RunStep *last = &VECTOR_LAST(&run->steps);
    RecoveryResult result = {last->kind, .first_error = NO_POSITION};
    Episodes episodes = episodes_find(run);
    IntVector details = {0};
    for (int i = 0; i < episodes.list.count; i++) {
        const int position = run->steps.items[episodes.list.items[i].step].position;
        result.first_error = i == 0 ? position : result.first_error;
        result.silent_errors += episodes.list.items[i].is_silent;
        if (!episodes.list.items[i].is_silent) {
            result.messages++;
            VECTOR_PUSH(&details, ~position);
        }
    }

    for (int i = 0; i < run->input.count && run->input.items[i].token != SYMBOL_END; i++)
        if (last->kind != STEP_ACCEPT || run->input.items[i].lost_at > 0) {
            result.lost++;
            VECTOR_PUSH(&details, i);
        }
    VECTOR_PUSH(&details, (int)last->kind);
    result.details = hash_bytes(details.items, (size_t)details.count * sizeof(int));
    VECTOR_FREE(&details);
    episodes_free(&episodes);
    return result;
}

const char *run_doubts(const Run *run, int step) {
    const RunStep *own = &run->steps.items[step];
    const Grammar *grammar = run->machine->grammar;
    const char *doubt = own->kind == STEP_REDUCE && own->line == 0
                            ? grammar->rules[own->value].control.doubt
                            : NULL;
    return doubt && (rule_has_error(grammar, own->value) ||
                     (run->error_count > 0 && strncmp(doubt, "yy", 2) == 0))
               ? doubt
               : NULL;
}
