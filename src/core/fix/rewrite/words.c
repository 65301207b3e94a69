#include "core/fix/rewrite/words.h"

#include <ctype.h>

enum { MOST_SUBJECTS = 3 };

typedef VECTOR(const TransformRecord *) Records;

/* Adds the text unless it is there already. */
static void add_once(Interner *texts, const char *text) {
    interner_add(texts, text, strlen(text) + 1, NULL);
}

/* "inline a", "inline a and b", or "inline a, b, c and 2 more"; then the tail, if all have one. */
static void write_clause(const Records *transforms, TransformKind kind, Buffer *out) {
    static const char *const verbs[TRANSFORM_KIND_COUNT] = {"drop",   "merge",  "share the marker",
                                                            "move",   "inline", "spell out",
                                                            "split",  "give",   "take",
                                                            "turn",   "let",    "split",
                                                            "narrow", "widen",  "read"};
    Interner subjects = {0}, tails = {0};
    const char *tail = "";
    for (int i = 0; i < transforms->count; i++)
        if (transforms->items[i]->kind == kind) {
            add_once(&subjects, transforms->items[i]->subject);
            add_once(&tails, tail = transforms->items[i]->tail);
        }
    const int count = subjects.keys.count, most = kind == TRANSFORM_DROP ? 1 : MOST_SUBJECTS;
    const int shown = count > most + 1 ? most : count;
    buffer_string(out, verbs[kind]);
    buffer_string(out, kind == TRANSFORM_SHARE && count > 1 ? "s" : "");
    if (kind == TRANSFORM_MOVE_ACTION)
        buffer_string(out, count > 1 ? " the mid-rule actions on lines"
                                     : " the mid-rule action on line");
    for (int i = 0; i < shown; i++)
        buffer_printf(out, "%s%s",
                      i == 0           ? " "
                      : i == count - 1 ? " and "
                                       : ", ",
                      (const char *)subjects.keys.items[i].bytes);
    if (shown < count)
        buffer_printf(out, " and %d more", count - shown);
    const bool goes_further = kind == TRANSFORM_MOVE_ACTION || kind == TRANSFORM_WIDEN;
    const bool is_needed = kind != TRANSFORM_INLINE && kind != TRANSFORM_DROP &&
                           kind != TRANSFORM_COVER && !goes_further;
    if (tails.keys.count == 1 || is_needed || (goes_further && count == 1))
        buffer_string(out, tail);
    else if (kind == TRANSFORM_MOVE_ACTION)
        buffer_string(out, " to the right");
    interner_free(&subjects);
    interner_free(&tails);
}

static void write_title(const Records *transforms, Buffer *title) {
    unsigned kinds = 0;
    for (int i = 0; i < transforms->count; i++) {
        const TransformKind kind = transforms->items[i]->kind;
        if (kinds >> kind & 1)
            continue;
        buffer_string(title, kinds ? "; " : "");
        write_clause(transforms, kind, title);
        kinds |= 1U << kind;
    }
    title->data[0] = (char)toupper((unsigned char)title->data[0]);
}

/* Written out, an operator becomes the rule's last token and gives the rule its level. */
static bool brings_in_precedence(const FixSearch *search, const Trial *trial) {
    for (int i = 0; i < trial->census.counts.count; i++) {
        const Rivalry rivalry = census_rivalry(&trial->census, i);
        if (trial->census.counts.items[i].preferred != ACTION_NONE &&
            census_count(&search->lalr_census, rivalry).conflicts > 0)
            return true;
    }
    return false;
}

static const char *claim_for(TransformKind kind) {
    switch (kind) {
    case TRANSFORM_DROP:
        return "The rules allow the same input as before: other rules match all that is dropped.";
    case TRANSFORM_MERGE:
    case TRANSFORM_SHARE:
        return "The rules allow the same input as before, and the parser no longer has to choose "
               "there.";

    case TRANSFORM_LAYER:
        return "The rules allow the same input as before, but only with the tree that shifting "
               "gives.";
    case TRANSFORM_TAKE_OUT:
        return "The rules allow the same input as before: the special rule matches all that is "
               "taken out of the "
               "general one.";
    case TRANSFORM_ABSORB:
        return "The rules allow the same input as before: two such lists in a row are one longer "
               "list.";
    case TRANSFORM_SPLIT:
        return "This takes away one of the two trees. It is not proved that all valid input has "
               "the other tree.";
    case TRANSFORM_COVER:
        return "One rule now stands for two, so the rules allow more input than before. Your "
               "actions must reject the extra input.";
    case TRANSFORM_WIDEN:
        return "This changes which input is valid. Your action must reject what the rule should "
               "not match.";
    default:
        return "The rules allow the same input as before, and the parser can read further before "
               "it must choose.";
    }
}

void describe_rewrite(const FixSearch *search, const Speller *speller, const Trial *trial,
                      Candidate *candidate) {
    Records transforms = {0};
    TransformKind gravest = TRANSFORM_DROP;

    for (const TransformRecord *transform = speller->rewrite->last_transform; transform;
         transform = transform->before) {
        VECTOR_PUSH(&transforms, NULL);
        gravest = transform->kind > gravest ? transform->kind : gravest;
    }
    int place = transforms.count;
    for (const TransformRecord *transform = speller->rewrite->last_transform; transform;
         transform = transform->before)
        transforms.items[--place] = transform;
    write_title(&transforms, &candidate->title);
    Buffer *effect = &candidate->effect;
    candidate->uses_levels = candidate->kind == FIX_RULES && brings_in_precedence(search, trial);
    buffer_string(effect, candidate->uses_levels
                              ? "The rules allow the same input as before, and your precedence "
                                "declarations now choose the tree."
                          : gravest == TRANSFORM_NARROW ? speller->rewrite->last_transform->claim
                                                        : claim_for(gravest));
    candidate->drops_reading = speller->rewrite->has_dropped_twin;
    if (candidate->drops_reading)
        buffer_string(
            effect,
            " Two alternatives became the same, so the one that the parser uses now is kept.");

    VECTOR_FREE(&transforms);
}
