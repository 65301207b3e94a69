#include "core/suite/input_changes.h"

#include "core/derive/parsing/table_parse.h"

typedef struct {
    Correspondence correspondence;
    TableParse parses[VERSION_COUNT];
    const IntVector *tokens[VERSION_COUNT]; /* NULL where the file cannot be read */
    IntVector translated;
} Comparing;

static Extents extents_within(const Grammar *grammar, const Postfix *parse, Extent whole) {
    Extents extents = derivation_extents(grammar, parse);
    int kept = 0;
    for (int i = 0; i < extents.count; i++)
        if (extents.items[i].start >= whole.start && extents.items[i].end <= whole.end)
            extents.items[kept++] = extents.items[i];
    extents.count = kept;
    return extents;
}

/* Returns whether there is a change. */
static bool compare(Comparing *comparing, InputChange *change) {
    bool accepts[VERSION_COUNT];
    Postfix moves[VERSION_COUNT];
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        const ParseResult result =
            comparing->tokens[version]
                ? table_parse(&comparing->parses[version], change->machines[version],
                              comparing->tokens[version])
                : PARSE_REJECTED;
        if (result == PARSE_UNKNOWN)
            return false;
        accepts[version] = result == PARSE_ACCEPTED;
        moves[version] = comparing->parses[version].moves;
    }
    change->kind = !accepts[VERSION_NEW]   ? INPUT_LOST
                   : !accepts[VERSION_OLD] ? INPUT_GAINED
                                           : INPUT_REGROUPED;
    if (change->kind != INPUT_REGROUPED)
        return accepts[VERSION_OLD] != accepts[VERSION_NEW];
    if (comparing->tokens[VERSION_OLD]->count != comparing->tokens[VERSION_NEW]->count ||
        !parses_are_regrouped(&comparing->correspondence, moves))
        return false;
    const int parting = postfix_count_tokens(&moves[VERSION_OLD],
                                             change_parting(&comparing->correspondence, moves));
    change->extent = parses_crossing(&comparing->correspondence, moves);
    change->extent = change->extent.end > 0 ? change->extent : (Extent){parting, parting};
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        change->phrases[version] =
            extents_within(change->machines[version]->grammar, &moves[version], change->extent);
    return true;
}

static const IntVector *tokens_of(const UserInputs *inputs, int index) {
    return inputs->list.items[index].problem ? NULL : &inputs->list.items[index].tokens;
}

InputChanges input_changes_find(const UserInputs *const inputs[VERSION_COUNT],
                                const Machine *const machines[VERSION_COUNT],
                                const BuildOptions *const options[VERSION_COUNT]) {
    InputChanges changes = {.inputs = {inputs[VERSION_OLD], inputs[VERSION_NEW]}};
    Comparing comparing = {.correspondence = correspondence_find(machines[VERSION_OLD]->grammar,
                                                                 machines[VERSION_NEW]->grammar)};
    InputChange own = {0}, of_bison = {.is_of_bison = true};
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        own.machines[version] =
            machines[version]->plain ? machines[version]->plain : machines[version];
        of_bison.machines[version] = machine_foremost(machines[version], options[version]);
    }
    const bool has_two = memcmp(own.machines, of_bison.machines, sizeof own.machines) != 0;
    const int count =
        int_min(inputs[VERSION_OLD]->list.count, inputs[inputs[VERSION_NEW] != NULL]->list.count);
    for (int i = 0; i < count && !budget_cancelled(options[VERSION_NEW]->budget); i++) {
        comparing.tokens[VERSION_OLD] = tokens_of(inputs[VERSION_OLD], i);
        if (!inputs[VERSION_NEW] && !comparing.tokens[VERSION_OLD])
            continue;
        if (!inputs[VERSION_NEW])
            translate_tokens(&comparing.correspondence, VERSION_OLD, comparing.tokens[VERSION_OLD],
                             &comparing.translated);
        comparing.tokens[VERSION_NEW] =
            inputs[VERSION_NEW] ? tokens_of(inputs[VERSION_NEW], i) : &comparing.translated;
        InputChange change = own;
        if (!compare(&comparing, &change) &&
            !(has_two && (change = of_bison, compare(&comparing, &change))))
            continue;
        change.input = i;
        changes.counts[change.kind]++;
        VECTOR_PUSH(&changes.list, change);
    }
    table_parse_free(&comparing.parses[VERSION_OLD]);
    table_parse_free(&comparing.parses[VERSION_NEW]);
    VECTOR_FREE(&comparing.translated);
    correspondence_free(&comparing.correspondence);
    return changes;
}

void input_changes_free(InputChanges *changes) {
    for (int i = 0; i < changes->list.count; i++)
        for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
            VECTOR_FREE(&changes->list.items[i].phrases[version]);
    VECTOR_FREE(&changes->list);
}
