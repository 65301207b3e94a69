#include "core/lr/lookahead/tree.h"

typedef struct {
    const Grammar *grammar;
    const LookaheadResult *result;
    int next_extension;
    Arena *arena;
} Planter;

/* The action with the most continuations needs no branches: a wrong token is an error under any. */
static int usual_action(const Planter *planter, const Extension *extension) {
    int best = 0, most = 0;
    for (int i = 0; i < planter->result->action_count; i++) {
        const int count = bitset_count(extension->next[i], planter->grammar->set_words);
        if (count > most) {
            best = i;
            most = count;
        }
    }
    return best;
}

static int compare_nodes(const void *one, const void *other) {
    return ((const LookaheadNode *)one)->token - ((const LookaheadNode *)other)->token;
}

/* Uses up one extension and all its continuations. Recurs at most LOOKAHEAD_MOST deep. */
static LookaheadNode grow_node(Planter *planter) {
    const LookaheadResult *result = planter->result;
    const Extension *extension = &result->extensions[planter->next_extension++];
    const int words = planter->grammar->set_words;
    const int usual = usual_action(planter, extension);
    VECTOR(LookaheadNode) branches = {0};
    for (int i = 0; i < result->action_count; i++)
        BITSET_FOR_EACH (token, extension->next[i], words)
            if (i != usual && !bitset_has(extension->contested, token))
                VECTOR_PUSH(&branches, (LookaheadNode){token, result->actions[i], NULL, 0});
    for (int left = bitset_count(extension->contested, words); left > 0; left--)
        VECTOR_PUSH(&branches, grow_node(planter));
    LookaheadNode *sorted = ARENA_COPY(planter->arena, branches.items, branches.count);
    qsort(sorted, (size_t)branches.count, sizeof *sorted, compare_nodes);
    const LookaheadNode node = {extension->string.tokens[extension->string.length - 1],
                                result->actions[usual], sorted, branches.count};
    VECTOR_FREE(&branches);
    return node;
}

const LookaheadNode *lookahead_tree(const Grammar *grammar, const LookaheadResult *result,
                                    Arena *arena) {
    /* The first extension is the empty string; the root stands for the conflict's token. */
    Planter planter = {grammar, result, 1, arena};
    LookaheadNode *root = ARENA_NEW(arena, LookaheadNode, 1);
    *root = grow_node(&planter);
    return root;
}
