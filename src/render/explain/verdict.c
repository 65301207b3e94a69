#include "render/explain/verdict.h"

#include "core/explain/outcome.h"
#include "core/lr/paths.h"
#include "render/derivations/layout.h"
#include "render/derivations/trees.h"
#include "render/example.h"
#include "render/explain/undecided.h"

enum { MOST_STRINGS = 3 };

typedef struct {
    Text *text;
    const Findings *findings;
    const Grammar *grammar;
    const Finding *finding;
    const Explanation *explanation;
    const Machine *machine; /* the one in use */
    int width;
} Page;

void text_verdict(Text *text, const Finding *finding) {
    const Explanation *explanation = finding->explanation;
    const Style style = verdict_style(finding_verdict(finding));
    if (explanation && explanation->verdict == VERDICT_LOOKAHEAD)
        text_add(text, style, "needs %d lookahead tokens", explanation->lookahead);
    else
        text_add(text, style, "%s", finding_verdict_word(finding));
}

/* The symbols on the stack of a parser that has followed the sentence up to its mark. */
static IntVector path_of(const Tree *sentence) {
    IntVector path = {0};
    TreeWalk walk = tree_walk(sentence, tree_root(sentence));
    while (tree_walk_next(&walk) && walk.visit != VISIT_MARK)
        if (walk.visit == VISIT_LEAVE) {
            path.count -= sentence->nodes.items[walk.node].child_count;
            VECTOR_PUSH(&path, sentence->nodes.items[walk.node].symbol);
        }
    tree_walk_stop(&walk);
    return path;
}

static IntVector shortest_path(const Machine *lalr, StateId state) {
    StateId *shortest = paths_shortest(lalr);
    IntVector path = {0};
    paths_to(shortest, state, &path);
    for (int i = 1; i < path.count; i++)
        path.items[i - 1] = lalr->states[path.items[i]].symbol;
    path.count = int_max(path.count - 1, 0);
    free(shortest);
    return path;
}

static void render_symbols_as_path(Text *text, const Grammar *grammar, const IntVector *path) {
    text_label(text, "Stack");
    text_symbols(text, grammar, path->items, path->count);
    text_add(text, STYLE_MARK, path->count > 0 ? " •" : "•");
    text_add(text, STYLE_DIM, "%s\n", path->count > 0 ? "" : " (the start of the input)");
}

void render_shortest_path(Text *text, const Findings *findings, const Finding *finding) {
    IntVector path = shortest_path(findings->lalr, finding->state);
    render_symbols_as_path(text, findings->lalr->grammar, &path);
    VECTOR_FREE(&path);
}

/* With the stack at its dot, since examples differ in that. `is_chosen`: the parser takes the
 * action that this input needs. */
static void render_input(const Page *page, const Tree *sentence, bool is_chosen) {
    const Machine *machine = page->machine;
    const Outcome outcome = outcome_of(machine->plain ? machine->plain : machine, sentence);
    IntVector path = path_of(sentence);
    render_symbols_as_path(page->text, page->grammar, &path);
    VECTOR_FREE(&path);
    text_label(page->text, "Input");
    text_marked_sentence(page->text, machine, sentence);
    text_newline(page->text);
    if (outcome.kind != OUTCOME_REJECTED)
        return;
    text_label(page->text, "");
    text_add(page->text, STYLE_BAD, "%s parser rejects this input",
             is_chosen ? "Because of another conflict or declaration, the" : "The");
    if (outcome.token == SYMBOL_END) {
        text_add(page->text, STYLE_PLAIN, " at its end");
    } else {
        text_add(page->text, STYLE_PLAIN, " at token %d, ", outcome.shifted + 1);
        text_symbol(page->text, page->grammar, outcome.token);
    }
    text_newline(page->text);
}

static void render_outcome(const Page *page, const char *label, const Machine *machine,
                           const Tree *sentence) {
    const Outcome outcome = outcome_of(machine, sentence);
    if (outcome.kind == OUTCOME_UNKNOWN)
        return;
    text_label(page->text, label);
    if (outcome.kind == OUTCOME_REJECTED) {
        text_add(page->text, STYLE_BAD, "rejects it");
        text_add(page->text, STYLE_PLAIN, " at token %d, ", outcome.shifted + 1);
        text_symbol(page->text, page->grammar, outcome.token);
    } else {
        text_add(page->text, STYLE_PLAIN, "accepts it, with %s tree",
                 outcome.kind == OUTCOME_SAME_TREE ? "this" : "another");
    }
    text_newline(page->text);
}

static void render_reading(const Page *page, const Reading *reading) {
    const Finding *finding = page->finding;
    const Verdict verdict = page->explanation->verdict;
    Text *text = page->text;
    text_paragraph(text);
    if (reading->action.kind == ACTION_SHIFT)
        text_add(text, STYLE_HEADING, "Shifting");
    else if (finding->rule_count == 1)
        text_add(text, STYLE_HEADING, "Reducing");
    else
        text_add(text, STYLE_HEADING, "Reducing by rule %d", reading->action.target);
    const bool is_ruled_out = precedence_rules_out(page->findings->lr1, &reading->sentence);
    const bool wins = !is_ruled_out && !page->grammar->is_glr &&
                      action_alike(reading->action, machine_action(page->findings->lalr,
                                                                   finding->state, finding->token));
    const bool is_chosen = wins && finding_always_wins(page->findings, finding) &&
                           finding_remains(page->findings, finding, page->machine);
    if (is_ruled_out)
        text_add(text, STYLE_PLAIN,
                 " (for this input, a precedence declaration prevents this tree)");
    else if (wins)
        text_add(text, STYLE_PLAIN, ", as %s does", is_chosen ? "the parser" : "LALR(1)");
    text_newline(text);
    render_derivation(text, page->grammar, &reading->phrase, 2 * MARGIN, page->width);
    if (verdict != VERDICT_AMBIGUOUS)
        render_input(page, &reading->sentence, is_chosen);
}

