#include "render/explain/choice.h"

#include "core/derive/parsing/table_parse.h"
#include "render/derivations/layout.h"
#include "render/example.h"
#include "render/losses/sentence.h"

enum { CHOSEN, PASSED_OVER, SIDE_COUNT };

/* Empty unless the machine accepts the tokens as they stand. */
static Postfix parse_of(const Machine *machine, const IntVector *tokens) {
    TableParse parse = {0};
    Postfix moves = {0};
    if (table_parse(&parse, machine->plain ? machine->plain : machine, tokens) == PARSE_ACCEPTED &&
        parse.first_fallback < 0)
        ints_assign(&moves, &parse.moves);
    table_parse_free(&parse);
    return moves;
}

/* Brackets cannot tell apart trees that differ only in their rules. Returns whether they do here.
 */
static bool render_brackets(Text *text, const Example *example, const Postfix parses[SIDE_COUNT]) {
    Extents extents[SIDE_COUNT];
    Text lines = {0};
    int counts[SIDE_COUNT];
    for (int side = 0; side < SIDE_COUNT; side++)
        extents[side] = derivation_extents(example->grammar, &parses[side]);
    for (int side = 0; side < SIDE_COUNT; side++) {
        text_label(&lines, side == CHOSEN ? "Parsed as:" : "Not as:   ");
        counts[side] = text_bracketed(&lines, example, (Extent){0, example->count}, &extents[side],
                                      &extents[1 - side]);
        text_newline(&lines);
    }
    const bool differ = counts[CHOSEN] + counts[PASSED_OVER] > 0;
    if (differ)
        text_append(text, &lines);
    text_free(&lines);
    for (int side = 0; side < SIDE_COUNT; side++)
        VECTOR_FREE(&extents[side]);
    return differ;
}

static void render_parting(Text *text, const Example *example, const Postfix parses[SIDE_COUNT]) {
    const int parting = postfix_common(&parses[CHOSEN], &parses[PASSED_OVER]);
    const int mark = postfix_count_tokens(&parses[CHOSEN], parting);
    text_label(text, "Input");
    text_example(text, example, 0, mark, int_max(example->count, mark));
    text_newline(text);
    text_label(text, "");
    text_add(text, STYLE_PLAIN, "At the dot the parser ");
    text_deed(text, example->grammar, move_action(parses[CHOSEN].items[parting]), true);
    text_add(text, STYLE_PLAIN, ". It does not ");
    text_deed(text, example->grammar, move_action(parses[PASSED_OVER].items[parting]), false);
    text_add(text, STYLE_PLAIN, ".\n");
}

/* Of the two derivations, the one that leaves the parse first. */
static Postfix passed_over(const Explanation *explanation, const Postfix *chosen) {
    Postfix readings[2] = {0};
    for (int i = 0; i < 2; i++)
        postfix_from_tree(&explanation->readings[i].sentence, &readings[i]);
    const int first = postfix_common(chosen, &readings[1]) < postfix_common(chosen, &readings[0]);
    VECTOR_FREE(&readings[1 - first]);
    return readings[first];
}

void render_choice(Text *text, const Report *report, const Finding *finding) {
    if (finding_verdict(finding) != VERDICT_AMBIGUOUS || report->machine->grammar->is_glr)
        return;
    const Explanation *explanation = finding_explanation(report->findings, finding);
    const Tree *sentence = &explanation->readings[0].sentence;
    IntVector tokens = {0};
    tree_leaves(sentence, tree_root(sentence), &tokens);
    Postfix own = parse_of(report->machine, &tokens);
    Postfix parses[SIDE_COUNT] = {
        parse_of(report->of_bison ? report->of_bison : report->machine, &tokens)};
    if (parses[CHOSEN].count > 0) {
        parses[PASSED_OVER] = passed_over(explanation, &parses[CHOSEN]);
        Example example = example_open(report->machine, &tokens);
        if (!render_brackets(text, &example, parses))
            render_parting(text, &example, parses);
        example_free(&example);
        if (postfix_common(&own, &parses[CHOSEN]) < parses[CHOSEN].count) {
            text_label(text, "");
            text_add(text, STYLE_PLAIN, "That is Bison's parser; ltyacc's acts differently.\n");
        }
    }
    for (int side = 0; side < SIDE_COUNT; side++)
        VECTOR_FREE(&parses[side]);
    VECTOR_FREE(&own);
    VECTOR_FREE(&tokens);
}
