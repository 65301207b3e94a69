#include "core/fix/consequences.h"

#include "core/derive/parsing/table_parse.h"
#include "core/diff/difference.h"
#include "core/fix/safety.h"
#include "core/suite/input_changes.h"

enum { MOST_KNOWN_LOSSES = 500, RECOGNITION_STEPS = 100000 };

typedef struct {
    const Difference *difference;
    Correspondence of_losses; /* from the grammar of the known losses to the old one */
    Consequences *consequences;
    VECTOR(IntVector) restored;
    Recogniser recogniser;
    TableParse parse;
    IntVector tokens[VERSION_COUNT], known;
    Postfix derivation;
    Arena *arena;
} Weighing;

static IntVector keep_tokens(Arena *arena, const IntVector *tokens) {
    return (IntVector){ARENA_COPY(arena, tokens->items, tokens->count), tokens->count, 0};
}

static IntVector keep_change(Weighing *weighing, ChangeKind kind, int index) {
    const IntVector *tokens = &weighing->difference->changes[kind].items[index].tokens;
    if (change_version(kind) == VERSION_OLD)
        return keep_tokens(weighing->arena, tokens);
    translate_tokens(&weighing->difference->correspondence, VERSION_NEW, tokens,
                     &weighing->tokens[VERSION_OLD]);
    return keep_tokens(weighing->arena, &weighing->tokens[VERSION_OLD]);
}

static SentenceList keep_changes(Weighing *weighing, ChangeKind first, ChangeKind last) {
    const Changes *changes = weighing->difference->changes;
    VECTOR(IntVector) list = {0};
    for (ChangeKind kind = first; kind <= last; kind++)
        for (int i = 0; i < changes[kind].count; i++)
            VECTOR_PUSH(&list, keep_change(weighing, kind, i));
    const SentenceList kept = {ARENA_COPY(weighing->arena, list.items, list.count), list.count};
    VECTOR_FREE(&list);
    return kept;
}

static void add_restored(Weighing *weighing, IntVector tokens) {
    for (int i = 0; i < weighing->restored.count; i++)
        if (weighing->restored.items[i].count == tokens.count &&
            postfix_common(&weighing->restored.items[i], &tokens) == tokens.count)
            return;
    VECTOR_PUSH(&weighing->restored, tokens);
}

/* For tokens that the new parser has just rejected. */
static Recognition recognise_rejected(Weighing *weighing) {
    weighing->derivation.count = 0;
    weighing->recogniser.steps_left = RECOGNITION_STEPS;
    return derivation_followed_longest(&weighing->recogniser, &weighing->tokens[VERSION_NEW],
                                       &weighing->parse, &weighing->derivation);
}

/* Whether it is precedence, which nothing reports, that loses the derivation just found. */
static bool is_lost_silently(const Weighing *weighing) {
    const Machine *machine = weighing->difference->machines[VERSION_NEW];
    const Departure departure =
        departure_of(machine, &weighing->parse.moves, &weighing->derivation);
    return blame_departure(NULL, machine, &weighing->tokens[VERSION_NEW], departure).by !=
           LOST_BY_DEFAULT;
}

static ParseResult parse_anew(Weighing *weighing, const IntVector *tokens) {
    translate_tokens(&weighing->difference->correspondence, VERSION_OLD, tokens,
                     &weighing->tokens[VERSION_NEW]);
    return table_parse(&weighing->parse, weighing->difference->machines[VERSION_NEW],
                       &weighing->tokens[VERSION_NEW]);
}

