#include "render/edits/fixes.h"

#include "core/lr/build.h"
#include "render/names.h"

void render_mending(Text *text, const Mending *mending, Algorithm algorithm) {
    static const char *const effects[EFFECT_COUNT] = {"It loses sentences", "Its cost is unknown",
                                                      "It is harmless"};
    for (int i = 0; i < mending->applied.count; i++) {
        text_add(text, STYLE_GOOD, "Mended: ");
        text_hang(text);
        text_add(text, STYLE_PLAIN, "%s. %s\n", mending->applied.items[i].title,
                 mending->applied.items[i].effect);
    }
    for (const RemainingCause *cause = mending->remaining.items;
         cause < mending->remaining.items + mending->remaining.count; cause++) {
        text_add(text, STYLE_WARNING, "Left:   ");
        text_hang(text);
        text_add(text, STYLE_PLAIN, "%s. %s.\n", cause->name, effects[cause->effect]);
    }
    text_add(text, STYLE_HEADING, "With %s: %d conflict%s before, %d after.",
             algorithm_name(algorithm), mending->conflicts_before,
             plural(mending->conflicts_before), mending->conflicts_after);
    text_add(text, STYLE_DIM, "%s\n",
             mending->remaining.count ? " For edits that need your judgement, use check --fixes."
                                      : "");
}
