/* What a scanner from `flex -d` prints between the parser's lines: --accepting rule at line 7
 * ("x"). The text is not escaped, and may run over several lines. */
#include "core/run/trace/builder.h"

enum { MOST_LINES_AFTER = 50 };

/* Whether the scanner or the parser has written the line, and not a token or the program. */
static bool is_debug_line(Scan line) {
    static const char *const starts[] = {
        "--accepting ",   "--(end of buffer",     "--EOF (",  "--scanner backing up",
        "Next token is ", "Now at end of input.", "yydebug: "};
    for (int i = 0; i < COUNT_OF(starts); i++)
        if (scan_take(&line, starts[i]))
            return true;
    return false;
}

static bool ends_match(Scan line) {
    return scan_left(&line) >= 2 && line.end[-2] == '"' && line.end[-1] == ')';
}

/* The text can hold its own end mark, so the last one before the next debug line counts. Returns 0
 * if there is none. */
static int find_last_line(const TraceBuilder *builder, Scan first) {
    int last = ends_match(first) ? builder->line : 0;
    for (int number = builder->line + 1;
         number <= builder->source->line_count && (!last || number < last + MOST_LINES_AFTER);
         number++) {
        const Scan line = trace_line(builder->source, number);
        if (is_debug_line(line))
            break;
        last = ends_match(line) ? number : last;
    }
    return last;
}

static void add_match(TraceBuilder *builder, const char *text, size_t length, int rule_line) {
    VECTOR_PUSH(&builder->trace->matches,
                (RecordedMatch){{(int)builder->matched.length, (int)length}, rule_line});
    buffer_append(&builder->matched, text, length);
}

void builder_take_match(TraceBuilder *builder, Scan *line) {
    Scan rest = *line;
    int rule_line = 0;
    if (!scan_past(&rest, "--accepting "))
        return;
    const char *start = rest.at - strlen("--accepting ");
    if (!scan_take(&rest, "default rule") &&
        !(scan_take(&rest, "rule at line ") && scan_number(&rest, &rule_line)))
        return;
    scan_blanks(&rest);
    const int last = scan_take(&rest, "(\"") ? find_last_line(builder, rest) : 0;
    if (!last)
        return;
    line->end = start;
    builder->line = last;
    add_match(builder, rest.at, (size_t)(trace_line(builder->source, last).end - 2 - rest.at),
              rule_line);
}

/* A token that comes from no match of its own stands after the last. */
void builder_place_token(TraceBuilder *builder) {
    Recording *recording = builder_recording(builder);
    const int count = builder->trace->matches.count;
    if (count == 0)
        return;
    if (count == builder->used_matches || VECTOR_LAST(&recording->input).token == SYMBOL_END)
        add_match(builder, "", 0, 0);
    builder->used_matches = builder->trace->matches.count;
    while (recording->matches.count < recording->input.count - 1)
        VECTOR_PUSH(&recording->matches, NO_MATCH);
    VECTOR_PUSH(&recording->matches, builder->used_matches - 1);
}

void builder_finish_text(TraceBuilder *builder) {
    if (builder->trace->matches.count > 0)
        builder->trace->text = source_from_raw(
            "what the scanner matched", buffer_text(&builder->matched), builder->matched.length);
    buffer_free(&builder->matched);
}
