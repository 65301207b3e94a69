#include "render/explain/verdict.h"

#include "core/explain/outcome.h"
#include "core/lr/paths.h"
#include "render/explain/layout.h"
#include "render/explain/trees.h"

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
    const Verdict verdict = explanation ? explanation->verdict : finding->expected;
    text_add(text, verdict_style(verdict), "%s", verdict_name(verdict));
    if (explanation && verdict == VERDICT_LOOKAHEAD)
        text_add(text, verdict_style(verdict), " %d", explanation->lookahead);
}

void render_path(Text *text, const Findings *findings, const Finding *finding) {
    const Machine *lalr = findings->lalr;
    StateId *shortest = paths_shortest(lalr);
    IntVector path = {0};
    paths_to(shortest, finding->state, &path);
    text_label(text, "Path");
    for (int i = 1; i < path.count; i++) {
        text_symbol(text, lalr->grammar, lalr->states[path.items[i]].symbol);
        text_add(text, STYLE_PLAIN, " ");
    }
    text_add(text, STYLE_MARK, "•");
    text_add(text, STYLE_DIM, "%s\n", path.count > 1 ? "" : " (the start of the input)");
    VECTOR_FREE(&path);
    free(shortest);
}

static void render_leaves(const Page *page, const char *label, const Tree *tree) {
    text_label(page->text, label);
    text_leaves(page->text, page->grammar, tree);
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
    if (precedence_rules_out(page->findings->lr1, &reading->sentence))
        text_add(text, STYLE_PLAIN, " (for this input, precedence elsewhere rules it out)");
    else if (action_alike(reading->action,
                          machine_action(page->findings->lalr, finding->state, finding->token)))
        text_add(text, STYLE_PLAIN, ", as %s does",
                 finding_always_wins(page->findings, finding) &&
                         finding_remains(page->findings, finding, page->machine)
                     ? "the parser"
                     : "LALR(1)");
    text_newline(text);
    render_derivation(text, page->grammar, &reading->phrase, 2 * MARGIN, page->width);
    if (verdict != VERDICT_AMBIGUOUS)
        render_leaves(page, "Input", &reading->sentence);
}

static void render_ambiguity(const Page *page) {
    const Reading *reading = &page->explanation->readings[0];
    text_add(page->text, STYLE_PLAIN, "This ");
    text_symbol(page->text, page->grammar, VECTOR_LAST(&reading->phrase.nodes).symbol);
    text_add(page->text, STYLE_PLAIN, " has two derivations, so no lookahead can choose.");
    text_newline(page->text);
    render_leaves(page, "Phrase", &reading->phrase);
    render_leaves(page, "Input", &reading->sentence);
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
    text_add(page->text, STYLE_PLAIN, "Not ambiguous: %d tokens decide%s, and no fewer.\n",
             analysis->k, analysis->needs_left_context ? ", together with what came before" : "");
    for (int action = 0; action < analysis->action_count; action++)
        render_deciding_strings(page, action);
    if (analysis->needs_left_context) {
        text_pad(page->text, MARGIN);
        text_add(page->text, STYLE_PLAIN,
                 "A string that stands under two actions calls for one or the other, depending on "
                 "the way into the state.\n");
    }
}

static void text_longer_search(const Page *page) {
    const Explanation *explanation = page->explanation;
    text_add(page->text, STYLE_PLAIN, "A search of %lld steps found no ambiguity",
             explanation->steps);
    if (explanation->effort == MOST_EFFORT)
        text_add(page->text, STYLE_PLAIN, ", and that is the longest there is.");
    else
        text_add(page->text, STYLE_PLAIN,
                 ". To search longer, use `search %d` in the debugger or `check --effort %d`.",
                 page->finding->cause + 1, int_min(4 * explanation->effort, MOST_EFFORT));
}

static void render_undecided(const Page *page) {
    const Explanation *explanation = page->explanation;
    const TokenString contested = explanation->analysis.contested;
    Text *text = page->text;
    if (contested.length > 0 && contested.tokens[contested.length - 1] == SYMBOL_END)
        text_add(text, STYLE_PLAIN, "No amount of lookahead decides");
    else if (explanation->lookahead > 1)
        text_add(text, STYLE_PLAIN, "%d tokens of lookahead do not decide", explanation->lookahead);
    else
        text_add(text, STYLE_PLAIN, "One token of lookahead does not decide");
    if (contested.length > 1) {
        text_add(text, STYLE_PLAIN, ": two actions can go on with ");
        text_symbols(text, page->grammar, contested.tokens, contested.length);
    }
    text_add(text, STYLE_PLAIN, ". ");
    if (explanation->analysis.outcome == LOOKAHEAD_OUT_OF_STEPS)
        text_add(text, STYLE_PLAIN, "The test of more tokens ran out of steps. ");
    if (explanation->is_exhausted)
        text_add(text, STYLE_PLAIN, "The search for an ambiguity ran to its end and found none.");
    else
        text_longer_search(page);
    if (explanation->is_exhausted && explanation->lookahead_limit < LOOKAHEAD_MOST)
        text_add(text, STYLE_PLAIN, " To try more tokens, use --lookahead %d.",
                 int_min(2 * explanation->lookahead_limit, LOOKAHEAD_MOST));
    text_newline(text);
}

static void render_silent(const Page *page) {
    Text *text = page->text;
    const Finding *finding = page->finding;
    const Action merged = machine_action(page->findings->lalr, finding->state, finding->token);
    text_add(
        text, STYLE_PLAIN,
        "LALR(1) reports nothing here, yet acts unlike LR(1): it merges states, and so %s also "
        "where the conflict that precedence settled does not arise.\n",
        merged.kind == ACTION_REDUCE  ? "reduces"
        : merged.kind == ACTION_SHIFT ? "shifts"
                                      : "applies %nonassoc");
    const Reading *reading = &page->explanation->readings[0];
    render_derivation(text, page->grammar, &reading->phrase, 2 * MARGIN, page->width);
    render_leaves(page, "Input", &reading->sentence);
    render_outcome(page, "LR(1)", page->findings->lr1, &reading->sentence);
    render_outcome(page, "LALR(1)", page->findings->lalr, &reading->sentence);
}

void render_explanation(Text *text, const Findings *findings, const Finding *finding,
                        const Explanation *explanation, const Machine *machine, int width) {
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
        render_undecided(&page);
        break;
    case VERDICT_SILENT:
        render_silent(&page);
        return;
    default:
        text_add(text, STYLE_PLAIN,
                 "LR(1) has no conflict here: what came before tells the actions apart. LALR(1) "
                 "loses that by merging states.\n");
        break;
    }
    for (int i = 0; i < explanation->reading_count; i++)
        render_reading(&page, &explanation->readings[i]);
}
