#include "core/yacc/counterexamples.h"

#include "core/base/unicode.h"
#include "core/explain/findings.h"
#include "core/lr/build.h"

typedef struct {
    Machine *own_lr1; /* built here, where the user's machine is of another kind */
    Findings *findings;
} Analysis;

static bool has_conflicts(const Machine *machine) {
    return machine->shift_reduce + machine->reduce_reduce > 0;
}

/* `findings` stays NULL if there is nothing to explain, or if the LR(1) machine is too large. */
static Analysis analyse(const Machine *machine) {
    Analysis analysis = {0};
    if (!has_conflicts(machine))
        return analysis;
    if (machine->algorithm != ALGORITHM_LANE_TABLE || machine->lookahead > 1) {
        Buffer problem = {0};
        machine = analysis.own_lr1 = machine_build(
            machine->grammar, &(BuildOptions){.algorithm = ALGORITHM_LANE_TABLE}, &problem);
        buffer_free(&problem);
    }
    if (machine) {
        analysis.findings = findings_list(machine);
        findings_explain(analysis.findings, (ExplainOptions){0}, NULL);
    }
    return analysis;
}

static void analysis_free(Analysis *analysis) {
    if (analysis->findings)
        findings_free(analysis->findings);
    machine_free(analysis->own_lr1);
}

static bool is_conflict_of(const Findings *findings, const Finding *finding,
                           const Machine *machine) {
    return finding_verdict(finding) != VERDICT_SILENT &&
           finding_remains(findings, finding, machine);
}

static void write_name(const Grammar *grammar, SymbolId symbol, Buffer *out) {
    const char *name = grammar->symbols[symbol].name;
    buffer_char(out, ' ');
    escape_for_terminal(out, name, strlen(name));
}

/* The leaves, with a dot at the conflict, and perhaps each rule as "lhs [ ... ]" around its own. */
static void write_tree(const Grammar *grammar, const Tree *tree, bool with_rules, Buffer *out) {
    for (TreeWalk walk = tree_walk(tree, tree_root(tree)); tree_walk_next(&walk);) {
        const TreeNode *node = &tree->nodes.items[walk.node];
        bool is_leaf = node->rule == NO_RULE;
        if (walk.visit == VISIT_MARK)
            buffer_string(out, " .");
        else if (walk.visit == VISIT_ENTER && (is_leaf || with_rules))
            write_name(grammar, node->symbol, out);
        if (walk.visit != VISIT_MARK && with_rules && !is_leaf)
            buffer_string(out, walk.visit == VISIT_ENTER ? " [" : " ]");
    }
    buffer_char(out, '\n');
}

static void write_heading(const Grammar *grammar, const Finding *finding, Buffer *out) {
    buffer_printf(out, "%s/reduce conflict on token", finding->shift ? "shift" : "reduce");
    write_name(grammar, finding->token, out);
    buffer_printf(out, " in LALR(1) state %d: %s", finding->state, finding_verdict_word(finding));
}

typedef struct {
    const Grammar *grammar;
    Buffer *out;
} Writer;

static void write_readings(void *context, const Explanation *explanation) {
    const Writer *writer = context;
    for (int i = 0; i < explanation->reading_count; i++) {
        const Reading *reading = &explanation->readings[i];
        if (i == 0 || explanation->verdict != VERDICT_AMBIGUOUS) {
            buffer_string(writer->out, "Example:");
            write_tree(writer->grammar, &reading->phrase, false, writer->out);
        }
        if (reading->action.kind == ACTION_REDUCE)
            buffer_printf(writer->out, "  reducing by rule %d:", reading->action.target);
        else
            buffer_string(writer->out, "  shifting:");
        write_tree(writer->grammar, &reading->phrase, true, writer->out);
    }
}

void counterexamples_write(const Machine *machine, Buffer *out) {
    machine = machine->plain ? machine->plain : machine;
    Analysis analysis = analyse(machine);
    const Findings *findings = analysis.findings;
    const char *gap = "";
    for (int i = 0; findings && i < findings->count; i++) {
        const Finding *finding = &findings->list[i];
        if (!is_conflict_of(findings, finding, machine))
            continue;
        buffer_string(out, gap);
        write_heading(machine->grammar, finding, out);
        buffer_char(out, '\n');
        finding_visit_explanation(findings, finding, write_readings,
                                  &(Writer){machine->grammar, out});
        gap = "\n";
    }
    analysis_free(&analysis);
}

static void warn_of(const Findings *findings, const Finding *finding, Diagnostics *diagnostics) {
    const Grammar *grammar = findings->lr1->grammar;
    Buffer text = {0};
    write_heading(grammar, finding, &text);
    diagnose_warning(diagnostics, "counterexamples", grammar->rules[finding->rules[0]].location,
                     "%s", buffer_text(&text));
    buffer_truncate(&text, 0);
    finding_visit_explanation(findings, finding, write_readings, &(Writer){grammar, &text});
    for (const char *line = buffer_text(&text); *line; line = strchr(line, '\n') + 1)
        diagnose_note(diagnostics, NOWHERE, "%.*s", (int)strcspn(line, "\n"), line);
    buffer_free(&text);
}

void counterexamples_warn(const Machine *machine, Diagnostics *diagnostics) {
    machine = machine->plain ? machine->plain : machine;
    Analysis analysis = analyse(machine);
    const Findings *findings = analysis.findings;
    for (int cause = 0; findings && cause < findings->cause_count; cause++) {
        const Cause *group = &findings->causes[cause];
        const Finding *finding = cause_example(findings, cause);
        for (int i = 0; i < group->count && !is_conflict_of(findings, finding, machine); i++)
            finding = &findings->list[group->findings[i]];
        if (is_conflict_of(findings, finding, machine))
            warn_of(findings, finding, diagnostics);
    }
    analysis_free(&analysis);
}
