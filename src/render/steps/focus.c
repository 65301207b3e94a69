#include "render/steps/focus.h"

#include "render/clip.h"

typedef struct {
    int rank;
    SymbolId first;
    Word *tokens;
} RankedClass;

static int compare_classes(const void *left, const void *right) {
    const RankedClass *a = left, *b = right;
    return a->rank != b->rank ? a->rank - b->rank : a->first - b->first;
}

void focus_rank(Focus *focus, const Machine *lalr, StateId state, SymbolId deciding) {
    enum { DECIDES, CONFLICT, SETTLED, UNCONTESTED };
    const int count = focus->classes.list.count;
    RankedClass *ranked = NEW(RankedClass, count);
    for (int i = 0; i < count; i++) {
        Word *tokens = focus->classes.list.items[i];
        const SymbolId first = bitset_next(tokens, focus->classes.words, 0);
        const Decision *decision = machine_decision(lalr, state, first);
        ranked[i] = (RankedClass){deciding != NO_SYMBOL && bitset_has(tokens, deciding) ? DECIDES
                                  : !decision             ? UNCONTESTED
                                  : decision->is_conflict ? CONFLICT
                                                          : SETTLED,
                                  first, tokens};
    }
    qsort(ranked, (size_t)count, sizeof *ranked, compare_classes);
    for (int i = 0; i < count; i++)
        focus->classes.list.items[i] = ranked[i].tokens;
    if (count)
        focus_on(focus, ranked[0].rank == DECIDES ? deciding : ranked[0].first);
    free(ranked);
}

bool focus_on(Focus *focus, SymbolId token) {
    const int index = token_classes_find(&focus->classes, token);
    if (index < 0)
        return false;
    focus->chosen = index;
    focus->token = token;
    focus->opened.count = 0;
    return true;
}

void focus_cycle(Focus *focus, int count) {
    const int all = focus->classes.list.count;
    const Word *tokens = focus->classes.list.items[(focus->chosen + count % all + all) % all];
    focus_on(focus, bitset_next(tokens, focus->classes.words, 0));
}

bool focus_has_opened(const Focus *focus, FoldKey key) {
    return ints_find(focus->opened.items, focus->opened.count, key) >= 0;
}

void focus_toggle_fold(Focus *focus, FoldKey key) {
    IntVector *opened = &focus->opened;
    const int index = ints_find(opened->items, opened->count, key);
    if (index >= 0) {
        opened->items[index] = VECTOR_LAST(opened);
        opened->count--;
    } else {
        VECTOR_PUSH(opened, key);
    }
    ints_sort(opened->items, opened->count);
}

void focus_free(Focus *focus) {
    token_classes_free(&focus->classes);
    VECTOR_FREE(&focus->opened);
}

void text_focus(Text *text, const Focus *focus, int room) {
    const int others = bitset_count(focus_tokens(focus), focus->classes.words) - 1;
    clip_symbol(text, focus->grammar, focus->token, STYLE_MARK,
                int_max(room - (others ? number_width(others) + 2 : 0), 2));
    if (others)
        text_add(text, STYLE_MARK, " +%d", others);
}
