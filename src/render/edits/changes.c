#include "render/edits/changes.h"

#include "render/derivations/layout.h"
#include "render/example.h"
#include "render/losses/sentence.h"

enum { MOST_SHOWN = 5, MOST_FAMILIES = 12, MOST_CONFLICTS = 20 };

static const struct {
    const char *heading, *explanation;
    Style style;
} KINDS[CHANGE_KIND_COUNT] = {
    [CHANGE_LOST] = {"Lost", "the parser now rejects these, though the rules still allow them",
                     STYLE_BAD},
    [CHANGE_REMOVED] = {"Lost", "the parser now rejects these, as the rules no longer allow them",
                        STYLE_WARNING},
    [CHANGE_RESTORED] = {"Gained",
                         "the parser now accepts these, which the old rules already allowed",
                         STYLE_GOOD},
    [CHANGE_ADDED] = {"Gained", "the parser now accepts these, which only the new rules allow",
                      STYLE_GOOD},
    [CHANGE_REGROUPED] = {"Regrouped",
                          "still accepted, but with another tree. Brackets show the change",
                          STYLE_WARNING},
};

void text_unlinked(Text *text, Text *from) {
    for (int i = 0; i < from->spans.count; i++) {
        const Span *span = &from->spans.items[i];
        text_add(text, span->style, "%.*s", span->length, from->bytes.data + span->offset);
    }
    text_free(from);
}

static void text_change(Text *text, const Difference *difference, ChangeKind kind, int index) {
    Text sentence = {0};
    text_sentence(&sentence, difference->machines[change_version(kind)],
                  &difference->changes[kind].items[index].tokens);
    text_unlinked(text, &sentence);
}

/* Where brackets do not tell the trees apart, the first move that differs does. */
static void render_regrouping(Text *text, const Difference *difference, const Change *change) {
    const Correspondence *correspondence = &difference->correspondence;
    Example example = example_open(difference->machines[VERSION_OLD], &change->tokens);
    Extents extents[VERSION_COUNT];
    Text lines[VERSION_COUNT] = {0};
    int fewest = 1;
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        extents[version] =
            derivation_extents(correspondence->grammars[version], &change->parses[version]);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        fewest =
            int_min(fewest, text_bracketed(&lines[version], &example, (Extent){0, example.count},
                                           &extents[version], &extents[other_version(version)]));
    example_free(&example);
    const int parting = change_parting(correspondence, change->parses);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        const Postfix *parse = &change->parses[version];
        if (fewest == 0) {
            text_add(&lines[version], STYLE_PLAIN, "  (after %d token%s it ",
                     postfix_count_tokens(parse, parting),
                     plural(postfix_count_tokens(parse, parting)));
            text_deed(&lines[version], correspondence->grammars[version],
                      move_action(parse->items[parting]), true);
            text_add(&lines[version], STYLE_PLAIN, ")");
        }
        text_add(text, STYLE_DIM, version == VERSION_OLD ? "  old  " : "  new  ");
        text_hang(text);
        text_unlinked(text, &lines[version]);
        text_newline(text);
        VECTOR_FREE(&extents[version]);
    }
}

static void render_kind(Text *text, const Difference *difference, ChangeKind kind, bool in_full) {
    const Changes *changes = &difference->changes[kind];
    int most = in_full                    ? changes->count
               : kind == CHANGE_REGROUPED ? MOST_SHOWN / 2 + 1
                                          : MOST_SHOWN;
    while (most < int_min(changes->count, MOST_FAMILIES) && changes->items[most].rank == 0)
        most++;
    if (changes->count == 0)
        return;
    text_add(text, KINDS[kind].style, "%s", KINDS[kind].heading);
    text_add(text, STYLE_PLAIN, ": %s.\n", KINDS[kind].explanation);
    for (int i = 0; i < int_min(changes->count, most); i++) {
        if (kind == CHANGE_REGROUPED) {
            render_regrouping(text, difference, &changes->items[i]);
            continue;
        }
        text_pad(text, MARGIN);
        text_change(text, difference, kind, i);
        text_rigid(text);
        text_newline(text);
    }
    if (changes->count > most)
        text_add(text, STYLE_DIM, "  and %s, which lanetrace diff --all lists\n",
                 changes->items[most].rank > 0 ? "variants of these" : "other changes");
}

