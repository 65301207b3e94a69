#include "core/derive/parsing/table_parse.h"

#include "core/derive/parsing/recogniser.h"

/* Nested nullable rules can make a finite run of reductions exponentially long. */
enum { MOST_REDUCTIONS_IN_A_ROW = 100000 };

static Terminal read_token(const void *tokens, int position) {
    return (Terminal){token_at(tokens, position), NO_SUBTOKEN};
}

static bool are_tokens(const Grammar *grammar, const IntVector *symbols) {
    for (int i = 0; i < symbols->count; i++)
        if (!grammar_is_token(grammar, symbols->items[i]))
            return false;
    return true;
}

static long glr_steps(const IntVector *tokens) {
    enum { STEPS_PER_TOKEN = 20000, MOST_STEPS = 25000000 };
    return STEPS_PER_TOKEN * (long)int_min(tokens->count + 5, MOST_STEPS / STEPS_PER_TOKEN);
}

static ParseResult parse_as_glr(TableParse *parse, const Machine *machine,
                                const IntVector *tokens) {
    Forest forest = {0};
    Recogniser recogniser = recogniser_open(machine, glr_steps(tokens), NULL);
    recogniser.forest = &forest;
    parse->moves.count = 0;
    const Recognition recognition = recognise(&recogniser, tokens, &parse->moves);
    const Resolution resolution =
        recognition == DERIVED
            ? forest_resolve(&forest, machine->grammar, &parse->moves, &parse->rival, &parse->tie)
            : FOREST_UNKNOWN;
    parse->steps += glr_steps(tokens) - recogniser.steps_left;
    parse->shifted = resolution == FOREST_AMBIGUOUS ? parse->tie.end
                                                    : recogniser.reached + (recognition == DERIVED);
    parse->rival.count *= resolution == FOREST_AMBIGUOUS;
    recogniser_free(&recogniser);
    forest_free(&forest);
    return resolution == FOREST_RESOLVED                                  ? PARSE_ACCEPTED
           : resolution == FOREST_AMBIGUOUS || recognition == NOT_DERIVED ? PARSE_REJECTED
                                                                          : PARSE_UNKNOWN;
}

/* $undefined is in no rule of a real grammar, so the parse stops there. */
void glr_expected(const Machine *machine, const IntVector *tokens, Word *expected) {
    Forest forest = {0};
    IntVector stopped = {0};
    Postfix moves = {0};
    ints_assign(&stopped, tokens);
    VECTOR_PUSH(&stopped, SYMBOL_UNDEFINED);
    Recogniser recogniser = recogniser_open(machine, 2 * glr_steps(tokens), NULL);
    recogniser.forest = &forest;
    const bool is_there = recognise(&recogniser, &stopped, &moves) == NOT_DERIVED &&
                          recogniser.reached == tokens->count;
    for (SymbolId token = 0; token < machine->grammar->token_count && is_there; token++)
        if (recogniser_expects(&recogniser, token))
            bitset_add(expected, token);
    recogniser_free(&recogniser);
    forest_free(&forest);
    VECTOR_FREE(&stopped);
    VECTOR_FREE(&moves);
}

ParseResult table_parse(TableParse *parse, const Machine *machine, const IntVector *tokens) {
    Engine *engine = &parse->engine;
    engine->machine = machine;
    parse->moves.count = parse->rival.count = parse->shifted = engine->entries.count = 0;
    parse->steps = 0;
    parse->first_fallback = -1;
    Track track = {.stack = engine_push(engine, NO_STACK, 0, NO_SUBTOKEN)};
    Upcoming upcoming = {read_token(tokens, 0), read_token, tokens, 0};
    for (int reductions = 0; engine_top(engine, track.stack).state != machine->final_state;) {
        if (!grammar_is_token(machine->grammar, upcoming.next.token) ||
            reductions > MOST_REDUCTIONS_IN_A_ROW)
            return PARSE_UNKNOWN;
        const Choice choice = engine_choose(engine, track.stack, &upcoming);
        if (choice.token != upcoming.next.token && parse->first_fallback < 0)
            parse->first_fallback = parse->moves.count;
        parse->steps = parse->moves.count;
        parse->last = choice.action;
        if (choice.decision && choice.decision->is_conflict && machine->grammar->is_glr)
            return are_tokens(machine->grammar, tokens) ? parse_as_glr(parse, machine, tokens)
                                                        : PARSE_UNKNOWN;
        if (choice.decision && choice.decision->at_run_time)
            return PARSE_UNKNOWN;
        const bool shifts = choice.action.kind == ACTION_SHIFT;
        const TrackOutcome outcome = shifts && parse->shifted >= tokens->count + SPARE_ENDS
                                         ? TRACK_STOPS
                                         : engine_take(engine, &track, choice.action, NO_SUBTOKEN);
        if (outcome != TRACK_STOPS)
            VECTOR_PUSH(&parse->moves, shifts ? move_shifting(choice.token) : choice.action.target);
        if (outcome != TRACK_GOES_ON)
            return PARSE_REJECTED;
        reductions = shifts ? 0 : reductions + 1;
        upcoming.position = parse->shifted += shifts;
        upcoming.next = read_token(tokens, upcoming.position);
    }
    VECTOR_PUSH(&parse->moves, 0);
    parse->steps = parse->moves.count;
    return PARSE_ACCEPTED;
}

void table_parse_free(TableParse *parse) {
    VECTOR_FREE(&parse->moves);
    engine_free(&parse->engine);
    VECTOR_FREE(&parse->rival);
}
