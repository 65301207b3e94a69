#include "render/suite/suite.h"

#include "core/run/tokens.h"
#include "render/derivations/layout.h"
#include "render/example.h"
#include "render/json.h"

void render_suite_sentence(Text *text, const Grammar *grammar, const Sentence *sentence) {
    Buffer names = {0};
    if (sentence->text && !grammar->shows_tokens)
        text_bytes(text, STYLE_PLAIN, (Link){0}, sentence->text,
                   (Location){0, (int)strlen(sentence->text)});
    else
        tokens_spell(grammar, &sentence->tokens, &names);
    text_add(text, STYLE_PLAIN, "%s", buffer_text(&names));
    text_rigid(text);
    text_newline(text);
    buffer_free(&names);
}

/* Scripts may match the words in JSON, so the headings are kept apart from them. */
static const struct {
    const char *in_json, *heading;
} REASONS[] = {
    [GAP_HAS_ERROR] = {"Only error recovery reaches these", "Only error recovery uses these rules"},
    [GAP_ALWAYS_LOSES] = {"A conflict or precedence always decides against these",
                          "The parser never reduces by these rules, as another action always wins"},
    [GAP_NEVER_ENDS] = {"These have a nonterminal that the parser can never complete",
                        "These rules need a nonterminal that the parser can never complete"},
    [GAP_NEVER_ENTERED] = {"No accepted sentence has the left side of these",
                           "No accepted input contains the left side of these rules"},
    [GAP_CUT_OFF] = {"The parser's choices elsewhere reject every sentence with these",
                     "The parser's choices elsewhere reject all input that uses these rules"},
    [GAP_NOT_FOUND] = {"No sentence was found for these, though there may be one",
                       "No input was found for these rules, though there may be one"}};

void render_suite_summary(Text *text, const Grammar *grammar, const Suite *suite, int width) {
    int without_text = 0;
    for (int i = 0; grammar->scanner && i < suite->sentences.count; i++)
        without_text += !suite->sentences.items[i].text;
    text_add(text, STYLE_PLAIN, "Generated %d sample input%s.", suite->sentences.count,
             plural(suite->sentences.count));
    if (without_text > 0)
        text_add(text, STYLE_WARNING, " No text was found for %d, which %s given as tokens.",
                 without_text, without_text == 1 ? "is" : "are");
    if (suite->gaps.count > 0)
        text_add(text, STYLE_PLAIN, " That leaves %d of the %d rules unused.", suite->gaps.count,
                 grammar->rule_count - 1);
    text_newline(text);
    for (int kind = 0; kind < COUNT_OF(REASONS); kind++)
        for (int i = 0, count = 0; i < suite->gaps.count; i++) {
            const Gap *gap = &suite->gaps.items[i];
            if ((int)gap->kind != kind)
                continue;
            if (count++ == 0)
                text_add(text, STYLE_HEADING, "%s:\n", REASONS[kind].heading);
            Text line = {0};
            text_pad(&line, MARGIN);
            text_hang(&line);
            text_rule(&line, grammar, gap->rule);
            if (kind == GAP_NEVER_ENDS)
                text_add(&line, STYLE_DIM, "  (%s)", grammar->symbols[gap->symbol].name);
            text_line_with_place(text, &line, grammar, gap->rule, width);
        }
}

void write_suite_json(Buffer *out, const Grammar *grammar, const Suite *suite) {
    json_t *uncovered = json_array(), *reasons = json_array();
    open_json_report(out);
    open_json(out, "sentences", '[');
    for (const Sentence *sentence = suite->sentences.items;
         sentence && sentence < suite->sentences.items + suite->sentences.count; sentence++)
        put_json(out, json_pack("{so so?}", "tokens", sentence_json(grammar, &sentence->tokens),
                                "text", text_json(sentence->text)));
    close_json(out, ']');
    for (int i = 0; i < suite->gaps.count; i++) {
        json_array_append_new(uncovered, json_integer(suite->gaps.items[i].rule));
        json_array_append_new(reasons, json_string(REASONS[suite->gaps.items[i].kind].in_json));
    }
    put_json_members(out, json_pack("{so so}", "uncovered", uncovered, "reasons", reasons));
    close_json_report(out);
}
