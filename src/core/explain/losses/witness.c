/* From a sample to a lost sentence with its place. A rejection is its own proof. */
#include "core/explain/losses/search.h"
#include "core/lr/deferred.h"
#include "core/run/interpret.h"
#include "core/scan/wording.h"

#include <assert.h>

enum { RECOGNITION_STEPS = 50000, STEPS_TO_KEEP = 40, SHORTENING_TRIES = 60 };
enum { VARIATION_TRIES = 60, MOST_VARIATIONS = 1200 };

static bool is_accepted_by_lr1(const Findings *findings, const IntVector *tokens) {
    TableParse parse = {0};
    const bool is_accepted = table_parse(&parse, findings->lr1, tokens) == PARSE_ACCEPTED;
    table_parse_free(&parse);
    return is_accepted;
}

Blame blame_departure(const Findings *findings, const Machine *machine, const IntVector *tokens,
                      Departure departure) {
    const Decision *decision = machine_decision(machine, departure.state, departure.token);
    const Contender *needed = decision_contender(decision, departure.needed);
    const Finding *finding =
        findings ? findings_find(findings, machine->states[departure.state].origin, departure.token)
                 : NULL;
    const bool is_silent = finding && finding->expected == VERDICT_SILENT;
    const bool is_forbidden = needed->fate == FATE_FORBIDDEN ||
                              (decision->at_run_time && departure.taken.kind == ACTION_FORBID);
    if (needed->fate == FATE_LOST_BY_DEFAULT ||
        (!decision->at_run_time && (needed->fate == FATE_WON || needed->fate == FATE_DEFERRED)))
        return (Blame){LOST_BY_DEFAULT, finding && !is_silent ? finding->cause : NO_CAUSE, NO_RULE};
    Blame blame = {is_forbidden ? LOST_BY_NONASSOC : LOST_BY_PRECEDENCE, NO_CAUSE,
                   decision->contenders[0].rival};
    if (departure.needed.kind == ACTION_REDUCE && (!is_forbidden || blame.rule == NO_RULE))
        blame.rule = departure.needed.target;
    if (blame.rule == NO_RULE)
        blame.rule = decision->contenders[1].action.target;
    /* What merging has spread is not what a declaration asks for, even that of %nonassoc. */
    if (is_silent && is_accepted_by_lr1(findings, tokens))
        blame = (Blame){LOST_BY_PRECEDENCE, finding->cause, blame.rule};
    return blame;
}

/* Oracles can change the tokens, and only the interpreter asks them. */
static bool is_saved_by_oracles(const LossSearch *search) {
    if (!grammar_has_oracles(search->machine->grammar))
        return false;
    Input input = {0};
    for (int i = 0; i < search->tokens.count; i++) {
        InputToken token = input_token(search->tokens.items[i]);
        token.subtoken = terminal_for(search->machine->grammar, token.token).subtoken;
        VECTOR_PUSH(&input, token);
    }
    Run *run = run_input(search->machine, &input);
    bool is_saved = run_accepted(run);
    for (int i = 0; i < run->input.count; i++)
        is_saved |= run->input.items[i].is_replaced;
    run_free(run);
    VECTOR_FREE(&input);
    return is_saved;
}

/* Leaves in `search` the tokens, their parse, and the derivation that it follows longest. */
static bool is_lost(LossSearch *search, const Postfix *derivation, Departure *last) {
    postfix_tokens(derivation, &search->tokens);
    const ParseResult result = table_parse(&search->parse, search->machine, &search->tokens);
    search->steps += search->parse.steps;
    if (result != PARSE_REJECTED || is_saved_by_oracles(search))
        return false;
    /* Past a fallback the moves are of other tokens. A loss that lies there is for keywords.c. */
    const int fallback = search->parse.first_fallback;
    search->parse.moves.count = fallback >= 0 ? fallback : search->parse.moves.count;
    ints_assign(&search->derivation, derivation);
    search->recogniser.steps_left = RECOGNITION_STEPS + 4L * derivation->count;
    search->steps += search->recogniser.steps_left + 2L * derivation->count;
    const Recognition recognition = derivation_followed_longest(
        &search->recogniser, &search->tokens, &search->parse, &search->derivation);
    search->steps -= search->recogniser.steps_left;
    if (recognition != DERIVED ||
        postfix_common(&search->parse.moves, &search->derivation) == fallback)
        return false;
    *last = departure_of(search->machine, &search->parse.moves, &search->derivation);
    if (search->parse.rival.count > 0 &&
        !loses_by_default(machine_decision(search->machine, last->state, last->token),
                          last->needed)) {
        /* Of two readings, the record is that of the one which would lose without GLR. */
        ints_assign(&search->derivation, &search->parse.moves);
        *last = departure_of(search->machine, &search->parse.rival, &search->derivation);
    }
    return true;
}

static bool same_place(Departure a, Departure b) {
    return a.state == b.state && a.token == b.token;
}

/* Whether the derivation takes no losing action but at one conflict, which `first` gets. */
static bool is_stopped_by_one_conflict(LossSearch *search, const Postfix *derivation,
                                       Departure *first) {
    const Machine *machine = search->machine;
    *first = departure_of(machine, &search->parse.moves, derivation);
    const Decision *own = machine_decision(machine, first->state, first->token);
    postfix_stack(machine, derivation, first->move, &search->stack);
    for (int i = first->move, position = first->position; i < derivation->count - 1; i++) {
        const Decision *decision = machine_decision(machine, VECTOR_LAST(&search->stack),
                                                    token_at(&search->tokens, position));
        const Contender *taken =
            decision ? decision_contender(decision, move_action(derivation->items[i])) : NULL;
        if (taken && contender_is_suspect(decision, taken) &&
            (decision != own || taken->fate != FATE_LOST_BY_DEFAULT))
            return false;
        position += move_shifts(derivation->items[i]);
        move_apply(machine, derivation->items[i], &search->stack);
    }
    return true;
}

