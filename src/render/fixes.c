#include "render/fixes.h"

#include "render/diff.h"

enum { INDENT = 3 };

static void render_yield(Text *text, const Fix *fix) {
    if (fix->conflicts_removed == 1)
        text_add(text, STYLE_PLAIN, " Tried on a copy, it removes this conflict and adds none.");
    else if (fix->conflicts_removed > 1)
        text_add(text, STYLE_PLAIN, " Tried on a copy, it removes %d conflicts and adds none.",
                 fix->conflicts_removed);
    else
        text_add(text, STYLE_PLAIN, " Tried on a copy, it adds no conflict.");
}

void render_fix(Text *text, const Fixes *fixes, int index) {
    const Fix *fix = &fixes->list.items[index];
    text_add(text, STYLE_HEADING, "%d. ", index + 1);
    text_hang(text);
    text_link(text, STYLE_HEADING, (Link){LINK_ENTRY, index}, "%s", fix->title);
    text_newline(text);
    text_pad(text, INDENT);
    text_add(text, STYLE_PLAIN, "%s", fix->effect);
    render_yield(text, fix);
    text_newline(text);
    if (fix->obstacle) {
        text_pad(text, INDENT);
        text_add(text, STYLE_WARNING, "Advice only: %s.\n", fix->obstacle);
    }
    render_diff(text, fixes->grammar->source, fix->edits, fix->edit_count, INDENT);
}

void render_fixes(Text *text, const Fixes *fixes) {
    if (fixes->list.count == 0 && fixes->is_lalr_only)
        text_add(text, STYLE_PLAIN,
                 "Only LALR(1) has this problem: the machine in use does not.\n");
    else if (fixes->list.count == 0 && fixes->tried == 0)
        text_add(text, STYLE_PLAIN,
                 "No fix found: none of the known kinds of edit applies here. "
                 "The rules have to be rewritten by hand.\n");
    else if (fixes->list.count == 0)
        text_add(text, STYLE_PLAIN,
                 "No fix found: %d edit%s tried on a copy, and none removed the conflict without "
                 "adding another or putting a rule out of use.\n",
                 fixes->tried, fixes->tried == 1 ? " was" : "s were");
    for (int i = 0; i < fixes->list.count; i++) {
        if (i > 0)
            text_newline(text);
        render_fix(text, fixes, i);
    }
}
