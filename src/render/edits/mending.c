#include "render/edits/fixes.h"

#include "core/lr/build.h"
#include "render/names.h"

enum { INDENT = 11 };

static void render_remaining(Text *text, const RemainingCause *cause, const char *operands) {
    static const char *const effects[EFFECT_COUNT] = {
        "It rejects valid input", "It may reject valid input", "It rejects nothing"};
    text_add(text, STYLE_WARNING, "%-*s", INDENT, "Remains:");
    text_hang(text);
    text_add(text, STYLE_PLAIN, "conflict %d: %s. %s.\n", cause->cause + 1, cause->name,
             effects[cause->effect]);
    if (cause->fix.title) {
        text_pad(text, INDENT);
        text_add(text, STYLE_PLAIN, "%s: %s.", cause->fix.is_advice ? "Idea" : "Not proved safe",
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
        text_add(text, STYLE_GOOD, "%-*s", INDENT, "Safe edit:");
        text_hang(text);
        text_add(text, STYLE_PLAIN, "%s. %s\n", mending->applied.items[i].title,
                 mending->applied.items[i].words);
    }
    for (int i = 0; i < mending->remaining.count; i++)
        render_remaining(text, &mending->remaining.items[i], operands);
    if (mending->applied.count > 0)
        text_add(text, STYLE_HEADING,
                 "The %s parser has %d conflict%s without the edits, and %d with them.", parser,
                 mending->conflicts_before, plural(mending->conflicts_before),
                 mending->conflicts_after);
    else
        text_add(text, STYLE_HEADING, "%sThe %s parser has %d conflict%s.",
                 mending->remaining.count > 0 ? "No edit was found that is proved safe. " : "",
                 parser, mending->conflicts_after, plural(mending->conflicts_after));
    if (mending->remaining.count > 0)
        text_add(text, STYLE_DIM, " To see other edits, run the commands above%s.",
                 mending->applied.count > 0 ? ", once these edits are in the file" : "");
    text_newline(text);
}
