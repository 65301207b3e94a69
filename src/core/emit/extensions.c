#include "core/emit/extensions.h"

#include "core/emit/describe.h"
#include "core/grammar/extensions.h"
#include "core/lr/deferred.h"

static void set_flag(Emitter *emitter, const char *name) {
    record_number(emitter->model, name, 1);
}

void describe_extension_table(Emitter *emitter, const char *name, const int *values, int count) {
    static const int PLACEHOLDER = 0; /* C has no empty arrays */
    Record *table = record_append(emitter->model, "extension_tables");
    record_text(table, "name", name);
    record_numbers(table, "values",
                   count ? ARENA_COPY(emitter->arena, values, count) : &PLACEHOLDER,
                   int_max(count, 1));
}

static int terminal_code(const Grammar *grammar, Terminal terminal) {
    return terminal.subtoken == NO_SUBTOKEN
               ? grammar->symbols[terminal.token].code
               : grammar->extensions->subtokens[terminal.subtoken].code;
}

/* Marks the tokens that LR(k) decisions look at beyond the first. */
static Word *peeked_tokens(const Emitter *emitter) {
    Word *tokens = ARENA_NEW(emitter->arena, Word, emitter->grammar->set_words);
    for (int i = 0; i < emitter->tables->choices.count; i++) {
        const Decision *decision = emitter->tables->choices.items[i].decision;
        LookaheadNodes nodes =
            decision->tree ? lookahead_nodes(decision->tree) : (LookaheadNodes){0};
        for (int node = 1; node < nodes.count; node++)
            bitset_add(tokens, nodes.items[node]->token);
        VECTOR_FREE(&nodes);
    }
    return tokens;
}

static void describe_oracles(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    const Word *peeked = peeked_tokens(emitter);
    emitter_need(emitter, "has_oracles", "%oracle", grammar->extensions->oracles[0].location);
    set_flag(emitter, "trials");
    for (int i = 0; i < grammar->extensions->oracle_count; i++) {
        const Oracle *oracle = &grammar->extensions->oracles[i];
        Record *record = record_append(emitter->model, "oracles");
        record_number(record, "from_token", oracle->from.token);
        record_number(record, "from_one_subtoken", oracle->from.subtoken != NO_SUBTOKEN);
        record_number(record, "from_code", terminal_code(grammar, oracle->from));
        record_text(record, "from_name", terminal_name(grammar, oracle->from));
        record_number(record, "to_token", oracle->to.token);
        record_number(record, "to_subtoken", oracle->to.subtoken);
        record_number(record, "to_code", terminal_code(grammar, oracle->to));
        record_text(record, "to_name", terminal_name(grammar, oracle->to));
        emitter_lookahead_code(emitter, record, "code", oracle->code, oracle->from.token);
        if (bitset_has(peeked, oracle->from.token) || bitset_has(peeked, oracle->to.token))
            diagnose_warning(emitter->diagnostics, "other", oracle->location,
                             "an LR(k) decision looks ahead at one of these tokens, and does so "
                             "without asking this oracle");
    }
}

/* Node kinds count from 1, since 0 is the root that gathers loose trees. Maps count from -1. */
static int encode_tree_action(TreeAction tree) {
    return tree.map != NO_MAP ? -1 - tree.map : tree.node + 1;
}

static void describe_tree_tables(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    const Extensions *extensions = grammar->extensions;
    IntVector values = {0};
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        VECTOR_PUSH(&values, encode_tree_action(extensions->rules[rule].tree));
    describe_extension_table(emitter, "rule_tree", values.items, values.count);
    values.count = 0;
    for (SymbolId token = 0; token < grammar->token_count; token++) {
        VECTOR_PUSH(&values, encode_tree_action(extensions->tokens[token].tree));
        if (VECTOR_LAST(&values))
            set_flag(emitter, "token_nodes");
    }
    describe_extension_table(emitter, "token_tree", values.items, values.count);
    values.count = 0;
    for (int map = 0; map < extensions->map_count; map++)
        for (SubtokenId subtoken = 0; subtoken < extensions->subtoken_count; subtoken++)
            VECTOR_PUSH(&values, extensions->maps[map].nodes[subtoken] + 1);
    describe_extension_table(emitter, "map_nodes", values.items, values.count);
    record_number(emitter->model, "maps", extensions->map_count);
    VECTOR_FREE(&values);
}