/* Whether the sentence of `search` is lost through a conflict other than that at `last`. */
static bool is_shared(LossSearch *search, const Postfix *derivation, Departure last,
                      Departure *first) {
    return last.taken.kind != ACTION_FORBID && !search->machine->grammar->is_glr &&
           is_stopped_by_one_conflict(search, derivation, first) && !same_place(*first, last);
}

static void describe(LossSearch *search, LostSentence *sentence, const Postfix *derivation,
                     Departure departure, Departure last) {
    Postfix moves = sentence->derivation;
    ints_assign(&moves, derivation);
    *sentence = (LostSentence){
        moves,
        departure,
        blame_departure(search->losses->findings, search->machine, &search->tokens, departure),
        search->tokens.count - 1,
        search->parse.shifted,
        0,
        !same_place(departure, last),
        last,
        search->parse.rival.count > 0,
        search->parse.tie,
        false,
        false};
    sentence->is_asked_for = loss_is_asked_for(search->machine, sentence);
    search->steps += STEPS_TO_KEEP + derivation->count;
}

static void keep_if_better(LossSearch *search, const Postfix *derivation, Departure departure,
                           Departure last) {
    Losses *losses = search->losses;
    ChoiceRecord *choice =
        suspect_record(search, suspect_of(departure.state, departure.token, departure.needed));
    /* No sentence is lost at a suspect that was proved harmless. */
    assert(choice->unproven > 0 || decision_looks_further(machine_decision(
                                       search->machine, departure.state, departure.token)));
    int *kept = choice->is_spread && is_accepted_by_lr1(losses->findings, &search->tokens)
                    ? &choice->spread_sentence
                    : &choice->sentence;
    if (*kept == NO_LOSS) {
        *kept = losses->sentences.count;
        VECTOR_PUSH(&losses->sentences, (LostSentence){0});
    } else {
        const LostSentence *known = &losses->sentences.items[*kept];
        if (known->is_shared == same_place(departure, last)
                ? !known->is_shared
                : known->token_count <= search->tokens.count - 1)
            return;
    }
    describe(search, &losses->sentences.items[*kept], derivation, departure, last);
}

void loss_try_sample(LossSearch *search) {
    const Postfix *sample = &search->sampler->writer.moves;
    Departure first, last;
    search->losses->sample_count++;
    if (!is_lost(search, sample, &last))
        return;
    keep_if_better(search, &search->derivation, last, last);
    if (is_shared(search, sample, last, &first))
        keep_if_better(search, sample, first, last);
}

/* A scanner that the parser steers may have a text that the search cannot find. */
static bool is_unscanned(const LossSearch *search, const Postfix *derivation) {
    const Scanner *scanner = search->machine->grammar->scanner;
    if (!scanner || scanner->program.steering)
        return false;
    IntVector tokens = {0};
    Wording wording;
    postfix_tokens(derivation, &tokens);
    const bool is_found = wording_find(scanner, tokens.items, tokens.count, &wording);
    wording_free(&wording);
    VECTOR_FREE(&tokens);
    return !is_found;
}

typedef struct {
    LossSearch *search;
    LostSentence *sentence;
    bool needs_text;
} Shortening;

static bool is_lost_alike(void *context, const Postfix *derivation) {
    LossSearch *search = ((Shortening *)context)->search;
    LostSentence *sentence = ((Shortening *)context)->sentence;
    Departure first, last;
    if (!is_lost(search, derivation, &last) ||
        (((Shortening *)context)->needs_text && is_unscanned(search, derivation)))
        return false;
    if (same_place(last, sentence->departure)) {
        const Blame blame =
            blame_departure(search->losses->findings, search->machine, &search->tokens, last);
        if (blame.by != sentence->blame.by || blame.cause != sentence->blame.cause ||
            (blame.by != LOST_BY_DEFAULT && blame.rule != sentence->blame.rule))
            return false;
        describe(search, sentence, &search->derivation, last, last);
        return true;
    }
    if (!sentence->is_shared || !is_shared(search, derivation, last, &first) ||
        !same_place(first, sentence->departure))
        return false;
    describe(search, sentence, derivation, first, last);
    return true;
}

void loss_shorten(LossSearch *search, LostSentence *sentence) {
    Postfix derivation = {0};
    ints_assign(&derivation, &sentence->derivation);
    Shortening shortening = {search, sentence, !is_unscanned(search, &derivation)};
    derivation_shorten(&search->sampler->writer, &derivation, SHORTENING_TRIES, is_lost_alike,
                       &shortening);
    sentence->is_unscanned = !shortening.needs_text && is_unscanned(search, &derivation);
    VECTOR_FREE(&derivation);
}

void loss_vary_for_scanner(LossSearch *search, LostSentence *sentence) {
    Writer *writer = &search->sampler->writer;
    for (int i = 0;
         i < VARIATION_TRIES && sentence->is_unscanned && search->variations++ < MOST_VARIATIONS;
         i++) {
        if (i % 2)
            write_variation(writer, &sentence->derivation);
        else if (!sample_action(search->sampler, sentence->departure.state,
                                sentence->departure.token, sentence->departure.needed, i / 2))
            continue;
        if (!writer->is_spoilt &&
            is_lost_alike(&(Shortening){search, sentence, true}, &writer->moves))
            loss_shorten(search, sentence);
    }
}
