#include "core/suite/coverage.h"

#include "core/derive/parsing/table_parse.h"
#include "core/grammar/declarations.h"

typedef struct {
    const UserInputs *inputs;
    const Findings *findings;
    Coverage coverage;
    TableParse parses[2]; /* by the machine, and by Bison's */
    IntVector stack;
    int input, position, later;
} Tally;

static void use(const Tally *tally, Usage *usage) {
    const UserInput *list = tally->inputs->list.items;
    if (usage->last == tally->input + 1)
        return;
    usage->last = tally->input + 1;
    if (usage->count++ == 0 || list[tally->input].tokens.count < list[usage->shortest].tokens.count)
        *usage = (Usage){usage->count, usage->last, tally->input, tally->position, tally->later};
}

static void use_decision(Tally *tally, const Machine *machine, StateId state) {
    const Grammar *grammar = machine->grammar;
    const SymbolId token =
        token_at(&tally->inputs->list.items[tally->input].tokens, tally->position);
    const Decision *decision = machine_decision(machine, state, token);
    const Finding *finding =
        decision && tally->findings
            ? findings_find(tally->findings, machine->states[state].origin, token)
            : NULL;
    if (finding)
        use(tally, &tally->coverage.causes[finding->cause]);
    for (int i = 0; decision && i < decision->contender_count; i++) {
        const Contender *loser = &decision->contenders[i];
        const RuleId rule =
            loser->action.kind == ACTION_REDUCE ? loser->action.target : loser->rival;
        if (rule == NO_RULE ||
            (loser->fate != FATE_LOST_TO_PRECEDENCE && loser->fate != FATE_LOST_TO_ASSOCIATIVITY &&
             loser->fate != FATE_FORBIDDEN))
            continue;
        use(tally, &tally->coverage.levels[grammar->symbols[token].precedence.level]);
        use(tally, &tally->coverage.levels[grammar->rules[rule].precedence.level]);
    }
}

static void pass_move(Tally *tally, PostfixMove move) {
    tally->position += move_shifts(move);
    tally->later = move_shifts(move) ? 0 : tally->later + 1;
}

static void count_decisions(Tally *tally, const Machine *machine, const Postfix *moves) {
    tally->stack.count = tally->position = tally->later = 0;
    VECTOR_PUSH(&tally->stack, 0);
    for (int i = 0;; i++) {
        if (machine->states[VECTOR_LAST(&tally->stack)].decision_count > 0)
            use_decision(tally, machine, VECTOR_LAST(&tally->stack));
        if (i == moves->count || moves->items[i] == 0)
            return;
        move_apply(machine, moves->items[i], &tally->stack);
        pass_move(tally, moves->items[i]);
    }
}

static void count_rules(Tally *tally, const Postfix *moves) {
    tally->position = tally->later = 0;
    for (int i = 0; i < moves->count; pass_move(tally, moves->items[i++]))
        if (!move_shifts(moves->items[i])) {
            tally->coverage.reductions[moves->items[i]]++;
            use(tally, &tally->coverage.rules[moves->items[i]]);
        }
}

static InputVerdict try_input(Tally *tally, const Machine *machine, const Machine *foremost) {
    const UserInput *input = &tally->inputs->list.items[tally->input];
    if (input->problem)
        return INPUT_UNREADABLE;
    const bool has_two = machine != foremost;
    const ParseResult own = table_parse(&tally->parses[0], machine, &input->tokens);
    const ParseResult of_bison =
        has_two ? table_parse(&tally->parses[1], foremost, &input->tokens) : own;
    if (own == PARSE_ACCEPTED && !input->is_invalid)
        count_rules(tally, &tally->parses[0].moves);
    count_decisions(tally, foremost, &tally->parses[has_two].moves);
    if (own == PARSE_UNKNOWN || of_bison == PARSE_UNKNOWN)
        return INPUT_UNDECIDED;
    return own == of_bison         ? (own == PARSE_ACCEPTED ? INPUT_ACCEPTED : INPUT_REJECTED)
           : own == PARSE_ACCEPTED ? INPUT_REJECTED_BY_BISON
                                   : INPUT_ACCEPTED_BY_BISON;
}

Coverage coverage_find(const UserInputs *inputs, const Machine *machine,
                       const BuildOptions *options, const Findings *findings) {
    const Grammar *grammar = machine->grammar;
    Tally tally = {inputs, .findings = findings};
    Coverage *coverage = &tally.coverage;
    coverage->verdicts = ARENA_NEW(&coverage->arena, InputVerdict, inputs->list.count);
    coverage->reductions = ARENA_NEW(&coverage->arena, long, grammar->rule_count);
    coverage->rules = ARENA_NEW(&coverage->arena, Usage, grammar->rule_count);
    coverage->causes = findings ? ARENA_NEW(&coverage->arena, Usage, findings->cause_count) : NULL;
    coverage->levels = ARENA_NEW(&coverage->arena, Usage, grammar->declarations->level_count + 1);
    const Machine *foremost = machine_foremost(machine, options);
    for (; tally.input < inputs->list.count &&
           budget_report(options->budget, tally.input, inputs->list.count);
         tally.input++)
        coverage->verdicts[tally.input] =
            try_input(&tally, machine->plain ? machine->plain : machine, foremost);
    table_parse_free(&tally.parses[0]);
    table_parse_free(&tally.parses[1]);
    VECTOR_FREE(&tally.stack);
    return *coverage;
}

void coverage_free(Coverage *coverage) {
    arena_free(&coverage->arena);
    *coverage = (Coverage){0};
}
