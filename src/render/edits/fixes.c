#include "render/edits/fixes.h"

#include "core/base/unicode.h"
#include "core/fix/merit.h"
#include "render/edits/advice.h"
#include "render/edits/hunks.h"
#include "render/example.h"
#include "render/names.h"

#include <limits.h>

enum {
    INDENT = 3,
    MOST_SENTENCES = 2,
    MOST_CONCERNS = 8,
    LABEL_COLUMNS = 17,
    WIDEST_GROUPING = 36
};

static void render_yield(Text *text, const Fixes *fixes, const Fix *fix) {
    text_pad(text, INDENT);
    text_add(text, STYLE_PLAIN, "It ");
    if (fix->conflicts_removed == 1 && !fixes->has_several_conflicts) {
        text_add(text, STYLE_PLAIN, "removes this conflict and ");
    } else if (fix->conflicts_removed > 1) {
        text_add(text, STYLE_PLAIN, "removes %d conflicts and ", fix->conflicts_removed);
    } else if (fix->conflicts_removed == 1) {
        text_add(text, STYLE_PLAIN, "removes only the conflict on ");
        text_symbol(text, fixes->machine->grammar, fix->token);
        text_add(text, STYLE_PLAIN, " in state %d, and ", fix->state);
    }
    text_add(text, STYLE_PLAIN,
             fix->copies_conflicts        ? "adds only copies of conflicts that are there now.\n"
             : fix->conflicts_removed > 0 ? "adds none.\n"
                                          : "adds no conflict.\n");
}

static void render_sentences(Text *text, const Machine *machine, Style style, const char *label,
                             SentenceList list) {
    for (int i = 0; i < int_min(list.count, MOST_SENTENCES); i++) {
        text_pad(text, INDENT);
        text_add(text, style, "%-*s", LABEL_COLUMNS, i == 0 ? label : "");
        text_hang(text);
        text_sentence(text, machine, &list.items[i]);
        text_newline(text);
    }
}

static void render_consequences(Text *text, const Machine *machine, const Fix *fix) {
    const Consequences *consequences = &fix->consequences;
    if (consequences->hides_loss && fix->is_usual) {
        text_pad(text, INDENT);
        text_add(text, STYLE_WARNING,
                 "With the usual grouping, some input that the rules allow is rejected, and no "
                 "conflict warns of that any more.\n");
    } else if (consequences->hides_loss) {
        text_pad(text, INDENT);
        text_add(text, STYLE_BAD,
                 "It only hides the fault: the valid input below stays rejected, and no conflict "
                 "warns of that any more.\n");
    }
    if (consequences->gives_it_up) {
        text_pad(text, INDENT);
        text_add(text, STYLE_BAD,
                 "The input below stays rejected, and the rules no longer allow it.\n");
    }
    if (consequences->still_rejected.count > 0)
        render_sentences(text, machine, STYLE_BAD, "Still rejects",
                         (SentenceList){&consequences->still_rejected, 1});
    render_sentences(text, machine, STYLE_BAD, "Newly rejects", consequences->lost);
    if (consequences->lost.count == 0)
        render_sentences(text, machine, STYLE_BAD, "ltyacc rejects", consequences->lost_by_lr1);
    render_sentences(text, machine, STYLE_GOOD, "Stops rejecting", consequences->restored);
    render_sentences(text, machine, STYLE_WARNING, "Newly allows", consequences->gained);
    render_sentences(
        text, machine, STYLE_WARNING, "Changes tree of",
        (SentenceList){consequences->regrouped.items, int_min(consequences->regrouped.count, 1)});
    if (consequences->lost.count + consequences->lost_by_lr1.count > 0 || fix->is_safe ||
        (consequences->hides_loss && consequences->is_proved_same))
        return;
    text_pad(text, INDENT);
    if (consequences->is_proved_same)
        text_add(text, STYLE_GOOD,
                 "The parser accepts the same input as before; that is proved.\n");
    else if (consequences->sample_count > 0)
        text_add(text, STYLE_PLAIN,
                 "In a test of %d inputs, it rejected none that works now (not a proof).\n",
                 consequences->sample_count);
    else
        text_add(text, STYLE_WARNING, "No inputs could be made to try it on.\n");
}

static void render_inputs(Text *text, const Consequences *found) {
    if (found->input_count == 0)
        return;
    text_pad(text, INDENT);
    text_add(text,
             found->inputs_lost        ? STYLE_BAD
             : found->inputs_regrouped ? STYLE_WARNING
                                       : STYLE_GOOD,
             "%-*s", LABEL_COLUMNS, "Your inputs");
    text_hang(text);
    if (found->inputs_lost)
        text_add(text, STYLE_PLAIN, "It rejects %d, such as %s. ", found->inputs_lost,
                 found->first_lost);
    if (found->inputs_regrouped)
        text_add(text, STYLE_PLAIN, "It changes the tree of %d, such as %s.",
                 found->inputs_regrouped, found->first_regrouped);
    if (found->inputs_lost + found->inputs_regrouped == 0)
        text_add(text, STYLE_PLAIN, "It rejects none of the %d, and changes no tree.",
                 found->input_count);
    text_newline(text);
}