/* `stands_for_cause` marks the example that the user has been shown. */
static void try_known_loss(Weighing *weighing, const LostSentence *sentence, bool stands_for_cause,
                           bool is_of_cause) {
    Consequences *consequences = weighing->consequences;
    IntVector *tokens = &weighing->tokens[VERSION_OLD];
    postfix_tokens(&sentence->derivation, &weighing->known);
    translate_tokens(&weighing->of_losses, VERSION_OLD, &weighing->known, tokens);
    const ParseResult result = parse_anew(weighing, tokens);
    if (result == PARSE_ACCEPTED && stands_for_cause)
        add_restored(weighing, keep_tokens(weighing->arena, tokens));
    if (result != PARSE_REJECTED || consequences->hides_loss || weighing->parse.first_fallback >= 0)
        return;
    const Recognition recognition = recognise_rejected(weighing);
    consequences->hides_loss = recognition == DERIVED && sentence->blame.by == LOST_BY_DEFAULT &&
                               !sentence->is_shared && is_lost_silently(weighing);
    if (consequences->hides_loss || stands_for_cause) {
        consequences->still_rejected = keep_tokens(weighing->arena, tokens);
        consequences->gives_it_up = recognition == NOT_DERIVED;
    } else if (is_of_cause && consequences->still_rejected.count == 0) {
        consequences->still_rejected = keep_tokens(weighing->arena, tokens);
    }
}

static void try_witness(Weighing *weighing, const IntVector *witness) {
    if (witness->count > 0 && weighing->consequences->lost.count == 0 &&
        table_parse(&weighing->parse, weighing->difference->machines[VERSION_OLD], witness) ==
            PARSE_ACCEPTED &&
        parse_anew(weighing, witness) == PARSE_REJECTED)
        weighing->consequences->lost = (SentenceList){ARENA_COPY(weighing->arena, witness, 1), 1};
}

/* An edit for one cause can silence others too. */
static void try_known_losses(Weighing *weighing, const Losses *losses, int cause) {
    weighing->of_losses = correspondence_find(losses->machine->grammar,
                                              weighing->difference->machines[VERSION_OLD]->grammar);
    if (losses->cause_costs[cause].sentence)
        try_known_loss(weighing, losses->cause_costs[cause].sentence, true, true);
    for (int i = 0; i < int_min(losses->unintended_count, MOST_KNOWN_LOSSES); i++)
        try_known_loss(weighing, losses->list.items[i].example, false, false);
    const Cause *members = &losses->findings->causes[cause];
    for (int i = 0; i < int_min(members->count, MOST_KNOWN_LOSSES); i++)
        if (losses->finding_costs[members->findings[i]].sentence)
            try_known_loss(weighing, losses->finding_costs[members->findings[i]].sentence, false,
                           true);
    correspondence_free(&weighing->of_losses);
    VECTOR_FREE(&weighing->known);
}

static bool is_forbidden(Weighing *weighing, const IntVector *tokens) {
    parse_anew(weighing, tokens);
    return !weighing->difference->machines[VERSION_NEW]->grammar->is_glr &&
           weighing->parse.last.kind == ACTION_FORBID;
}

/* `losses` are the request's if `old` is its foremost machine, and else NULL. */
static Consequences weigh(const Fix *fix, const FixRequest *request, const Machine *old,
                          const Losses *losses, const Machine *machine, struct Sampler *sampler,
                          Arena *arena) {
    Budget *budget = request->options.budget;
    Consequences found = {0}, *consequences = &found;
    Difference difference =
        sampler ? difference_glance(old, machine, sampler, fix->state, fix->token, budget)
                : difference_find(old, machine, (DifferenceAim){.wants_one_loss = true}, budget);
    Weighing weighing = {&difference, .consequences = consequences,
                         .recogniser = recogniser_open(machine, 0, budget), .arena = arena};
    consequences->is_proved_same = difference.is_proved_same;
    consequences->sample_count = difference.sample_count;
    consequences->lost = keep_changes(&weighing, CHANGE_LOST, CHANGE_REMOVED);
    consequences->gained = keep_changes(&weighing, CHANGE_ADDED, CHANGE_ADDED);
    consequences->regrouped = keep_changes(&weighing, CHANGE_REGROUPED, CHANGE_REGROUPED);
    try_witness(&weighing, &fix->witness);
    consequences->loses_by_nonassoc = consequences->lost.count > 0;
    for (int i = 0; i < consequences->lost.count; i++)
        consequences->loses_by_nonassoc &= is_forbidden(&weighing, &consequences->lost.items[i]);
    if (losses)
        try_known_losses(&weighing, losses, request->cause);
    for (int i = 0; i < difference.changes[CHANGE_RESTORED].count; i++)
        add_restored(&weighing, keep_change(&weighing, CHANGE_RESTORED, i));
    consequences->restored =
        (SentenceList){ARENA_COPY(arena, weighing.restored.items, weighing.restored.count),
                       weighing.restored.count};
    VECTOR_FREE(&weighing.restored);
    VECTOR_FREE(&weighing.tokens[VERSION_OLD]);
    VECTOR_FREE(&weighing.tokens[VERSION_NEW]);
    VECTOR_FREE(&weighing.derivation);
    table_parse_free(&weighing.parse);
    recogniser_free(&weighing.recogniser);
    difference_free(&difference);
    return found;
}

