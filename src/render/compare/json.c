#include "render/json.h"
#include "render/compare/comparison.h"

static json_t *action_json(Action action) {
    return action.kind == ACTION_REDUCE
               ? json_integer(action.target)
               : json_string(action.kind == ACTION_SHIFT ? "shift" : "error");
}

static json_t *difference_json(const Grammar *grammar, const Measurement *row) {
    if (!row->is_judged || row->acts_as_canonical)
        return NULL;
    return json_pack("{si so so so}", "state", row->disagreement.state, "token",
                     symbol_json(grammar, row->disagreement.token), "action",
                     action_json(row->disagreement.taken), "canonical",
                     action_json(row->disagreement.wanted));
}

static json_t *row_json(const Grammar *grammar, const Measurement *row) {
    const char *algorithm = algorithm_name(row->algorithm);
    if (row->problem)
        return json_pack("{ss so}", "algorithm", algorithm, "error", text_json(row->problem));
    return json_pack("{ss si si si sI sI so so*}", "algorithm", algorithm, "states", row->states,
                     "shift_reduce", row->shift_reduce, "reduce_reduce", row->reduce_reduce,
                     "table_bytes", (json_int_t)row->table_bytes, "microseconds",
                     (json_int_t)(row->seconds * 1e6), "acts_as_canonical",
                     row->is_judged ? json_boolean(row->acts_as_canonical) : json_null(),
                     "difference", difference_json(grammar, row));
}

void render_comparison_json(Buffer *out, const Comparison *comparison, const GrammarClass *found) {
    Buffer name = {0};
    grammar_class_name(found, &name);
    open_json_report(out);
    put_json_members(out, json_pack("{ss sb}", "class", buffer_text(&name), "needs_precedence",
                                    found->needs_precedence));
    open_json(out, "algorithms", '[');
    for (int row = 0; row < ALGORITHM_COUNT; row++)
        if (comparison->rows[row].is_done)
            put_json(out, row_json(comparison->grammar, &comparison->rows[row]));
    close_json(out, ']');
    close_json_report(out);
    buffer_free(&name);
}
