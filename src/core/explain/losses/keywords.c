/* Lemon takes a keyword for its %fallback only where its table has no entry for the keyword. This
 * looks at each state that acts on both, for an input that needs the other choice. */
#include "core/explain/losses/search.h"
#include "core/lr/tools/tools.h"

enum { ROUNDS = 12, STEPS = 5000000 };

/* With `meant` at the keyword's place, the input is one that the rules derive. Where that is a
 * name, the parser must accept it, or something else is at fault. */
static bool finds_input(LossSearch *search, StateId state, SymbolId keyword, SymbolId meant,
                        int *position) {
    const Action action = machine_action(search->machine, state, meant);
    for (int round = 0; round < ROUNDS; round++) {
        if (!sample_action(search->sampler, state, meant, action, round) ||
            (*position = sample_position(search->sampler, state, meant, action)) < 0)
            continue;
        const Postfix *sample = &search->sampler->writer.moves;
        postfix_tokens(sample, &search->tokens);
        search->steps += 2L * sample->count;
        if (meant != keyword &&
            table_parse(&search->parse, search->machine, &search->tokens) != PARSE_ACCEPTED)
            continue;
        search->tokens.items[*position] = keyword;
        if (table_parse(&search->parse, search->machine, &search->tokens) == PARSE_REJECTED &&
            (meant != keyword ||
             (search->parse.first_fallback >= 0 &&
              search->parse.first_fallback <= postfix_common(&search->parse.moves, sample))))
            return true;
    }
    return false;
}

/* Returns whether some state may take it the wrong way. */
static bool study_keyword(LossSearch *search, SymbolId keyword, bool is_meant_as_name,
                          long last_step) {
    const Machine *machine = search->machine;
    const SymbolId name = machine->grammar->symbols[keyword].fallback,
                   meant = is_meant_as_name ? name : keyword;
    Mistaking found = {keyword, is_meant_as_name, .state_count = 0};
    bool is_suspect = false;
    for (StateId state = 0; state < machine->state_count && (name || !is_meant_as_name); state++) {
        const Action wanted = machine_action(machine, state, meant);
        if ((wanted.kind != ACTION_SHIFT && wanted.kind != ACTION_REDUCE) ||
            action_equal(wanted, machine_action_or_fallback(machine, state, keyword)))
            continue;
        int position = 0;
        is_suspect = true;
        if (search->steps + sampler_steps(search->sampler) > last_step ||
            budget_cancelled(search->budget) ||
            !finds_input(search, state, keyword, meant, &position))
            continue;
        if (found.state_count++ > 0 && found.tokens.count <= search->tokens.count)
            continue;
        found.tokens = (IntVector){
            ARENA_COPY(&search->losses->arena, search->tokens.items, search->tokens.count),
            search->tokens.count, 0};
        found.position = position;
    }
    if (found.state_count > 0)
        VECTOR_PUSH(&search->losses->mistakings, found);
    return is_suspect;
}

void losses_study_keywords(LossSearch *search, long effort) {
    const long last_step = search->steps + sampler_steps(search->sampler) + STEPS * effort;
    const int token_count = search->machine->grammar->token_count;
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < token_count; token++)
        search->losses->is_none_proved &= !study_keyword(search, token, false, last_step);
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < token_count; token++)
        study_keyword(search, token, true, last_step);
}