static void render_ambiguity(const Page *page) {
    const Reading *reading = &page->explanation->readings[0];
    text_add(page->text, STYLE_PLAIN, "The rules allow two ways to parse this");
    if (VECTOR_LAST(&reading->phrase.nodes).rule != 0) {
        text_add(page->text, STYLE_PLAIN, " as “");
        text_symbol(page->text, page->grammar, VECTOR_LAST(&reading->phrase.nodes).symbol);
        text_add(page->text, STYLE_PLAIN, "”");
    }
    text_add(page->text, STYLE_PLAIN, ", so lookahead cannot help:\n");
    text_label(page->text, "Symbols");
    text_leaves(page->text, page->grammar, &reading->phrase);
    text_newline(page->text);
    render_input(page, &reading->sentence, false);
}

static void render_deciding_strings(const Page *page, int action) {
    const LookaheadResult *analysis = &page->explanation->analysis;
    Word *tokens = NEW(Word, page->grammar->set_words);
    int count = 0;
    for (int i = 0; i < analysis->extension_count; i++) {
        const Extension *extension = &analysis->extensions[i];
        if (extension->string.length == 0 ||
            !extension_deciding(page->grammar, extension, action, tokens) || ++count > MOST_STRINGS)
            continue;
        if (count == 1)
            text_action_label(page->text, page->finding, analysis->actions[action]);
        else
            text_label(page->text, "");
        text_add(page->text, STYLE_DIM, "when it sees ");
        text_symbols(page->text, page->grammar, extension->string.tokens, extension->string.length);
        text_add(page->text, STYLE_PLAIN, " ");
        text_tokens(page->text, page->grammar, tokens);
        text_newline(page->text);
    }
    if (count > MOST_STRINGS) {
        text_label(page->text, "");
        text_add(page->text, STYLE_DIM, "and %d more\n", count - MOST_STRINGS);
    }
    free(tokens);
}

static void render_lookahead(const Page *page) {
    const LookaheadResult *analysis = &page->explanation->analysis;
    text_add(page->text, STYLE_PLAIN,
             "This is not ambiguous. A parser that looked %d tokens ahead%s could choose:\n",
             analysis->k, analysis->needs_left_context ? ", and at what came before," : "");
    for (int action = 0; action < analysis->action_count; action++)
        render_deciding_strings(page, action);
    if (analysis->is_sample) {
        text_label(page->text, "");
        text_add(page->text, STYLE_DIM, "and others, too many to list\n");
    }
    if (analysis->needs_left_context) {
        text_pad(page->text, MARGIN);
        text_add(page->text, STYLE_PLAIN,
                 "Where the same tokens are listed for two actions, the input before the dot "
                 "decides.\n");
    }
}

static void render_silent(const Page *page) {
    Text *text = page->text;
    const Finding *finding = page->finding;
    const Action merged = machine_action(page->findings->lalr, finding->state, finding->token);
    text_add(text, STYLE_PLAIN,
             "Your precedence says to %s on %s, but it is meant for other input. LALR(1) has one "
             "state for both inputs, so it does that here too, without a warning.\n",
             merged.kind == ACTION_REDUCE  ? "reduce"
             : merged.kind == ACTION_SHIFT ? "shift"
                                           : "report an error",
             page->grammar->symbols[finding->token].name);
    const Reading *reading = &page->explanation->readings[0];
    render_derivation(text, page->grammar, &reading->phrase, 2 * MARGIN, page->width);
    render_input(page, &reading->sentence, false);
    render_outcome(page, "LR(1)", page->findings->lr1, &reading->sentence);
    render_outcome(page, "LALR(1)", page->findings->lalr, &reading->sentence);
}

void render_explanation(Text *text, const Findings *findings, const Finding *finding,
                        const Explanation *explanation, const Machine *machine, int width) {
    if (explanation->reading_count == 0)
        explanation = finding_explanation(findings, finding);
    const Page page = {text,    findings, findings->lalr->grammar, finding, explanation,
                       machine, width};
    text_paragraph(text);
    switch (explanation->verdict) {
    case VERDICT_AMBIGUOUS:
        render_ambiguity(&page);
        break;
    case VERDICT_LOOKAHEAD:
        render_lookahead(&page);
        break;
    case VERDICT_UNDECIDED:
        render_undecided(text, page.grammar, finding, explanation);
        break;
    case VERDICT_SILENT:
        render_silent(&page);
        return;
    default:
        text_add(text, STYLE_PLAIN,
                 "The input before the dot tells which action is right. But LALR(1) forgets that "
                 "input, because it uses one state for the cases below.\n");
        break;
    }
    for (int i = 0; i < explanation->reading_count; i++)
        render_reading(&page, &explanation->readings[i]);
}
