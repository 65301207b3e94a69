#include "core/scan/flex/matcher.h"

enum { WORK_LIMIT = 100000000 };

/* The subset construction. A state is the set of its nodes that read a byte or have a mark. */
typedef struct {
    Matcher *matcher;
    const Patterns *patterns;
    Interner states;
    Interner kernels; /* the nodes that a byte leads to; most occur many times */
    IntVector state_of_kernel;
    IntVector *set_columns; /* by set of bytes */
    int *visits, visit;     /* by node */
    IntVector waiting, found;
    long work;
} Subsets;

static void find_columns(Subsets *subsets) {
    Matcher *matcher = subsets->matcher;
    const int count = subsets->patterns->byte_sets.keys.count;
    for (int set = 0; set < count; set++) {
        int renamed[2 * BYTE_COUNT] = {0};
        matcher->width = 0;
        for (int byte = 0; byte < BYTE_COUNT; byte++) {
            int *column = &renamed[2 * matcher->columns[byte] +
                                   bitset_has(patterns_bytes(subsets->patterns, set), byte)];
            *column = *column ? *column : ++matcher->width;
            matcher->columns[byte] = (unsigned char)(*column - 1);
        }
    }
    subsets->set_columns = NEW(IntVector, count);
    for (int set = 0; set < count; set++) {
        bool has[BYTE_COUNT] = {0};
        BITSET_FOR_EACH (byte, patterns_bytes(subsets->patterns, set), BYTE_WORDS) {
            if (!has[matcher->columns[byte]])
                VECTOR_PUSH(&subsets->set_columns[set], matcher->columns[byte]);
            has[matcher->columns[byte]] = true;
        }
    }
}

static int close_over(Subsets *subsets, const IntVector *kernel) {
    subsets->visit++;
    subsets->found.count = 0;
    for (int i = 0; i < kernel->count; i++)
        VECTOR_PUSH(&subsets->waiting, kernel->items[i]);
    for (; subsets->waiting.count > 0; subsets->work++) {
        const int id = VECTOR_POP(&subsets->waiting);
        if (id == NO_PATTERN_NODE || subsets->visits[id] == subsets->visit)
            continue;
        subsets->visits[id] = subsets->visit;
        const PatternNode *node = &subsets->patterns->nodes.items[id];
        if (node->bytes >= 0 || node->mark >= 0)
            VECTOR_PUSH(&subsets->found, id);
        if (node->bytes < 0) {
            VECTOR_PUSH(&subsets->waiting, node->next);
            VECTOR_PUSH(&subsets->waiting, node->other);
        }
    }
    ints_sort(subsets->found.items, subsets->found.count);
    return interner_add(&subsets->states, subsets->found.items,
                        (size_t)subsets->found.count * sizeof(int), NULL);
}

static int state_of(Subsets *subsets, const IntVector *kernel) {
    if (kernel->count == 0)
        return DEAD_STATE;
    subsets->work += kernel->count;
    const int id =
        interner_add(&subsets->kernels, kernel->items, (size_t)kernel->count * sizeof(int), NULL);
    if (id == subsets->state_of_kernel.count)
        VECTOR_PUSH(&subsets->state_of_kernel, close_over(subsets, kernel));
    return subsets->state_of_kernel.items[id];
}

static void add_starts(Subsets *subsets) {
    const FlexFile *file = subsets->matcher->file;
    IntVector kernel = {0};
    for (int start = 0; start < 2 * file->conditions.keys.count; start++) {
        kernel.count = 0;
        for (int i = 0; i < file->patterns.list.count; i++)
            if (bitset_has(file->rules.items[file->rule_of_pattern.items[i]].conditions,
                           start / 2) &&
                (start % 2 || !file->patterns.list.items[i].needs_line_start))
                VECTOR_PUSH(&kernel, file->patterns.list.items[i].start);
        VECTOR_PUSH(&subsets->matcher->starts, state_of(subsets, &kernel));
    }
    VECTOR_FREE(&kernel);
}

/* Patterns have their nodes in the order of the rules, so marks come in that order too. */
static void add_row(Subsets *subsets, int state, IntVector *kernels) {
    Matcher *matcher = subsets->matcher;
    const InternedKey key = subsets->states.keys.items[state];
    const int *nodes = key.bytes;
    int winner = NO_MATCH;
    for (size_t i = 0; i < key.size / sizeof(int); i++) {
        const PatternNode *node = &subsets->patterns->nodes.items[nodes[i]];
        if (node->mark >= 0)
            VECTOR_PUSH(&matcher->marks, node->mark);
        if (node->mark >= 0 && node->mark % 2 == 0 && winner == NO_MATCH)
            winner = matcher->file->rule_of_pattern.items[node->mark / 2];
        for (int j = 0; node->bytes >= 0 && j < subsets->set_columns[node->bytes].count; j++)
            VECTOR_PUSH(&kernels[subsets->set_columns[node->bytes].items[j]], node->next);
    }
    VECTOR_PUSH(&matcher->winners, winner);
    VECTOR_PUSH(&matcher->mark_starts, matcher->marks.count);
    for (int column = 0; column < matcher->width; column++) {
        VECTOR_PUSH(&matcher->next, state_of(subsets, &kernels[column]));
        kernels[column].count = 0;
    }
}

