/* The report as a web page, and the machine as a graph. */
#include "core/base/unicode.h"
#include "core/yacc/report_parts.h"

static void write_html_text(Buffer *out, const char *text, size_t length) {
    for (const char *at = text; at < text + length; at++) {
        const char *entity = *at == '<'   ? "&lt;"
                             : *at == '>' ? "&gt;"
                             : *at == '&' ? "&amp;"
                                          : NULL;
        if (entity)
            buffer_string(out, entity);
        else
            buffer_char(out, *at);
    }
}

/* A line that ends in a state's number is that state's heading, or a link to it. */
static void write_html_line(Buffer *out, const char *line, size_t length) {
    size_t text = length, marker = strlen(" to state ");
    while (text > 0 && line[text - 1] >= '0' && line[text - 1] <= '9')
        text--;
    int digits = (int)(length - text);
    const char *number = line + text;
    if (text == strlen("State ") && strncmp(line, "State ", text) == 0) {
        buffer_printf(out, "<b id=\"state%.*s\">State %.*s</b>", digits, number, digits, number);
    } else if (text >= marker && strncmp(number - marker, " to state ", marker) == 0) {
        write_html_text(out, line, text);
        buffer_printf(out, "<a href=\"#state%.*s\">%.*s</a>", digits, number, digits, number);
    } else {
        write_html_text(out, line, length);
    }
    buffer_char(out, '\n');
}

void report_write_html(const Machine *machine, Buffer *out) {
    Buffer title = {0}, text = {0};
    const char *path = machine->grammar->source->path;
    escape_for_terminal(&title, path, strlen(path));
    report_write(machine, SECTION_CONTEXTS | SECTION_SOLVED, &text);
    buffer_string(out, "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>");
    write_html_text(out, buffer_text(&title), title.length);
    buffer_string(out, "</title>\n<pre>\n");
    for (const char *line = buffer_text(&text); *line;) {
        size_t length = strcspn(line, "\n");
        write_html_line(out, line, length);
        line += length + (line[length] == '\n');
    }
    buffer_string(out, "</pre>\n");
    buffer_free(&text);
    buffer_free(&title);
}

/* Graphviz reads entities even in quoted labels, and its scanner limits the length of a string. */
static void write_label(Buffer *out, const char *text) {
    enum { LONGEST_PIECE = 4000 };
    buffer_string(out, "label=\"");
    size_t piece_start = out->length;
    for (const char *at = text; *at; at++) {
        if (out->length - piece_start > LONGEST_PIECE) {
            buffer_string(out, "\" +\n    \"");
            piece_start = out->length;
        }
        buffer_repeat(out, '\\', *at == '"' || *at == '\\');
        if (*at == '\n' || *at == '&')
            buffer_string(out, *at == '&' ? "&amp;" : "\\l");
        else
            buffer_char(out, *at);
    }
    buffer_char(out, '"');
}

static void write_node(const Report *label, StateId id, Buffer *out) {
    const Grammar *grammar = label->grammar;
    const State *state = &label->machine->states[id];
    buffer_truncate(label->out, 0);
    buffer_printf(label->out, "State %d", id);
    if (state->is_copy)
        buffer_printf(label->out, " (copy of %d)", state->origin);
    buffer_char(label->out, '\n');
    for (int i = 0; i < state->kernel_count; i++) {
        report_rule(label, grammar->items[state->kernel[i]].rule,
                    item_dot(grammar, state->kernel[i]));
        buffer_char(label->out, '\n');
    }
    for (int i = 0; i < state->reduction_count; i++) {
        buffer_printf(label->out, "reduce %d on ", state->reductions[i].rule);
        report_token_set(label, state->reductions[i].lookahead);
        buffer_char(label->out, '\n');
    }
    buffer_printf(out, "  %d [", id);
    write_label(out, buffer_text(label->out));
    buffer_string(out, state_has_conflict(state) ? ", color=red, penwidth=2" : "");
    buffer_string(out, id == label->machine->final_state ? ", peripheries=2];\n" : "];\n");
}

static void write_edges(const Report *report, StateId id, const Transition *steps, int count,
                        Buffer *out) {
    for (const Transition *step = steps; step < steps + count; step++) {
        bool is_token = grammar_is_token(report->grammar, step->symbol);
        if (is_token && machine_action(report->machine, id, step->symbol).kind != ACTION_SHIFT)
            continue;
        buffer_printf(out, "  %d -> %d [", id, step->target);
        write_label(out, report->names[step->symbol]);
        buffer_string(out, is_token ? "];\n" : ", style=dashed];\n");
    }
}

void report_write_graph(const Machine *machine, Buffer *out) {
    Buffer label = {0};
    Report report = report_start(machine, 0, &label);
    buffer_string(out, "digraph machine {\n  node [shape=box, fontname=monospace];\n  edge "
                       "[fontname=monospace];\n");
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        write_node(&report, id, out);
        write_edges(&report, id, state->shifts, state->shift_count, out);
        write_edges(&report, id, state->gotos, state->goto_count, out);
    }
    buffer_string(out, "}\n");
    report_finish(&report);
    buffer_free(&label);
}
