#include "core/explain/losses/rejection.h"

#include "core/derive/parsing/table_parse.h"
#include "core/derive/sampling/sampler.h"
#include "core/lr/tools/tools.h"
#include "core/run/interpret.h"

#include <assert.h>

/* The recogniser takes some tens of steps for a token of an ordinary language. */
enum { RECOGNITION_STEPS = 25000000 };

int run_first_rejection(const Run *run) {
    for (int i = 0; i < run->steps.count && !run->steps.items[i].forced; i++) {
        const StepKind kind = run->steps.items[i].kind;
        if (kind == STEP_ERROR || kind == STEP_LOOP || kind == STEP_AMBIGUOUS)
            return i;
        if (kind > STEP_REDUCE && kind != STEP_ERROK)
            break;
    }
    return NO_STEP;
}

static IntVector tokens_of_run(const Run *run) {
    IntVector tokens = {0};
    run_input_tokens(run, run->input.count, &tokens);
    while (tokens.count > 1 && tokens.items[tokens.count - 2] == SYMBOL_END)
        tokens.count--;
    return tokens;
}

/* Only the interpreter makes the choices that depend on subtokens. */
static bool parse_with_subtokens(const Machine *machine, const Input *input, TableParse *parse) {
    Run *run = run_input(machine, input);
    const int error = run_first_rejection(run);
    parse->moves.count = 0;
    for (int i = 0; i < error; i++) {
        const RunStep *step = &run->steps.items[i];
        if (step->kind == STEP_SHIFT || step->kind == STEP_REDUCE)
            VECTOR_PUSH(&parse->moves,
                        step->kind == STEP_SHIFT ? move_shifting(step->token) : step->value);
    }
    parse->shifted = postfix_count_tokens(&parse->moves, parse->moves.count);
    run_free(run);
    return error != NO_STEP;
}

static bool state_stands_for(const Machine *machine, StateId state, StateId plain) {
    for (int i = 0; machine->plain && i < machine->combinations[state].member_count; i++)
        if (machine->combinations[state].members[i] == plain)
            return true;
    return !machine->plain && state == plain;
}

/* A run may lack the very move, which is a unit rule's or comes after an error that parse.lac has
 * foreseen. The last step on that token then stands for it. */
static int step_of_departure(const Run *run, int error_step, Departure departure) {
    int found = error_step;
    for (int i = 0, move = 0; i <= error_step; i++) {
        const RunStep *step = &run->steps.items[i];
        if (step->kind != STEP_SHIFT && step->kind != STEP_REDUCE && i < error_step)
            continue;
        if (step->position == departure.position)
            found = i;
        if (step->position == departure.position &&
            (run->machine->plain
                 ? state_stands_for(run->machine, run_state(run, i), departure.state)
                 : move == departure.move))
            break;
        move++;
    }
    return found;
}

/* Makes a sentence of the moves that take in the longest prefix, and `tokens` its tokens. */
static bool complete(const Machine *machine, Postfix *derivation, IntVector *tokens) {
    while (!move_shifts(VECTOR_LAST(derivation)))
        derivation->count--;
    Sampler *sampler = sampler_open(machine);
    const bool is_complete = sample_completion(sampler, derivation);
    ints_append(derivation, &sampler->writer.moves, 0, sampler->writer.moves.count);
    postfix_tokens(derivation, tokens);
    sampler_free(sampler);
    return is_complete;
}

static void recognise_input(Rejection *rejection, IntVector *tokens, const TableParse *parse,
                            const Budget *budget) {
    Postfix *derivation = &rejection->sentence.derivation;
    Recogniser recogniser = recogniser_open(rejection->machine, RECOGNITION_STEPS, budget);
    assert(tokens->count > 0); /* the parser has rejected one */
    const bool is_cut = VECTOR_LAST(tokens) != SYMBOL_END;
    Recognition result = derivation_followed_longest(&recogniser, tokens, parse, derivation);
    rejection->kind = is_cut ? REJECTION_CUT : REJECTION_LOST;
    if (result == NOT_DERIVED) {
        rejection->reached = recogniser.reached;
        if (recogniser.reached <= parse->shifted)
            rejection->kind = REJECTION_RIGHT;
        else if (recogniser.reached < tokens->count || !is_cut)
            rejection->kind = REJECTION_EARLY;
        const int given = int_min(rejection->reached, tokens->count);
        if (rejection->kind != REJECTION_RIGHT &&
            complete(rejection->machine, derivation, tokens)) {
            result = derivation_followed_longest(&recogniser, tokens, parse, derivation);
            rejection->sentence.made_up = tokens->count - given;
        } else {
            derivation->count = 0;
        }
    } else if (derivation->count == 0) {
        rejection->kind = REJECTION_UNKNOWN;
    }
    rejection->is_last = result == DERIVED;
    recogniser_free(&recogniser);
}

/* Whether the parser has left the derivation by what it took the token ahead for. */
static bool is_mistaken(Rejection *rejection, const IntVector *tokens, const Postfix *parsed,
                        const Postfix *derivation) {
    const Machine *machine = rejection->machine;
    const int move = postfix_common(parsed, derivation);
    IntVector stack = {0}, meant = {0};
    postfix_stack(machine, derivation, move, &stack);
    postfix_tokens(derivation, &meant);
    rejection->keyword_at = postfix_count_tokens(derivation, move);
    rejection->meant = token_at(&meant, rejection->keyword_at);
    rejection->taken =
        token_or_fallback(machine, VECTOR_LAST(&stack), token_at(tokens, rejection->keyword_at));
    VECTOR_FREE(&stack);
    VECTOR_FREE(&meant);
    return rejection->meant != rejection->taken;
}