/* With the state as the last index, a step waits for one load alone. */
static void turn_rows_into_columns(Matcher *matcher) {
    const int count = matcher->winners.count;
    int *columns = NEW(int, matcher->next.count);
    for (int state = 0; state < count; state++)
        for (int column = 0; column < matcher->width; column++)
            columns[column * count + state] = matcher->next.items[state * matcher->width + column];
    free(matcher->next.items);
    matcher->next = (IntVector){columns, matcher->next.count, matcher->next.count};
    for (int byte = 0; byte < BYTE_COUNT; byte++)
        matcher->moves[byte] = columns + (ptrdiff_t)matcher->columns[byte] * count;
}

bool matcher_build(Matcher *matcher, const FlexFile *file, Diagnostics *diagnostics) {
    *matcher = (Matcher){.file = file};
    Subsets subsets = {matcher, &file->patterns, .visits = NEW(int, file->patterns.nodes.count)};
    IntVector kernels[BYTE_COUNT] = {0};
    find_columns(&subsets);
    VECTOR_RESERVE(&subsets.found, 1);
    VECTOR_RESERVE(&subsets.state_of_kernel, 1);
    close_over(&subsets, &kernels[0]); /* DEAD_STATE */
    add_starts(&subsets);
    VECTOR_PUSH(&matcher->mark_starts, 0);
    int state = 0;
    while (state < subsets.states.keys.count && subsets.states.keys.count <= MATCHER_STATE_LIMIT &&
           subsets.work <= WORK_LIMIT)
        add_row(&subsets, state++, kernels);
    const bool is_whole = state == subsets.states.keys.count;
    if (is_whole)
        turn_rows_into_columns(matcher);
    else
        diagnose_error(diagnostics, NOWHERE, "the patterns' automaton is past the limit of %s",
                       subsets.work > WORK_LIMIT ? "100,000,000 steps to build" : "100,000 states");
    for (int i = 0; i < file->patterns.byte_sets.keys.count; i++)
        VECTOR_FREE(&subsets.set_columns[i]);
    for (int i = 0; i < BYTE_COUNT; i++)
        VECTOR_FREE(&kernels[i]);
    free(subsets.set_columns);
    free(subsets.visits);
    interner_free(&subsets.states);
    interner_free(&subsets.kernels);
    VECTOR_FREE(&subsets.state_of_kernel);
    VECTOR_FREE(&subsets.waiting);
    VECTOR_FREE(&subsets.found);
    return is_whole;
}

void matcher_free(Matcher *matcher) {
    VECTOR_FREE(&matcher->next);
    VECTOR_FREE(&matcher->winners);
    VECTOR_FREE(&matcher->mark_starts);
    VECTOR_FREE(&matcher->marks);
    VECTOR_FREE(&matcher->starts);
}

/* Where both parts vary, flex takes the longest head, whether or not the tail matches after it. */
static int head_length(const Matcher *matcher, int state, const char *text, Match match) {
    const int id = matcher->file->rules.items[match.rule].pattern;
    const Pattern *pattern = &matcher->file->patterns.list.items[id];
    if (pattern->tail_length != VARIABLE_LENGTH)
        return match.length - pattern->tail_length;
    int head = int_max(pattern->head_length, 0);
    for (int at = 0; at < match.length && pattern->head_length == VARIABLE_LENGTH;) {
        state = matcher_step(matcher, state, text[at++]);
        for (int i = matcher->mark_starts.items[state]; i < matcher->mark_starts.items[state + 1];
             i++)
            head = matcher->marks.items[i] == 2 * id + 1 ? at : head;
    }
    return head;
}

static Match lesser_match(const Matcher *matcher, int state, const char *text, Match best,
                          int rank) {
    IntVector path = {0};
    for (int at = 0; at < best.length; at++)
        VECTOR_PUSH(&path, state = matcher_step(matcher, state, text[at]));
    Match match = {NO_MATCH, 0, 2 * best.work + rank};
    while (path.count > 0 && match.rule == NO_MATCH) {
        match.length = path.count;
        state = VECTOR_POP(&path);
        for (int i = matcher->mark_starts.items[state]; i < matcher->mark_starts.items[state + 1];
             i++)
            if (matcher->marks.items[i] % 2 == 0 && rank-- == 0)
                match.rule = matcher->file->rule_of_pattern.items[matcher->marks.items[i] / 2];
    }
    VECTOR_FREE(&path);
    return match;
}

Match matcher_match(const Matcher *matcher, int start, const char *text, int length, int rank) {
    Match match = {NO_MATCH, 0, 0};
    for (int state = start;
         match.work < length && (state = matcher_step(matcher, state, text[match.work++]));)
        if (matcher->winners.items[state] != NO_MATCH) {
            match.rule = matcher->winners.items[state];
            match.length = match.work;
        }
    if (rank > 0)
        match = lesser_match(matcher, start, text, match, rank);
    if (match.rule != NO_MATCH)
        match.length = head_length(matcher, start, text, match);
    return match;
}
