/* Reads any bytes as a grammar. Whatever is accepted must be well formed and must build, and if it
 * is small, the searches run on it so that their assertions do. */
#include "core/explain/listing.h"
#include "core/fix/fix.h"
#include "core/grammar/declarations.h"
#include "core/lr/build.h"

enum { FEW_STATES = 300, SEARCHED_STATES = 40 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void out_of_memory(void) {
    abort();
}

static void require(bool condition) {
    if (!condition)
        abort();
}

static bool lies_within(Location inner, Location outer) {
    return inner.length >= 0 && inner.offset >= outer.offset &&
           inner.offset + inner.length <= outer.offset + outer.length;
}

static void check_rule(const Grammar *grammar, const Rule *rule) {
    require(rule->lhs >= grammar->token_count && rule->lhs < grammar->symbol_count);
    require(lies_within(rule->location, (Location){0, grammar->source->length}));
    for (int i = 0; i < rule->length; i++) {
        require(rule->rhs[i] >= 0 && rule->rhs[i] < grammar->symbol_count);
        require(lies_within(rule->mentions[i].location, rule->location));
    }
    for (int i = 0; i < rule->action.reference_count; i++)
        require(lies_within(rule->action.references[i].location, rule->action.location));
}

static void search(const Machine *machine, const BuildOptions *options, Buffer *scratch) {
    Listing listing;
    if (listing_open(&listing, machine, options, scratch)) {
        findings_explain(listing.findings, (ExplainOptions){.lookahead = 2}, NULL);
        Losses *losses = losses_find(listing.findings, machine, 1, NULL);
        if (listing.findings->cause_count > 0)
            fixes_free(fixes_for_cause(&(FixRequest){machine, *options, losses, 0, NULL, false}));
        losses_free(losses);
    }
    listing_free(&listing);
}

static void check_grammar(const Grammar *grammar, Buffer *scratch) {
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        check_rule(grammar, &grammar->rules[rule]);
    for (SymbolId id = 0; id < grammar->symbol_count; id++) {
        require(grammar_find_symbol(grammar, grammar->symbols[id].name) == id);
        require(grammar_is_token(grammar, id) || grammar->symbols[id].rule_count > 0);
    }
    free(grammar_follow_sets(grammar));
    const BuildOptions options = {.algorithm = ALGORITHM_LANE_TABLE, .state_limit = FEW_STATES};
    Machine *machine = machine_build(grammar, &options, scratch);
    if (machine && machine->state_count <= SEARCHED_STATES)
        search(machine, &options, scratch);
    if (machine)
        machine_free(machine);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Buffer text = {0};
    Source *source = source_from_bytes("fuzz.y", (const char *)data, size, &text);
    if (source) {
        Diagnostics diagnostics = {0};
        Grammar *grammar = grammar_read(source, &diagnostics);
        require(!grammar == (diagnostics.error_count > 0));
        diagnostics_format(&diagnostics, source, &text);
        require(!strchr(buffer_text(&text), '\x1b'));
        if (grammar)
            check_grammar(grammar, &text);
        grammar_free(grammar);
        diagnostics_free(&diagnostics);
    }
    source_free(source);
    buffer_free(&text);
    return 0;
}