static void try_inputs(Consequences *found, const FixRequest *request, const Machine *edited,
                       const BuildOptions *after, Arena *arena) {
    InputChanges changes = input_changes_find((const UserInputs *[]){request->inputs, NULL},
                                              (const Machine *[]){request->machine, edited},
                                              (const BuildOptions *[]){&request->options, after});
    found->input_count = request->inputs->list.count;
    found->inputs_lost = changes.counts[INPUT_LOST];
    found->inputs_regrouped = changes.counts[INPUT_REGROUPED];
    for (int i = changes.list.count - 1; i >= 0; i--) {
        const InputChange *change = &changes.list.items[i];
        if (change->kind != INPUT_GAINED)
            *(change->kind == INPUT_LOST ? &found->first_lost : &found->first_regrouped) =
                arena_printf(arena, "%s", request->inputs->list.items[change->input].path);
    }
    input_changes_free(&changes);
}

static void judge(Fix *fix, const FixRequest *request, const Machine *edited,
                  const BuildOptions *after, struct Sampler *sampler, Arena *arena) {
    const Losses *losses = request->losses;
    Budget *budget = request->options.budget;
    const Machine *const foremost[] = {machine_foremost(request->machine, &request->options),
                                       machine_foremost(edited, after)};
    const Machine *const on_show[] = {
        request->machine->plain ? request->machine->plain : request->machine, edited};
    const bool has_two_parsers = foremost[VERSION_OLD] != on_show[VERSION_OLD] ||
                                 foremost[VERSION_NEW] != on_show[VERSION_NEW];
    fix_review(fix, request, edited->grammar, arena);
    if (request->wants_safe && !fix->is_safe)
        return;
    fix->consequences =
        weigh(fix, request, foremost[VERSION_OLD], losses, foremost[VERSION_NEW], sampler, arena);
    fix_prove_safe(fix, foremost, budget, arena);
    if (has_two_parsers)
        fix_prove_safe(fix, on_show, budget, arena);
    fix->consequences.has_two_parsers = has_two_parsers;
    if (has_two_parsers && !fix->is_safe && !request->wants_safe)
        fix->consequences.lost_by_lr1 =
            weigh(fix, request, on_show[VERSION_OLD], NULL, edited, NULL, arena).lost;
    if (request->inputs && request->inputs->list.count > 0 && !fix->is_safe)
        try_inputs(&fix->consequences, request, edited, after, arena);
    const Consequences *found = &fix->consequences;
    /* What %nonassoc forbids once operators group as usual is what the user has asked for. */
    fix->is_usual &= found->lost.count == 0 || found->loses_by_nonassoc;
    fix->is_safe &= !consequences_are_harmful(found);
}

Edition fix_find_safety(Fix *fix, const FixRequest *request, struct Sampler *sampler,
                        Arena *arena) {
    const Grammar *original = request->machine->grammar;
    if (request->wants_safe && !fix_may_be_safe(fix, request))
        return (Edition){0};
    Buffer text = {0}, problem = {0};
    fix_apply(fix, original->source, &text);

    const BuildOptions after = {fix->algorithm, fix->lookahead,
                                .state_limit = request->options.state_limit,
                                .budget = request->options.budget,
                                .algorithm_is_default = request->options.algorithm_is_default};
    Edition edition = edition_open(original, buffer_text(&text), &after, &problem);
    if (edition.machine)
        judge(fix, request, edition.machine, &after, sampler, arena);
    buffer_free(&problem);
    buffer_free(&text);
    return edition;
}

void fix_find_consequences(Fix *fix, const FixRequest *request, Arena *arena) {
    Edition edition = fix_find_safety(fix, request, NULL, arena);
    edition_free(&edition);
}