static void render_conflicts(Text *text, const NamedConflicts *conflicts, const Machine *machine,
                             bool in_full) {
    const int most = in_full ? conflicts->count : MOST_CONFLICTS;
    for (int i = 0; i < int_min(conflicts->count, most); i++) {
        text_add(text, machine ? STYLE_BAD : STYLE_GOOD, "  %-10s",
                 machine ? "added:" : "removed:");
        text_hang(text);
        text_add(text, STYLE_PLAIN, "%s", conflicts->items[i].name);
        if (machine) {
            text_add(text, STYLE_DIM, ", in state ");
            text_state(text, machine, conflicts->items[i].state);
        }
        text_newline(text);
    }
    if (conflicts->count > most)
        text_add(text, STYLE_DIM, "  and %d more %s\n", conflicts->count - most,
                 machine ? "added" : "removed");
}

static void text_result(Text *text, const RecoveryResult *result) {
    text_add(text, STYLE_PLAIN, "%s, with %d message%s",
             result->ending == STEP_ACCEPT  ? "reaches the end"
             : result->ending == STEP_ABORT ? "gives up"
                                            : "never ends",
             result->messages, plural(result->messages));
    if (result->silent_errors > 0)
        text_add(text, STYLE_PLAIN, " and %d silent error%s", result->silent_errors,
                 plural(result->silent_errors));
    if (result->ending == STEP_ACCEPT)
        text_add(text, STYLE_PLAIN, ", and throws away %d token%s", result->lost,
                 plural(result->lost));
}

static void text_broken_input(Text *text, const ParserEffects *effects) {
    Example example =
        example_open(effects->difference.machines[VERSION_NEW], &effects->recovery.tokens);
    text_example(text, &example, 0, effects->recovery.results[VERSION_NEW].first_error,
                 example.count);
    example_free(&example);
}

static void render_recovery_change(Text *text, const ParserEffects *effects) {
    const RecoveryChange *change = &effects->recovery;
    if (!change->is_shown && !change->is_proved_same)
        text_add(text, STYLE_PLAIN,
                 "Error recovery is the same on %d broken inputs, but that is not a proof.\n",
                 change->sample_count);
    if (!change->is_shown)
        return;
    text_add(text, STYLE_WARNING, "Recovery from a syntax error changes:\n");
    text_add(text, STYLE_PLAIN, "  ");
    text_broken_input(text, effects);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        text_add(text, STYLE_DIM, version == VERSION_OLD ? "\n    old: " : "\n    new: ");
        text_result(text, &change->results[version]);
    }
    text_newline(text);
}

static void render_parser(Text *text, const ParserEffects *effects, const Machine *edited,
                          bool in_full) {
    const Difference *difference = &effects->difference;
    const ConflictChanges *conflicts = &effects->conflicts;
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT; kind++)
        render_kind(text, difference, kind, in_full);
    render_recovery_change(text, effects);
    if (difference->is_proved_same && !effects->recovery.is_proved_same)
        text_add(text, STYLE_PLAIN,
                 "Valid input parses as before; that is proved. Actions are not compared.\n");
    else if (difference->is_proved_same)
        text_add(text, STYLE_GOOD,
                 "The parser accepts the same input and builds the same trees; that is proved. "
                 "Actions are not compared.\n");
    else if (difference->sample_count == 0)
        text_add(text, STYLE_PLAIN, "No input could be tried, and nothing is proved.\n");
    else if (!difference_is_shown(difference))
        text_add(text, STYLE_PLAIN,
                 "Both parsers treated %d sample inputs alike, but that is not a proof.\n",
                 difference->sample_count);
    if (conflicts->went.count + conflicts->appeared.count == 0) {
        text_add(text, STYLE_PLAIN, "No conflict was added or removed.\n");
        return;
    }
    text_add(text, STYLE_HEADING, "Conflicts:\n");
    render_conflicts(text, &conflicts->appeared, edited, in_full);
    render_conflicts(text, &conflicts->went, NULL, in_full);
}

