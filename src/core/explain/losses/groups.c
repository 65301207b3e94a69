/* Gathers lost sentences under what is to blame, and says what each finding costs. */
#include "core/explain/losses/search.h"
#include "core/grammar/declarations.h"

enum { MOST_SHORTENED = 400, SHORTENED_IN_GROUP = 3, TRIED_IN_GROUP = 8 };

typedef enum { GROUP_CAUSE, GROUP_STATE, GROUP_LEVEL, GROUP_NONASSOC } GroupKind;

typedef struct {
    GroupKind kind;
    int id;
    LostSentence *sentence;
} Member;

/* The rule's level and the token's: changing either declaration changes the choice. */
static void levels_of(const Grammar *grammar, const LostSentence *sentence, int levels[2]) {
    levels[0] = grammar->rules[sentence->blame.rule].precedence.level;
    levels[1] = grammar->symbols[sentence->departure.token].precedence.level;
}

/* The level with a part in most of the losses is blamed for all of those, and so on. That names
 * few declarations. A %prec was written for its rule, so it goes first among equals. */
static void blame_levels(const Grammar *grammar, Member *members, int count) {
    const int level_count = grammar->declarations->level_count;
    int *votes = NEW(int, level_count + 1), levels[2];
    for (int best = -1; best != 0;) {
        memset(votes, 0, (size_t)(level_count + 1) * sizeof *votes);
        for (int i = 0; i < count; i++) {
            if (members[i].kind != GROUP_LEVEL || members[i].id != 0)
                continue;
            levels_of(grammar, members[i].sentence, levels);
            const bool has_prec = grammar->rules[members[i].sentence->blame.rule].has_prec;
            votes[levels[0]] += has_prec ? 4 : 2;
            votes[levels[1]] += levels[1] == levels[0] ? 0 : 3;
        }
        votes[best = 0] = 0;
        for (int level = 1; level <= level_count; level++)
            best = votes[level] > votes[best] ? level : best;
        for (int i = 0; i < count && best > 0; i++) {
            if (members[i].kind != GROUP_LEVEL || members[i].id != 0)
                continue;
            levels_of(grammar, members[i].sentence, levels);
            members[i].id = levels[0] == best || levels[1] == best ? best : 0;
        }
    }
    free(votes);
}

static Member member_of(const Machine *machine, LostSentence *sentence) {
    const Departure departure = sentence->departure;
    if (sentence->blame.cause != NO_CAUSE)
        return (Member){GROUP_CAUSE, sentence->blame.cause, sentence};
    /* No level of the token has a part in overruling a reduction. */
    const Decision *decision = machine_decision(machine, departure.state, departure.token);
    if (sentence->blame.by == LOST_BY_DEFAULT ||
        decision_contender(decision, departure.needed)->fate == FATE_OVERRULED)
        return (Member){GROUP_STATE, machine->states[departure.state].origin, sentence};
    if (sentence->blame.by == LOST_BY_PRECEDENCE)
        return (Member){GROUP_LEVEL, 0, sentence};
    return (Member){GROUP_NONASSOC, machine->grammar->symbols[departure.token].precedence.level,
                    sentence};
}

static int compare_places(const void *first, const void *second) {
    const ChoicePlace *a = first, *b = second;
    return a->state != b->state ? a->state - b->state : a->token - b->token;
}

static ChoicePlace place_of(const LostSentence *sentence) {
    return (ChoicePlace){sentence->departure.state, sentence->departure.token};
}

/* The better example first. */
static int compare_sentences(const LostSentence *a, const LostSentence *b) {
    const ChoicePlace places[] = {place_of(a), place_of(b)};
    if (a->is_asked_for != b->is_asked_for)
        return a->is_asked_for - b->is_asked_for;
    if (a->is_unscanned != b->is_unscanned)
        return a->is_unscanned - b->is_unscanned;
    if (a->is_shared != b->is_shared)
        return a->is_shared - b->is_shared;
    if (a->token_count != b->token_count)
        return a->token_count - b->token_count;
    const int order = compare_places(&places[0], &places[1]);
    return order != 0 ? order : (int)a->blame.by - (int)b->blame.by;
}

static int compare_members(const void *first, const void *second) {
    const Member *a = first, *b = second;
    if (a->kind != b->kind)
        return (int)a->kind - (int)b->kind;
    return a->id != b->id ? a->id - b->id : compare_sentences(a->sentence, b->sentence);
}

static void add_loss(LossSearch *search, Member *members, int count) {
    Losses *losses = search->losses;
    ChoicePlace *places = ARENA_NEW(&losses->arena, ChoicePlace, count);
    LostSentence *example = members[0].sentence;
    const LostSentence **sentences = ARENA_NEW(&losses->arena, const LostSentence *, count);
    for (int i = 0; i < count; i++) {
        LostSentence *sentence = members[i].sentence;
        places[i] = place_of(sentence);
        sentences[i] = sentence;
        if (i < (example->is_unscanned ? TRIED_IN_GROUP : SHORTENED_IN_GROUP) &&
            losses->list.count < MOST_SHORTENED)
            loss_shorten(search, sentence);
        else
            sentence->is_unscanned = example->is_unscanned;
        if (compare_sentences(sentence, example) < 0)
            example = sentence;
    }
    loss_vary_for_scanner(search, example);
    qsort(places, (size_t)count, sizeof *places, compare_places);
    losses->fault_count += members[0].kind != GROUP_NONASSOC && !example->is_asked_for;
    losses->unintended_count += members[0].kind != GROUP_NONASSOC;
    VECTOR_PUSH(&losses->list, (Loss){example, members[0].kind >= GROUP_LEVEL ? members[0].id : 0,
                                      places, count, sentences, false});
}