/* Lets each token stand for all that it can. Returns whether that explains the rejection; if not,
 * `tokens` and `parse` become those of a sentence that a conflict or precedence loses. */
static bool study_fallbacks(Rejection *rejection, IntVector *tokens, TableParse *parse,
                            const Budget *budget) {
    Recogniser recogniser = recogniser_open(rejection->machine, RECOGNITION_STEPS, budget);
    recogniser.falls_back = true;
    Postfix derivation = {0};
    const Recognition result = recognise(&recogniser, tokens, &derivation);
    const bool goes_further =
        result == DERIVED || (result == NOT_DERIVED && recogniser.reached > parse->shifted);
    rejection->reached = recogniser.reached;
    rejection->kind = result == RECOGNITION_STOPPED ? REJECTION_UNKNOWN
                      : goes_further                ? REJECTION_EARLY
                                                    : REJECTION_RIGHT;
    bool is_explained = true;
    if (goes_further && is_mistaken(rejection, tokens, &parse->moves, &derivation)) {
        rejection->kind = REJECTION_KEYWORD;
    } else if (result == DERIVED) {
        postfix_tokens(&derivation, tokens);
        rejection->kind = REJECTION_LOST;
        is_explained = table_parse(parse, rejection->machine, tokens) != PARSE_REJECTED ||
                       parse->first_fallback >= 0;
    }
    recogniser_free(&recogniser);
    VECTOR_FREE(&derivation);
    return is_explained;
}

Rejection rejection_explain(const Run *run, const Findings *findings, const Budget *budget) {
    const Machine *machine = run->machine->plain ? run->machine->plain : run->machine;
    Rejection rejection = {REJECTION_NONE, machine, run_first_rejection(run), .step = NO_STEP};
    if (rejection.error_step == NO_STEP)
        return rejection;
    IntVector tokens = tokens_of_run(run);
    TableParse parse = {0};
    const ParseResult result = table_parse(&parse, machine, &tokens);
    if ((result == PARSE_REJECTED || (result == PARSE_UNKNOWN && !machine->grammar->is_glr &&
                                      parse_with_subtokens(machine, &run->input, &parse))) &&
        parse.shifted < run->input.count &&
        !(machine->grammar->has_fallbacks && study_fallbacks(&rejection, &tokens, &parse, budget)))
        recognise_input(&rejection, &tokens, &parse, budget);
    if (result == PARSE_REJECTED && parse.rival.count > 0) {
        rejection.kind = REJECTION_AMBIGUOUS;
        rejection.sentence.is_ambiguous = true;
        rejection.sentence.tie = parse.tie;
        ints_assign(&rejection.other, &parse.moves);
    }
    LostSentence *sentence = &rejection.sentence;
    sentence->rejected_at = parse.shifted;
    if (sentence->derivation.count > 0) {
        sentence->token_count = tokens.count - 1;
        sentence->departure = departure_of(machine, &parse.moves, &sentence->derivation);
        sentence->blame = blame_departure(findings, machine, &tokens, sentence->departure);
        /* A GLR run shows one stack, which need not be the one that is cut off. */
        if (!machine->grammar->is_glr)
            rejection.step = step_of_departure(run, rejection.error_step, sentence->departure);
    }
    table_parse_free(&parse);
    VECTOR_FREE(&tokens);
    return rejection;
}

void rejection_free(Rejection *rejection) {
    VECTOR_FREE(&rejection->sentence.derivation);
    VECTOR_FREE(&rejection->other);
    *rejection = (Rejection){.step = NO_STEP};
}

LalrOutcome lalr_outcome_of(const Run *run, const BuildOptions *options) {
    const Machine *lalr = machine_of_bison(run->machine, options);
    LalrOutcome outcome = {LALR_AGREES, 0};
    if (!lalr)
        return outcome;
    IntVector tokens = tokens_of_run(run);
    TableParse own = {0}, of_bison = {0};
    const ParseResult results[] = {
        table_parse(&own, run->machine->plain ? run->machine->plain : run->machine, &tokens),
        table_parse(&of_bison, lalr, &tokens)};
    if (results[0] == PARSE_UNKNOWN || results[1] == PARSE_UNKNOWN)
        outcome.kind = LALR_AGREES;
    else if (results[1] == PARSE_REJECTED && own.shifted != of_bison.shifted)
        outcome = (LalrOutcome){LALR_REJECTS, of_bison.shifted};
    else if (results[1] == PARSE_ACCEPTED && results[0] == PARSE_REJECTED)
        outcome.kind = LALR_ACCEPTS;
    else if (results[1] == PARSE_ACCEPTED &&
             postfix_common(&own.moves, &of_bison.moves) < own.moves.count)
        outcome.kind = LALR_REGROUPS;
    table_parse_free(&own);
    table_parse_free(&of_bison);
    VECTOR_FREE(&tokens);
    return outcome;
}