static bool start_always_has_node(const Grammar *grammar) {
    const Symbol *start = &grammar->symbols[grammar->start];
    for (int i = 0; i < start->rule_count; i++)
        if (grammar->extensions->rules[start->rules[i]].tree.node == NO_TREE_NODE)
            return false;
    return true;
}

static void describe_trees(Emitter *emitter) {
    static const char *const EXTERNALS[] = {"tree",      "tree_name",  "tree_walk",
                                            "tree_free", "tree_print", "root"};
    const Grammar *grammar = emitter->grammar;
    const Extensions *extensions = grammar->extensions;
    emitter_need(emitter, "trees", "tree building with =>", extensions->tree_location);
    if (setting_push(emitter->grammar))
        diagnose_error(emitter->diagnostics, extensions->tree_location,
                       "a push parser cannot build trees with =>");
    emitter_attribute(emitter, "t", "int", "yyno_height", "yynew_height");
    for (int node = 0; node < extensions->node_count; node++)
        record_text(record_append(emitter->model, "nodes"), "name", extensions->nodes[node]);
    for (int i = 0; i < COUNT_OF(EXTERNALS); i++)
        record_text(record_append(emitter->model, "externals"), "name", EXTERNALS[i]);
    describe_tree_tables(emitter);
    record_number(emitter->model, "start_has_node", start_always_has_node(grammar));
    const char *result = grammar_define(grammar, "api.tree.result");
    record_text(emitter->model, "tree_result", result);
    if ((!result || !*result) && field_is_true(record_find(emitter->model, "pure")))
        diagnose_error(emitter->diagnostics, extensions->tree_location,
                       "a pure parser has no global yyroot; say where the tree goes, as in "
                       "%%define api.tree.result {*result} with %%parse-param {yytree **result}");
}

static void report_conflict_on_error(Emitter *emitter, StateId state, const Decision *decision) {
    const Grammar *grammar = emitter->grammar;
    const bool can_shift = decision->contenders[0].action.kind == ACTION_SHIFT;
    for (int i = can_shift; i < decision->contender_count; i++) {
        const Location location = grammar->rules[decision->contenders[i].action.target].location;
        if (i > can_shift)
            diagnose_note(emitter->diagnostics, location, "it could also reduce by this rule");
        else
            diagnose_error(emitter->diagnostics, location,
                           "conflict on error in state %d: LR(1) recovery cannot tell whether to "
                           "reduce by this rule%s",
                           state, can_shift ? " or to shift error" : "");
    }
}

static void describe_recovery(Emitter *emitter) {
    static const char *const FLAGS[] = {"own_recovery", "lac", "trials", "expectations", "names"};
    emitter_need(emitter, "lr1_recovery", "%define parse.recovery lr1",
                 grammar_setting(emitter->grammar, "parse.recovery")->location);
    for (int i = 0; i < COUNT_OF(FLAGS); i++)
        set_flag(emitter, FLAGS[i]);
    for (StateId state = 0; state < emitter->machine->state_count; state++) {
        const Decision *decision = machine_decision(emitter->machine, state, SYMBOL_ERROR);
        if (decision && (decision->is_conflict || decision->at_run_time))
            report_conflict_on_error(emitter, state, decision);
    }
}

void describe_extensions(Emitter *emitter) {
    const Extensions *extensions = emitter->grammar->extensions;
    if (!extensions)
        return;
    if (extensions->subtoken_count) {
        describe_subtokens(emitter);
        describe_run_time_precedence(emitter);
    }
    if (extensions->oracle_count)
        describe_oracles(emitter);
    if (extensions->tree_location.length)
        describe_trees(emitter);
    if (extensions->lr1_recovery)
        describe_recovery(emitter);
}
