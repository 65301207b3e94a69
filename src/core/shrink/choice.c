#include "core/shrink/choice.h"

#include "core/explain/listing.h"
#include "core/grammar/declarations.h"

static bool refuse(Buffer *problem, const char *message) {
    buffer_string(problem, message);
    return false;
}

static bool has_cause(const Findings *findings, int number, Buffer *problem) {
    if (!findings->cause_count)
        return refuse(problem, "the grammar has no conflicts");
    if (number < 1 || number > findings->cause_count)
        buffer_printf(problem, "there is no conflict %d; they are numbered 1 to %d", number,
                      findings->cause_count);
    return number >= 1 && number <= findings->cause_count;
}

/* All are explained, so that the verdict is the one that `check` reports. */
static bool explain_all(Findings *findings, Budget *budget, Buffer *problem) {
    return findings_explain(findings, (ExplainOptions){0}, budget) || refuse(problem, "cancelled");
}

static bool choose_state(const Machine *machine, const BuildOptions *options, Findings *findings,
                         StateId state, Goal *goal, Buffer *problem) {
    Story *story = story_find(machine, options, state, (PartingWish){NO_STATE, NO_SYMBOL}, problem);
    const Finding *finding = story && story->kind == STORY_STAYS
                                 ? findings_find(findings, story_conflict(story), story->token)
                                 : NULL;
    const bool is_split = story && story->kind == STORY_SPLIT;
    if (is_split)
        *goal = goal_of_split(story);
    else if (story && !finding && story->kind == STORY_STAYS)
        buffer_printf(problem,
                      "LALR(1) never enters state %d, so check does not list its conflict, and "
                      "shrink cannot keep it",
                      state);
    else if (story && !finding)
        buffer_printf(problem, "state %d has no conflict, and no copies that act differently",
                      state);
    story_free(story);
    if (!finding || !explain_all(findings, options->budget, problem))
        return is_split;
    *goal = goal_of_finding(findings, finding);
    return true;
}

static const LostSentence *named_sentence(const Losses *losses, GoalChoice choice) {
    const Grammar *grammar = losses->machine->grammar;
    if (choice.kind == CHOOSE_LOSS_OF_CAUSE)
        return losses->cause_costs[choice.number - 1].sentence;
    for (int i = 0; i < losses->list.count; i++) {
        const Loss *loss = &losses->list.items[i];
        if (choice.kind == CHOOSE_ANY ||
            (loss->level > 0 &&
             source_line_of(grammar->source,
                            grammar->declarations->levels[loss->level - 1].offset) ==
                 choice.number))
            return loss->example;
    }
    return NULL;
}

static bool choose_loss(const Machine *machine, const BuildOptions *options,
                        const Findings *findings, GoalChoice choice, Goal *goal, Buffer *problem) {
    Losses *losses =
        losses_find(findings, machine->plain ? machine->plain : machine, 1, options->budget);
    if (!losses)
        return refuse(problem, "cancelled");
    const LostSentence *sentence = named_sentence(losses, choice);
    if (sentence)
        *goal = goal_of_loss(losses, sentence, options);
    else if (choice.kind == CHOOSE_ANY)
        refuse(problem, "the grammar has no conflict, and no valid input is known that its parser "
                        "rejects, so there is nothing to keep");
    else if (choice.kind == CHOOSE_LOSS_OF_CAUSE)
        buffer_printf(problem, "no valid input is known to be rejected because of conflict %d",
                      choice.number);
    else
        buffer_printf(problem,
                      "no valid input is known to be rejected because of a declaration on line %d",
                      choice.number);
    losses_free(losses);
    return sentence != NULL;
}

static bool choose(const Machine *machine, const BuildOptions *options, Findings *findings,
                   GoalChoice choice, Goal *goal, Buffer *problem) {
    if (choice.kind == CHOOSE_ANY && findings->cause_count)
        choice = (GoalChoice){CHOOSE_CAUSE, 1};
    if (choice.kind == CHOOSE_STATE)
        return choose_state(machine, options, findings, choice.number, goal, problem);
    if ((choice.kind == CHOOSE_CAUSE || choice.kind == CHOOSE_LOSS_OF_CAUSE) &&
        !has_cause(findings, choice.number, problem))
        return false;
    if (choice.kind != CHOOSE_CAUSE)
        return choose_loss(machine, options, findings, choice, goal, problem);
    if (!explain_all(findings, options->budget, problem))
        return false;
    *goal = goal_of_finding(findings, cause_example(findings, choice.number - 1));
    return true;
}

bool goal_choose(const Machine *machine, const BuildOptions *options, GoalChoice choice, Goal *goal,
                 Buffer *problem) {
    Listing listing;
    const bool is_chosen = listing_open(&listing, machine, options, problem) &&
                           choose(machine, options, listing.findings, choice, goal, problem);
    listing_free(&listing);
    return is_chosen;
}