void render_changes(Text *text, const EditEffects *effects, const Machine *edited, bool in_full) {
    if (effects->count > 1) {
        const Machine *of_bison = effects->parsers[0].difference.machines[VERSION_NEW];
        text_add(text, STYLE_HEADING, "\nAs Bison builds it%s:\n",
                 of_bison == of_bison->lalr ? ", with LALR(1)" : "");
        render_parser(text, &effects->parsers[0], of_bison, in_full);
        if (of_bison == of_bison->lalr && of_bison->algorithm != edited->algorithm)
            text_add(text, STYLE_PLAIN, "With the line %s, Bison builds the parser below.\n",
                     IELR_LINE);
        text_add(text, STYLE_HEADING, "\nAs ltyacc builds it, with %s:\n",
                 algorithm_name(edited->algorithm));
    }
    render_parser(text, &effects->parsers[effects->count - 1], edited, in_full);
}

static void text_conflicts(Text *text, const NamedConflicts *conflicts, bool appeared) {
    if (conflicts->count == 0)
        return;
    text_add(text, appeared ? STYLE_BAD : STYLE_GOOD, " %d conflict%s %s", conflicts->count,
             plural(conflicts->count), appeared ? "added" : "removed");
    text_add(text, STYLE_PLAIN, conflicts->count == 1 ? ": %s." : ", such as %s.",
             conflicts->items[0].name);
}

void text_changes(Text *text, const EditEffects *effects) {
    const bool is_second = effects->count > 1 &&
                           !difference_is_shown(&effects->parsers[0].difference) &&
                           difference_is_shown(&effects->parsers[1].difference);
    const Difference *difference = &effects->parsers[is_second].difference;
    const ConflictChanges *conflicts = &effects->parsers[is_second].conflicts;
    if (effects->count > 1)
        text_add(text, STYLE_HEADING, is_second ? " With ltyacc:" : " With Bison:");
    static const char *const verbs[CHANGE_KIND_COUNT] = {"Now rejects", "Now rejects",
                                                         "Now accepts", "Now accepts", "Regroups"};
    ChangeKind kind = 0;
    while (kind < CHANGE_KIND_COUNT && difference->changes[kind].count == 0)
        kind++;
    if (kind < CHANGE_KIND_COUNT) {
        text_add(text, KINDS[kind].style, " %s ", verbs[kind]);
        text_change(text, difference, kind, 0);
        text_add(text, STYLE_DIM, " (:changes tells more).");
    } else if (effects->parsers[is_second].recovery.is_shown) {
        text_add(text, STYLE_WARNING, " Recovers differently from ");
        text_broken_input(text, &effects->parsers[is_second]);
        text_add(text, STYLE_DIM, " (:changes tells more).");
    } else {
        text_add(text, STYLE_PLAIN,
                 difference->is_proved_same ? " It parses as before."
                                            : " No input was found that parses differently.");
    }
    text_conflicts(text, &conflicts->went, false);
    text_conflicts(text, &conflicts->appeared, true);
    if (conflicts->went.count + conflicts->appeared.count == 0)
        text_add(text, STYLE_PLAIN, " No conflict was added or removed.");
    else if (kind == CHANGE_KIND_COUNT &&
             int_max(conflicts->went.count, conflicts->appeared.count) > 1)
        text_add(text, STYLE_DIM, " :changes lists them.");
}
