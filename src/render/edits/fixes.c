#include "render/edits/fixes.h"

#include "render/edits/hunks.h"
#include "render/losses/sentence.h"
#include "render/names.h"

enum { INDENT = 3, MOST_SENTENCES = 2 };

static void text_yield(Text *text, const Fixes *fixes, const Fix *fix) {
    text_add(text, STYLE_PLAIN, " Tried on a copy, it ");
    if (fix->conflicts_removed == 1 && !fixes->has_several_conflicts) {
        text_add(text, STYLE_PLAIN, "removes this conflict and ");
    } else if (fix->conflicts_removed > 0) {
        if (fix->conflicts_removed > 1)
            text_add(text, STYLE_PLAIN, "removes %d conflicts, among them that on ",
                     fix->conflicts_removed);
        else
            text_add(text, STYLE_PLAIN, "removes the conflict on ");
        text_symbol(text, fixes->grammar, fix->token);
        text_add(text, STYLE_PLAIN, " in state %d, and ", fix->state);
    }
    text_add(text, STYLE_PLAIN,
             fix->copies_conflicts        ? "adds no other kind."
             : fix->conflicts_removed > 0 ? "adds none."
                                          : "adds no conflict.");
}

static void render_sentences(Text *text, const Grammar *grammar, Style style, const char *label,
                             SentenceList list) {
    for (int i = 0; i < int_min(list.count, MOST_SENTENCES); i++) {
        text_pad(text, INDENT);
        text_add(text, style, "%-16s", i == 0 ? label : "");
        text_hang(text);
        text_sentence(text, grammar, &list.items[i]);
        text_newline(text);
    }
}

static void render_consequences(Text *text, const Grammar *grammar,
                                const Consequences *consequences) {
    if (consequences->hides_loss) {
        text_pad(text, INDENT);
        text_add(text, STYLE_BAD,
                 "It only hides the fault: no conflict is reported for this valid input any more, "
                 "but it stays rejected.\n");
    }
    if (consequences->gives_it_up) {
        text_pad(text, INDENT);
        text_add(text, STYLE_BAD,
                 "This input stays rejected, and the rules no longer derive it.\n");
    }
    if (consequences->still_rejected.count > 0)
        render_sentences(text, grammar, STYLE_BAD, "Still rejects",
                         (SentenceList){&consequences->still_rejected, 1});
    render_sentences(text, grammar, STYLE_BAD, "Newly rejects", consequences->lost);
    render_sentences(text, grammar, STYLE_GOOD, "Brings back", consequences->restored);
    render_sentences(text, grammar, STYLE_WARNING, "Newly derives", consequences->gained);
    render_sentences(
        text, grammar, STYLE_WARNING, "Regroups",
        (SentenceList){consequences->regrouped.items, int_min(consequences->regrouped.count, 1)});
    if (consequences->lost.count > 0 || (consequences->hides_loss && consequences->is_proved_same))
        return;
    text_pad(text, INDENT);
    if (consequences->is_proved_same)
        text_add(text, STYLE_GOOD, "The parser is proved to accept the same sentences.\n");
    else if (consequences->sample_count > 0)
        text_add(text, STYLE_PLAIN, "It lost no sentence in %d tries.\n",
                 consequences->sample_count);
    else
        text_add(text, STYLE_WARNING, "Whether it loses sentences could not be tried.\n");
}

void render_fix(Text *text, const Fixes *fixes, int index) {
    const Fix *fix = &fixes->list.items[index];
    text_add(text, STYLE_HEADING, "%d. ", index + 1);
    text_hang(text);
    text_link(text, STYLE_HEADING, (Link){LINK_ENTRY, index}, "%s", fix->title);
    text_newline(text);
    render_consequences(text, fixes->grammar, &fix->consequences);
    text_pad(text, INDENT);
    text_add(text, STYLE_PLAIN, "%s", fix->effect);
    text_yield(text, fixes, fix);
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
    else if (fixes->list.items[0].consequences.hides_loss)
        text_add(text, STYLE_WARNING,
                 "No edit was found that mends this. The rules have to be rewritten by hand.\n\n");
    for (int i = 0; i < fixes->list.count; i++) {
        if (i > 0)
            text_newline(text);
        render_fix(text, fixes, i);
    }
}
