#include "render/edits/input_changes.h"

#include "core/run/stops.h"
#include "render/edits/changes.h"
#include "render/json.h"
#include "render/run/errors.h"

enum { MOST_SHOWN = 5, LONGEST_PHRASE = 200 };

static const struct {
    const char *key, *verb;
    Style style;
} KINDS[INPUT_CHANGE_COUNT] = {{"lost", "now rejects", STYLE_BAD},
                               {"gained", "now accepts", STYLE_GOOD},
                               {"regrouped", "now builds another tree for", STYLE_WARNING}};

static const UserInput *input_of(const InputChanges *changes, const InputChange *change) {
    return &changes->inputs[change->kind == INPUT_LOST]->list.items[change->input];
}

/* By the parser that rejects it, or else by the old one. `place` gets where; line 0 if that is
 * unknown. */
static Run *run_of(const InputChanges *changes, const InputChange *change, InputPlace *place) {
    Run *run = input_run(input_of(changes, change), change->machines[change->kind == INPUT_LOST]);
    const int error = run && change->kind != INPUT_REGROUPED
                          ? run_seek(run, -1, 1, STOP_AT_ERRORS, NULL)
                          : NO_STEP;
    const int position = error == NO_STEP ? change->extent.start : run->steps.items[error].position;
    *place =
        run ? run->input.items[int_min(position, run->input.count - 1)].place : (InputPlace){0};
    return run;
}

static void text_place(Text *text, const UserInput *input, InputPlace place) {
    text_add(text, STYLE_HEADING, "%s", input->path);
    if (place.first_line > 0)
        text_add(text, STYLE_HEADING, ":%d:%d", place.first_line, place.first_column);
}

static void render_groupings(Text *text, const InputChange *change, const Run *run) {
    const Example example = example_of_run(run);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        Text line = {0};
        text_bracketed(&line, &example,
                       (Extent){change->extent.start,
                                int_min(change->extent.end, change->extent.start + LONGEST_PHRASE)},
                       &change->phrases[version], &change->phrases[other_version(version)]);
        text_add(text, STYLE_DIM, version == VERSION_OLD ? "    old  " : "    new  ");
        text_hang(text);
        text_add(&line, STYLE_DIM, "%s",
                 change->extent.end - change->extent.start > LONGEST_PHRASE ? " …" : "");
        text_unlinked(text, &line);
        text_newline(text);
    }
}

static void render_change(Text *text, const InputChanges *changes, const InputChange *change) {
    InputPlace place;
    Run *run = run_of(changes, change, &place);
    Diagnostics error = {0};
    if (run && change->kind == INPUT_LOST)
        diagnose_first_error(&error, run, false);
    text_add(text, STYLE_PLAIN, "  ");
    text_place(text, input_of(changes, change), place);
    if (error.list.count > 0)
        text_add(text, STYLE_PLAIN, ": %s", error.list.items[0].message);
    if (change->kind == INPUT_REGROUPED && change->extent.start == change->extent.end)
        text_add(text, STYLE_PLAIN, ": the same phrases, by other rules");
    text_add(text, STYLE_DIM, "%s\n", change->is_of_bison ? " (only with Bison)" : "");
    if (run && change->extent.start < change->extent.end)
        render_groupings(text, change, run);
    diagnostics_free(&error);
    run_free(run);
}

void render_input_changes(Text *text, const InputChanges *changes, bool in_full) {
    const int total = changes->inputs[VERSION_OLD]->list.count;
    if (total > 0 && changes->list.count == 0)
        text_add(text, STYLE_GOOD, "Your %d input%s as before.\n", total,
                 total == 1 ? " parses" : "s parse");
    for (InputChangeKind kind = 0; kind < INPUT_CHANGE_COUNT; kind++) {
        if (changes->counts[kind] > 0)
            text_add(text, KINDS[kind].style, "Of your %d input%s, the parser %s %d:\n", total,
                     plural(total), KINDS[kind].verb, changes->counts[kind]);
        for (int i = 0, count = 0; i < changes->list.count; i++)
            if (changes->list.items[i].kind == kind && (in_full || count++ < MOST_SHOWN))
                render_change(text, changes, &changes->list.items[i]);
        if (changes->counts[kind] > MOST_SHOWN && !in_full)
            text_add(text, STYLE_DIM, "  and %d more, which lanetrace diff --all lists\n",
                     changes->counts[kind] - MOST_SHOWN);
    }
}

void text_input_changes(Text *text, const InputChanges *changes) {
    const InputChange *gravest = NULL;
    for (int i = 0; i < changes->list.count; i++)
        gravest = !gravest || changes->list.items[i].kind < gravest->kind ? &changes->list.items[i]
                                                                          : gravest;
    if (!gravest)
        return;
    InputPlace place;
    run_free(run_of(changes, gravest, &place));
    text_add(text, KINDS[gravest->kind].style, " It %s %d of your inputs",
             KINDS[gravest->kind].verb, changes->counts[gravest->kind]);
    text_add(text, STYLE_PLAIN, ", at ");
    text_place(text, input_of(changes, gravest), place);
    text_add(text, STYLE_PLAIN, ".");
}

void put_input_changes_json(Buffer *out, const InputChanges *changes) {
    open_json(out, "inputs", '[');
    for (int i = 0; i < changes->list.count; i++) {
        const InputChange *change = &changes->list.items[i];
        InputPlace place;
        run_free(run_of(changes, change, &place));
        put_json(out, json_pack("{so ss si si}", "path", text_json(input_of(changes, change)->path),
                                "change", KINDS[change->kind].key, "line", place.first_line,
                                "column", place.first_column));
    }
    close_json(out, ']');
}
