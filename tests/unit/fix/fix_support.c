#include "fix_support.h"

#include "harness.h"

const BuildOptions usual = {.algorithm = ALGORITHM_LANE_TABLE};

Fixes *find(const Grammar *grammar, const char *path, const char *token) {
    const Machine *machine = fixture_machine(grammar, usual.algorithm);
    return fixes_find(machine, &usual, fixture_target(machine, path, token));
}

int index_of(const Fixes *fixes, FixKind kind) {
    for (int i = 0; i < fixes->list.count; i++)
        if (fixes->list.items[i].kind == kind)
            return i;
    return -1;
}

const char *expect(const char *before, const char *path, const char *token, FixKind kind,
                   const char *after) {
    const Grammar *grammar = fixture_grammar(before);
    Fixes *fixes = find(grammar, path, token);
    const int index = index_of(fixes, kind);
    Buffer edited = {0};
    Text shown = {0};
    if (index >= 0) {
        fix_apply(&fixes->list.items[index], grammar->source, &edited);
        render_fix(&shown, fixes, index);
    }
    ASSERT_STRING(buffer_text(&edited), after);
    buffer_free(&edited);
    fixes_free(fixes);
    return fixture_print(&shown);
}