static void render_safety(Text *text, const Fix *fix) {
    if (fix->is_safe) {
        text_pad(text, INDENT);
        text_add(text, STYLE_GOOD,
                 "Safe, by proof: all input that is accepted now still is, and runs the same "
                 "actions in the same order.\n");
    }
    int count = 0;
    for (const char *line = fix->obstacle ? NULL : fix->concerns; line && *line;
         line += strcspn(line, "\n") + 1) {
        if (++count > MOST_CONCERNS)
            continue;
        text_pad(text, INDENT);
        text_add(text, STYLE_WARNING, "%-*s", LABEL_COLUMNS, count == 1 ? "To review" : "");
        text_hang(text);
        text_add(text, STYLE_PLAIN, "%.*s\n", (int)strcspn(line, "\n"), line);
    }
    if (count > MOST_CONCERNS) {
        text_pad(text, INDENT + LABEL_COLUMNS);
        text_add(text, STYLE_DIM, "and %d more, which the diff shows\n", count - MOST_CONCERNS);
    }
}

static void render_groupings(Text *text, const char *groupings) {
    int column = string_width("Before");
    for (const char *line = groupings; *line; line += strcspn(line, "\n") + 1)
        column = int_max(column, utf8_width(line, strcspn(line, "\t")));
    column = INDENT + int_min(column, WIDEST_GROUPING) + 3;
    text_pad(text, INDENT);
    text_add(text, STYLE_HEADING, "Before");
    text_pad(text, column);
    text_add(text, STYLE_HEADING, "After\n");
    for (const char *line = groupings; *line; line += strcspn(line, "\n") + 1) {
        const int length = (int)strcspn(line, "\t");
        const char *then = line + length + 1;
        const bool stays =
            (int)strcspn(then, "\n") == length && strncmp(line, then, (size_t)length) == 0;
        text_pad(text, INDENT);
        text_add(text, STYLE_PLAIN, "%.*s", length, line);
        if (text_column(text) >= column && !stays)
            text_newline(text);
        text_pad(text, int_max(column, text_column(text) + 1));
        text_add(text, stays ? STYLE_DIM : STYLE_PLAIN, "%.*s\n",
                 stays ? INT_MAX : (int)strcspn(then, "\n"), stays ? "the same" : then);
    }
}

void render_fix(Text *text, const Fixes *fixes, int index) {
    const Fix *fix = &fixes->list.items[index];
    text_add(text, STYLE_HEADING, "%d. ", index + 1);
    text_hang(text);
    text_link(text, STYLE_HEADING, (Link){LINK_ENTRY, index}, "%s", fix->title);
    text_newline(text);
    text_pad(text, INDENT);
    text_add(text, STYLE_PLAIN, "%s\n", fix->effect);
    render_yield(text, fixes, fix);
    render_inputs(text, &fix->consequences);
    if (fix->kind != FIX_SCANNER)
        render_consequences(text, fixes->machine, fix);
    render_safety(text, fix);
    if (fix->groupings)
        render_groupings(text, fix->groupings);
    if (fix->obstacle) {
        text_pad(text, INDENT);
        text_add(text, STYLE_WARNING, "Lanetrace cannot apply this for you: %s.\n", fix->obstacle);
    }
    render_diff(text, fixes->machine->grammar->source, fix->edits, fix->edit_count, INDENT);
}

/* What to say above fixes that nobody should take at first sight; or NULL. */
static const char *warning_for(const Fix *first) {
    if (fix_is_last_resort(first))
        return "The edits below change the meaning of input that works now.";
    return first->consequences.hides_loss && !first->is_usual
               ? "The edits below only silence the conflict, or reject other input."
               : NULL;
}

void render_fixes(Text *text, const Fixes *fixes, const Findings *findings, int cause) {
    const char *warning = fixes->list.count > 0 ? warning_for(fixes->list.items) : NULL;
    const bool needs_advice = !fixes_mend_cause(fixes);
    const bool advice_leads = needs_advice && (warning || fixes->list.count == 0);
    if (fixes->list.count == 0 && fixes->is_lalr_only)
        text_add(text, STYLE_PLAIN, "Only LALR(1) has this problem. Your parser does not.\n");
    if (advice_leads) {
        text_add(text, STYLE_WARNING, "No edit was found that really fixes this.\n\n");
        render_advice(text, findings, cause);
    }
    if (warning)
        text_add(text, STYLE_WARNING, "%s%s\n\n", advice_leads ? "\n" : "", warning);
    for (int i = 0; i < fixes->list.count; i++) {
        if (i > 0)
            text_newline(text);
        render_fix(text, fixes, i);
    }
    if (needs_advice && !advice_leads) {
        text_newline(text);
        render_advice(text, findings, cause);
    }
}
