#include "render/json.h"
#include "render/operators/operators.h"

static const char *const FIXITIES[] = {"infix", "prefix", "postfix"};
static const char *const ASSOCIATIVITIES[] = {NULL, "left", "right", "nonassoc"};
static const char *const SLIPS[] = {"groups-right", "prefix-takes-sum", "sum-before-product",
                                    "no-level", "depends-on-surroundings"};

static json_t *operator_json(const Grammar *grammar, const Operator *op) {
    return json_pack("{so ss si si}", "tokens", symbols_json(grammar, op->signs, op->sign_count),
                     "fixity", FIXITIES[op->fixity], "rule", op->rule, "line",
                     rule_line(grammar, op->rule));
}

static json_t *run_json(const Machine *machine, const OperatorRun *run) {
    json_t *phrases = json_array();
    for (int i = 0; i < run->phrases.count; i++)
        json_array_append_new(
            phrases, json_pack("[ii]", run->phrases.items[i].start, run->phrases.items[i].end));
    Text text = {0};
    text_operator_run(&text, machine, run, false);
    json_t *json = json_pack("{so sb so so}", "tokens",
                             symbols_json(machine->grammar, run->tokens.items, run->tokens.count),
                             "accepted", run->grouping != GROUPS_REJECTED, "phrases", phrases,
                             "text", bytes_json(text.bytes.data, text.bytes.length));
    text_free(&text);
    return json;
}

static json_t *row_json(const Machine *machine, const OperatorTable *table,
                        const OperatorRow *row) {
    json_t *members = json_array();
    for (int i = 0; i < row->members.count; i++)
        json_array_append_new(
            members,
            operator_json(machine->grammar, &table->operators.items[row->members.items[i]]));
    return json_pack("{ss ss? so so so?}", "fixity", FIXITIES[row->fixity], "associativity",
                     ASSOCIATIVITIES[row->grouping], "operators", members, "example",
                     run_json(machine, &row->example), "tighter_on_left",
                     row->takes_nearest ? run_json(machine, &row->nearest) : NULL);
}

static json_t *table_json(const Machine *machine, const OperatorTable *table) {
    const Grammar *grammar = machine->grammar;
    json_t *rows = json_array(), *untried = json_array();
    for (int i = 0; i < table->rows.count; i++)
        json_array_append_new(rows, row_json(machine, table, &table->rows.items[i]));
    for (int i = 0; i < table->untried.count; i++)
        json_array_append_new(untried, operator_json(grammar, &table->untried.items[i]));
    return json_pack("{so so so so}", "nonterminal", symbol_json(grammar, table->head), "rows",
                     rows, "alike", symbols_json(grammar, table->copies.items, table->copies.count),
                     "unplaced", untried);
}

static json_t *slip_json(const Machine *machine, const OperatorSlip *slip) {
    json_t *examples = json_array();
    for (int i = 0; i < slip->run_count; i++)
        json_array_append_new(examples, run_json(machine, &slip->runs[i]));
    return json_pack("{ss s[oo] so}", "kind", SLIPS[slip->kind], "operators",
                     operator_json(machine->grammar, &slip->first),
                     operator_json(machine->grammar, &slip->second), "examples", examples);
}

void write_operators_json(Buffer *out, const OperatorReport *report) {
    open_json_report(out);
    open_json(out, "tables", '[');
    for (int i = 0; i < report->tables.count; i++)
        put_json(out, table_json(report->machine, &report->tables.items[i]));
    close_json(out, ']');
    open_json(out, "slips", '[');
    for (int i = 0; i < report->slips.count; i++)
        put_json(out, slip_json(report->machine, &report->slips.items[i]));
    close_json(out, ']');
    put_json_members(out, json_pack("{so}", "unreached",
                                    symbols_json(report->machine->grammar, report->unreached.items,
                                                 report->unreached.count)));
    close_json_report(out);
}
