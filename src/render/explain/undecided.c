#include "render/explain/undecided.h"

#include "render/derivations/layout.h"

static void render_shared(Text *text, const Grammar *grammar, const Repetition *repetition) {
    const int length = int_max(repetition->repeated, 1);
    const SymbolId *part = &repetition->symbols[repetition->count - length];
    text_label(text, "Such as");
    text_add(text, STYLE_MARK, "• ");
    text_symbols(text, grammar, repetition->symbols, repetition->count);
    if (repetition->repeated > 0) {
        text_add(text, STYLE_PLAIN, " ");
        text_symbols(text, grammar, part, length);
        text_add(text, STYLE_DIM, " …");
    }
    text_newline(text);
    text_label(text, "");
    text_add(text, STYLE_PLAIN, "where ");
    text_symbols(text, grammar, part, length);
    text_add(text, STYLE_PLAIN, "%s\n",
             repetition->repeated == 0 ? " can be of any length"
             : repetition->needs_longer_path
                 ? " can repeat any number of times, given enough input before •"
                 : " can repeat any number of times");
}

static void render_repetition(Text *text, const Grammar *grammar, const Finding *finding,
                              const Explanation *explanation) {
    const Repetition *repetition = &explanation->repetition;
    text_add(text, STYLE_PLAIN, "Lookahead cannot help: ");
    for (int side = 0; side < 2 && explanation->reading_count > 2; side++) {
        const Action action = finding_action(finding, repetition->readings[side]);
        if (action.kind == ACTION_SHIFT)
            text_add(text, STYLE_PLAIN, "the shift");
        else
            text_add(text, STYLE_PLAIN, "rule %d", action.target);
        text_add(text, STYLE_PLAIN, side == 0 ? " and " : " ");
    }
    text_add(text, STYLE_PLAIN, "%scan be followed by the same text, of any length.\n",
             explanation->reading_count > 2 ? "" : "both actions ");
    render_shared(text, grammar, repetition);
}

static void render_lookahead_tried(Text *text, const Grammar *grammar,
                                   const Explanation *explanation) {
    const TokenString contested = explanation->analysis.contested;
    if (explanation->is_unbounded)
        text_add(text, STYLE_PLAIN, "Lookahead cannot help");
    else if (explanation->lookahead > 1)
        text_add(text, STYLE_PLAIN, "%d tokens of lookahead are not enough",
                 explanation->lookahead);
    else
        text_add(text, STYLE_PLAIN, "One token of lookahead is not enough");
    if (contested.length > 1) {
        text_add(text, STYLE_PLAIN, ": two actions can be followed by ");
        text_symbols(text, grammar, contested.tokens, contested.length);
    }
    text_add(text, STYLE_PLAIN, ".%s\n",
             explanation->is_unbounded ? "" : " It is not known whether more would do.");
}

static void render_search(Text *text, const Finding *finding, const Explanation *explanation) {
    if (explanation->is_unambiguous) {
        text_add(text, STYLE_PLAIN,
                 "This is not ambiguous: no input has two trees that first differ here.");
    } else if (explanation->is_exhausted) {
        text_add(text, STYLE_PLAIN,
                 "The search for an input with two trees ran to its end and found none.");
    } else {
        text_add(text, STYLE_PLAIN,
                 "It is not known whether this is ambiguous. The search for an input with two "
                 "trees gave up after %lld steps",
                 explanation->steps);
        if (explanation->effort == MOST_EFFORT)
            text_add(text, STYLE_PLAIN, ". That is the longest search on offer.");
        else
            text_add(text, STYLE_PLAIN,
                     ". To search longer, run `check --effort %d`, or type `:search %d` on the "
                     "full screen.",
                     int_min(4 * explanation->effort, MOST_EFFORT), finding->cause + 1);
    }
    text_newline(text);
}

void render_undecided(Text *text, const Grammar *grammar, const Finding *finding,
                      const Explanation *explanation) {
    if (explanation->repetition.count > 0)
        render_repetition(text, grammar, finding, explanation);
    else
        render_lookahead_tried(text, grammar, explanation);
    text_pad(text, MARGIN);
    render_search(text, finding, explanation);
}
