#include "core/lr/build.h"

#include "core/grammar/declarations.h"
#include "core/lr/lalr.h"
#include "core/lr/lanes/split.h"
#include "core/lr/lookahead/apply.h"
#include "core/lr/merging/regenerate.h"
#include "core/lr/units/units.h"

static const char *const algorithm_names[ALGORITHM_COUNT] = {
    [ALGORITHM_LR0] = "lr0",
    [ALGORITHM_SLR] = "slr",
    [ALGORITHM_LALR] = "lalr",
    [ALGORITHM_CANONICAL] = "canonical",
    [ALGORITHM_PGM] = "pgm",
    [ALGORITHM_LANE_PGM] = "lane-pgm",
    [ALGORITHM_LANE_TABLE] = "lane-table",
    [ALGORITHM_HONALEE] = "honalee",
};

const char *algorithm_name(Algorithm algorithm) {
    return algorithm_names[algorithm];
}

bool algorithm_from_name(const char *name, Algorithm *algorithm) {
    for (Algorithm each = 0; each < ALGORITHM_COUNT; each++) {
        if (strcmp(name, algorithm_names[each]) == 0) {
            *algorithm = each;
            return true;
        }
    }
    return false;
}

Algorithm algorithm_default(const Grammar *grammar) {
    const char *type = grammar_define(grammar, "lr.type");
    if (type && strcmp(type, "lalr") == 0)
        return ALGORITHM_LALR;
    if (type && strcmp(type, "canonical-lr") == 0)
        return ALGORITHM_CANONICAL;
    if (type || grammar->syntax == SYNTAX_YACC)
        return ALGORITHM_LANE_TABLE;
    return grammar->syntax == SYNTAX_MENHIR ? ALGORITHM_PGM : ALGORITHM_LALR;
}

/* Bison refuses our extensions and Python, and has one token of lookahead. */
bool parser_is_open(const Grammar *grammar, const BuildOptions *options) {
    return options->algorithm_is_default && options->lookahead <= 1 &&
           grammar->syntax == SYNTAX_YACC && !grammar_define(grammar, "lr.type") &&
           !grammar_needs_ltyacc(grammar) && grammar->dialect != DIALECT_PYTHON;
}

/* The lane table splits a state only where that changes an action. */
const Machine *machine_of_bison(const Machine *machine, const BuildOptions *options) {
    machine = machine->plain ? machine->plain : machine;
    return parser_is_open(machine->grammar, options) &&
                   machine->total_count != machine->lalr->total_count
               ? machine->lalr
               : NULL;
}

const Machine *machine_foremost(const Machine *machine, const BuildOptions *options) {
    const Machine *of_bison = machine_of_bison(machine, options);
    return of_bison ? of_bison : machine->plain ? machine->plain : machine;
}

UnitElimination units_default(const Grammar *grammar, UnitElimination wanted) {
    if (grammar->is_glr)
        return UNITS_KEEP; /* a unit rule can have a %dprec */
    if (wanted != UNITS_KEEP && wanted != UNITS_OF_MULTITERMINALS)
        return wanted;
    return grammar->has_multiterminals ? UNITS_OF_MULTITERMINALS : UNITS_KEEP;
}

static Machine *construct(Machine *lalr, const BuildOptions *options) {
    switch (options->algorithm) {
    case ALGORITHM_LR0:
        return lr0_from_lalr(lalr);
    case ALGORITHM_SLR:
        return slr_from_lalr(lalr);
    case ALGORITHM_LALR:
        return lalr;
    case ALGORITHM_LANE_TABLE:
        return lane_table_split(lalr, options);
    default:
        return regenerate(lalr, options);
    }
}

static void explain_failure(const BuildOptions *options, bool had_lalr, Buffer *problem) {
    if (budget_cancelled(options->budget)) {
        buffer_string(problem, "cancelled");
        return;
    }
    buffer_printf(problem,
                  "the %s machine needs more than %d states; raise --state-limit "
                  "(:limit in the debugger)",
                  algorithm_name(options->algorithm), options->state_limit);
    if (had_lalr && options->algorithm != ALGORITHM_LANE_TABLE)
        buffer_string(problem, ", or use lane-table, which acts as canonical LR(1) "
                               "does with far fewer states");
}

Machine *machine_build(const Grammar *grammar, const BuildOptions *options, Buffer *problem) {
    BuildOptions settled = *options;
    settled.state_limit = build_state_limit(options);
    Measure excess = MEASURE_NONE;
    Machine *machine = lalr_build_within(grammar, settled.state_limit, &excess);
    if (!machine && excess != MEASURE_STATES) {
        size_limit_describe(excess, settled.state_limit, problem);
        return NULL;
    }
    bool had_lalr = machine != NULL;
    if (machine)
        machine = construct(machine, &settled);
    if (machine && settled.lookahead > 1) {
        machine = lookahead_apply(machine, &settled, problem);
        if (!machine)
            return NULL;
    }
    if (machine && settled.units != UNITS_KEEP)
        machine = units_eliminate(machine, &settled);
    if (!machine)
        explain_failure(&settled, had_lalr, problem);
    return machine;
}
