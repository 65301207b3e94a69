#include "core/base/unicode.h"
#include "render/compare/comparison.h"

enum { JSON_FORMAT = 1 };

static void write_action(Buffer *out, const char *key, Action action) {
    if (action.kind == ACTION_REDUCE)
        buffer_printf(out, ", \"%s\": %d", key, action.target);
    else
        buffer_printf(out, ", \"%s\": \"%s\"", key,
                      action.kind == ACTION_SHIFT ? "shift" : "error");
}

static void write_judgement(Buffer *out, const Grammar *grammar, const Measurement *row) {
    const char *answer = row->acts_as_canonical ? "true" : "false";
    buffer_printf(out, ", \"acts_as_canonical\": %s", row->is_judged ? answer : "null");
    if (!row->is_judged || row->acts_as_canonical)
        return;
    buffer_printf(out, ", \"difference\": {\"state\": %d, \"token\": ", row->disagreement.state);
    escape_for_json(out, grammar->symbols[row->disagreement.token].name);
    write_action(out, "action", row->disagreement.taken);
    write_action(out, "canonical", row->disagreement.wanted);
    buffer_char(out, '}');
}

static void write_row(Buffer *out, const Grammar *grammar, const Measurement *row) {
    buffer_printf(out, "\n  {\"algorithm\": \"%s\", ", algorithm_name(row->algorithm));
    if (row->problem) {
        buffer_string(out, "\"error\": ");
        escape_for_json(out, row->problem);
    } else {
        /* In whole numbers, since the locale may have a decimal comma. */
        buffer_printf(out,
                      "\"states\": %d, \"shift_reduce\": %d, \"reduce_reduce\": %d, "
                      "\"table_bytes\": %zu, \"microseconds\": %lld",
                      row->states, row->shift_reduce, row->reduce_reduce, row->table_bytes,
                      (long long)(row->seconds * 1e6));
        write_judgement(out, grammar, row);
    }
    buffer_char(out, '}');
}

void render_comparison_json(Buffer *out, const Comparison *comparison, const GrammarClass *found) {
    buffer_printf(out, "{\"format\": %d, \"class\": \"", JSON_FORMAT);
    grammar_class_name(found, out);
    buffer_printf(out, "\", \"needs_precedence\": %s,\n \"algorithms\": [",
                  found->needs_precedence ? "true" : "false");
    for (int row = 0, written = 0; row < ALGORITHM_COUNT; row++) {
        if (!comparison->rows[row].is_done)
            continue;
        if (written++)
            buffer_char(out, ',');
        write_row(out, comparison->grammar, &comparison->rows[row]);
    }
    buffer_string(out, "]}\n");
}