static int compare_losses(const void *first, const void *second) {
    const LostSentence *a = ((const Loss *)first)->example, *b = ((const Loss *)second)->example;
    if (a->is_ambiguous != b->is_ambiguous)
        return b->is_ambiguous - a->is_ambiguous;
    const int order = (a->blame.by == LOST_BY_NONASSOC) - (b->blame.by == LOST_BY_NONASSOC);
    return order != 0 ? order : compare_sentences(a, b);
}

static void list_losses(LossSearch *search) {
    Losses *losses = search->losses;
    const int count = losses->sentences.count;
    Member *members = NEW(Member, count);
    for (int i = 0; i < count; i++)
        members[i] = member_of(search->machine, &losses->sentences.items[i]);
    blame_levels(search->machine->grammar, members, count);
    qsort(members, (size_t)count, sizeof *members, compare_members);
    for (int start = 0, end = 0; start < count; start = end) {
        while (end < count && members[end].kind == members[start].kind &&
               members[end].id == members[start].id)
            end++;
        add_loss(search, members + start, end - start);
    }
    free(members);
    VECTOR_RESERVE(&losses->list, 1);
    qsort(losses->list.items, (size_t)losses->list.count, sizeof(Loss), compare_losses);
    for (int i = 0; i < losses->list.count; i++)
        if (losses->list.items[i].example->blame.cause != NO_CAUSE)
            losses->loss_of_cause[losses->list.items[i].example->blame.cause] = i;
}

static void add_cost(Cost *total, Cost more) {
    const bool is_removed = total->is_removed && more.is_removed;
    if (more.effect < total->effect ||
        (more.sentence && compare_sentences(more.sentence, total->sentence) < 0) ||
        (more.effect == EFFECT_UNKNOWN && total->effect == EFFECT_UNKNOWN &&
         more.obstacle.state == NO_STATE))
        *total = more;
    total->is_removed = is_removed;
}

static Cost cost_of_choice(const Losses *losses, const ChoiceRecord *choice, int cause) {
    const int index = choice->is_spread ? choice->spread_sentence : choice->sentence;
    const LostSentence *sentence = index == NO_LOSS ? NULL : &losses->sentences.items[index];
    if (sentence && sentence->blame.cause == cause)
        return (Cost){EFFECT_LOSES, false, sentence, {NO_STATE, NO_SYMBOL}};
    /* A GLR parser makes no choice in a conflict. */
    const bool is_open =
        choice->unproven > 0 && (choice->is_spread || !losses->machine->grammar->is_glr);
    return (Cost){is_open ? EFFECT_UNKNOWN : EFFECT_HARMLESS, false, NULL, choice->obstacle};
}

/* A state's decisions and its origin's findings are both in the order of their tokens. */
static void add_costs_in_state(const LossSearch *search, StateId id) {
    const Losses *losses = search->losses;
    const Findings *findings = losses->findings;
    const State *state = &search->machine->states[id];
    int index = findings_first_in_state(findings, state->origin);
    for (int i = 0; index < findings->count && findings->list[index].state == state->origin;
         index++) {
        const Finding *finding = &findings->list[index];
        while (i < state->decision_count && state->decisions[i].token < finding->token)
            i++;
        if (i < state->decision_count && state->decisions[i].token == finding->token &&
            (finding->expected == VERDICT_SILENT
                 ? finding_remains(findings, finding, search->machine)
                 : state->decisions[i].is_conflict))
            add_cost(&losses->finding_costs[index],
                     cost_of_choice(losses,
                                    choice_record(search, id, &state->decisions[i],
                                                  finding->expected != VERDICT_SILENT),
                                    finding->cause));
    }
}

void losses_group(LossSearch *search) {
    Losses *losses = search->losses;
    const Findings *findings = losses->findings;
    const Cost nothing = {EFFECT_HARMLESS, true, NULL, {NO_STATE, NO_SYMBOL}};
    losses->finding_costs = ARENA_NEW(&losses->arena, Cost, findings->count);
    losses->cause_costs = ARENA_NEW(&losses->arena, Cost, findings->cause_count);
    losses->loss_of_cause = ARENA_NEW(&losses->arena, int, findings->cause_count);
    for (int cause = 0; cause < findings->cause_count; cause++) {
        losses->cause_costs[cause] = nothing;
        losses->loss_of_cause[cause] = NO_LOSS;
    }
    for (int i = 0; i < findings->count; i++)
        losses->finding_costs[i] = nothing;
    list_losses(search);
    for (StateId id = 0; id < search->machine->state_count; id++)
        if (search->machine->states[id].decision_count > 0)
            add_costs_in_state(search, id);
    for (int i = 0; i < findings->count; i++)
        add_cost(&losses->cause_costs[findings->list[i].cause], losses->finding_costs[i]);
}
