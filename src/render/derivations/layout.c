#include "render/derivations/layout.h"

enum { MOST_TOKENS = 3 };

void text_label(Text *text, const char *label) {
    text_pad(text, MARGIN);
    text_add(text, STYLE_HEADING, "%s", label);
    text_pad(text, int_max(MARGIN + LABEL_WIDTH, text_column(text) + 1));
    text_hang(text);
}

void text_action_label(Text *text, const Finding *finding, Action action) {
    Buffer label = {0};
    if (action.kind == ACTION_REDUCE && finding->rule_count > 1)
        buffer_printf(&label, "rule %d", action.target);
    else
        buffer_string(&label, action.kind == ACTION_SHIFT ? "shift" : "reduce");
    text_label(text, buffer_text(&label));
    buffer_free(&label);
}

void text_paragraph(Text *text) {
    text_newline(text);
    text_pad(text, MARGIN);
}

void text_line_with_place(Text *text, Text *line, const Grammar *grammar, RuleId rule, int width) {
    Text wrapped = {0}, place = {0};
    width = int_min(width, WIDEST_LAYOUT);
    text_wrap(&wrapped, line, width);
    text_rule_place(&place, grammar, rule);
    const int column = width - text_column(&place);
    for (int i = 0; i < wrapped.lines.count; i++) {
        text_append_line(text, &wrapped, i);
        if (i + 1 < wrapped.lines.count || text_column(text) >= column)
            text_newline(text);
    }
    text_pad(text, column);
    text_append_line(text, &place, 0);
    text_newline(text);
    text_free(&wrapped);
    text_free(&place);
    text_free(line);
    *line = (Text){0};
}

void text_tokens(Text *text, const Grammar *grammar, const Word *tokens) {
    if (bitset_count(tokens, grammar->set_words) == 1)
        text_symbol(text, grammar, bitset_next(tokens, grammar->set_words, 0));
    else
        text_token_set(text, grammar, tokens, MOST_TOKENS);
}

Style verdict_style(Verdict verdict) {
    static const Style styles[VERDICT_COUNT] = {
        [VERDICT_AMBIGUOUS] = STYLE_BAD,     [VERDICT_UNDECIDED] = STYLE_WARNING,
        [VERDICT_LOOKAHEAD] = STYLE_WARNING, [VERDICT_MERGE] = STYLE_GOOD,
        [VERDICT_SILENT] = STYLE_GOOD,       [VERDICT_PENDING] = STYLE_DIM};
    return styles[verdict];
}
