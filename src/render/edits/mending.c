#include "render/edits/fixes.h"

#include "core/lr/build.h"
#include "render/names.h"

enum { INDENT = 8 };

static void render_remaining(Text *text, const RemainingCause *cause, const char *operands) {
    static const char *const effects[EFFECT_COUNT] = {
        "It rejects valid input", "It may reject valid input", "It rejects no input"};
    text_add(text, STYLE_WARNING, "%-*s", INDENT, "Left:");
    text_hang(text);
    text_add(text, STYLE_PLAIN, "%s. %s.\n", cause->name, effects[cause->effect]);
    if (cause->fix.title) {
        text_pad(text, INDENT);
        text_add(text, STYLE_PLAIN, "%s: %s.", cause->fix.is_advice ? "Advice" : "To review",
                 cause->fix.title);
        if (cause->fix.words)
            text_add(text, STYLE_PLAIN, cause->fix.is_advice ? " By hand: %s." : " %s",
                     cause->fix.words);
        text_newline(text);
    }
    text_pad(text, INDENT);
    text_add(text, STYLE_DIM, "lanetrace -c 'fix %d' %s", cause->cause + 1, operands);
    text_rigid(text);
    text_newline(text);
}

void render_mending(Text *text, const Mending *mending, const char *parser, const char *operands) {
    for (int i = 0; i < mending->applied.count; i++) {
        text_add(text, STYLE_GOOD, "Mended: ");
        text_hang(text);
        text_add(text, STYLE_PLAIN, "%s. %s\n", mending->applied.items[i].title,
                 mending->applied.items[i].words);
    }
    for (int i = 0; i < mending->remaining.count; i++)
        render_remaining(text, &mending->remaining.items[i], operands);
    text_add(text, STYLE_HEADING, "With %s: %d conflict%s before, %d after.", parser,
             mending->conflicts_before, plural(mending->conflicts_before),
             mending->conflicts_after);
    if (mending->remaining.count > 0)
        text_add(text, STYLE_DIM, " Each command above shows the edits to review%s.",
                 mending->applied.count > 0 ? ", once the file is mended" : "");
    text_newline(text);
}
