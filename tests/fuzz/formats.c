/* Opens any bytes as the debugger does: once by guessing, and once in a syntax that their length
 * chooses. Whatever is accepted must lie within the file, build, and bear a search for fixes. */
#include "core/fix/fix.h"
#include "core/grammar/declarations.h"
#include "core/lr/tools/tools.h"

enum { FEW_STATES = 200, FEW_RULES = 40 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void out_of_memory(void) {
    abort();
}

static void require(bool condition) {
    if (!condition)
        abort();
}

static void require_within(const Source *source, Location place) {
    require(place.offset >= 0 && place.length >= 0 &&
            place.offset + place.length <= source->length);
}

static void check_places(const Grammar *grammar) {
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++) {
        require_within(grammar->source, rule->location);
        require_within(grammar->source, rule->removal);
        require_within(grammar->source, rule->lhs_mention.location);
        for (int i = 0; i < rule->length; i++)
            require_within(grammar->source, rule->mentions[i].location);
    }
    for (SymbolId id = 0; id < grammar->symbol_count; id++) {
        require(grammar_find_symbol(grammar, grammar->symbols[id].name) == id);
        require(grammar_is_token(grammar, id) || grammar->symbols[id].rule_count > 0);
    }
}

static void fix_first_conflict(const Machine *machine, const BuildOptions *options) {
    const Machine *lalr = machine->lalr;
    for (StateId id = 0; id < lalr->state_count; id++) {
        for (int i = 0; i < lalr->states[id].decision_count; i++) {
            if (!lalr->states[id].decisions[i].is_conflict)
                continue;
            const FixTarget target = {.state = id, .token = lalr->states[id].decisions[i].token};
            fixes_free(fixes_find(machine, options, target));
            return;
        }
    }
}

static void try_opening(const Source *source, ReadOptions reading) {
    Diagnostics diagnostics = {0};
    Buffer text = {0};
    Grammar *grammar = grammar_open(source, &reading, &diagnostics);
    require(diagnostics.error_count ==
            (grammar ? grammar->error_count : int_max(diagnostics.error_count, 1)));
    if (grammar) {
        check_places(grammar);
        const BuildOptions options = {algorithm_default(grammar),
                                      .units = units_default(grammar, UNITS_KEEP),
                                      .state_limit = FEW_STATES};
        Machine *machine = machine_build(grammar, &options, &text);
        if (machine)
            warn_of_tool_differences(machine, &options, &diagnostics);
        if (machine && grammar->rule_count <= FEW_RULES)
            fix_first_conflict(machine, &options);
        machine_free(machine);
    }
    diagnostics_format(&diagnostics, source, &text);
    require(!strchr(buffer_text(&text), '\x1b'));
    grammar_free(grammar);
    diagnostics_free(&diagnostics);
    buffer_free(&text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Buffer problem = {0};
    Source *source = source_from_bytes("fuzz.y", (const char *)data, size, &problem);
    if (source) {
        try_opening(source, (ReadOptions){0});
        try_opening(source, (ReadOptions){true, .syntax = (Syntax)(size % SYNTAX_COUNT)});
    }
    source_free(source);
    buffer_free(&problem);
    return 0;
}
