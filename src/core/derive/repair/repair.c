/* After Diekmann and Tratt's CPCT+, ECOOP 2020: edits are tried breadth first, and those that lead
 * to one stack at one place count once. Of the cheapest repairs the one that parses
 * furthest wins, and of those the first. Unlike CPCT+, it takes one with an edit more if only that
 * parses all that it can see, looks back where it is given the stacks, and falls back on a
 * completion. */
#include "core/derive/repair/repair.h"

enum { DEBUGGER_EFFORT = 10, NO_ATTEMPT = -1 };

typedef struct {
    StackId stack, floor; /* the floor is the highest entry that is the parser's own */
    int position;
} Trial;

/* One more edit after those of its parent. */
typedef struct {
    int parent, cost, position;
    SymbolId inserted;
    bool deletes;
} Attempt;

typedef struct {
    Repairer *repairer;
    Engine *engine;
    const Breakdown *breakdown;
    VECTOR(Attempt) attempts;
    Interner seen;
    IntVector key;
    int steps_left;
    int best, reach; /* an attempt, and the position that it parses up to */
} Search;

static Terminal read_token(const void *input, int position) {
    const Breakdown *breakdown = input;
    return (Terminal){position < breakdown->end ? breakdown->tokens[position] : NO_SYMBOL,
                      NO_SUBTOKEN};
}

static bool take(Search *search, Trial *trial, Track *track, Action action) {
    Engine *engine = search->engine;
    if (engine_take(engine, track, action, NO_SUBTOKEN) == TRACK_STOPS)
        return false;
    const StackEntry top = engine_top(engine, trial->stack = track->stack);
    if (top.below < engine->lent_count)
        trial->floor = top.below;
    return top.depth - engine_top(engine, trial->floor).depth <= REPAIR_HEIGHT;
}

/* Shifts the token, which comes before the trial's position. NO_SYMBOL makes the reductions that
 * need no token. */
static bool feed(Search *search, Trial *trial, SymbolId token) {
    const Upcoming upcoming = {
        {token, NO_SUBTOKEN}, read_token, search->breakdown, trial->position - 1};
    Track track = {.stack = trial->stack};
    while (search->steps_left-- > 0) {
        const bool reads = engine_reads_token(search->engine, trial->stack);
        if (reads && token == NO_SYMBOL)
            return true;
        const Action action = engine_or_default(
            search->engine, trial->stack,
            reads ? engine_choose(search->engine, trial->stack, &upcoming).action : (Action){0});
        if (!take(search, trial, &track, action))
            return false;
        if (action.kind == ACTION_SHIFT)
            return true;
    }
    return false;
}

static bool feed_input(Search *search, Trial *trial) {
    return trial->position < search->breakdown->end &&
           feed(search, trial, search->breakdown->tokens[trial->position++]);
}

static int run_ahead(Search *search, Trial trial) {
    int reach = trial.position;
    while (feed_input(search, &trial))
        reach++;
    return reach;
}

/* The token that the completion goes on with, or 0. */
static SymbolId completing_token(Search *search, Trial trial) {
    const int *moves = search->repairer->insertions.completion;
    Track track = {.stack = trial.stack};
    while (search->steps_left-- > 0) {
        const int move = moves[engine_top(search->engine, trial.stack).state];
        if (move >= 0)
            return move;
        if (!take(search, &trial, &track, (Action){ACTION_REDUCE, -move}))
            break;
    }
    return 0;
}

static bool is_over(const Search *search) {
    return search->reach == search->breakdown->end || search->steps_left <= 0 ||
           search->attempts.count == REPAIR_ATTEMPTS * search->repairer->effort;
}

static bool is_new(Search *search, const Trial *trial) {
    bool is_added = false;
    search->key.count = 0;
    VECTOR_PUSH(&search->key, trial->position);
    VECTOR_PUSH(&search->key, trial->floor);
    for (StackId id = trial->stack; id != trial->floor; id = engine_top(search->engine, id).below)
        VECTOR_PUSH(&search->key, engine_top(search->engine, id).state);
    interner_add(&search->seen, search->key.items, (size_t)search->key.count * sizeof(int),
                 &is_added);
    return is_added;
}

static bool apply(Search *search, Trial *trial, const Attempt *attempt) {
    trial->position += attempt->deletes;
    return (attempt->inserted == NO_SYMBOL || feed(search, trial, attempt->inserted)) &&
           feed(search, trial, NO_SYMBOL);
}

static void try_edit(Search *search, Trial trial, Attempt attempt) {
    const int kept = search->engine->entries.count;
    if (!is_over(search) && apply(search, &trial, &attempt) && is_new(search, &trial)) {
        const int reach = run_ahead(search, trial);
        const bool is_dearer =
            search->best != NO_ATTEMPT && attempt.cost > search->attempts.items[search->best].cost;
        if (reach > search->reach &&
            (reach == search->breakdown->end ||
             (!is_dearer &&
              reach >= int_max(trial.position, search->breakdown->at) + REPAIR_SHIFTS))) {
            search->best = search->attempts.count;
            search->reach = reach;
        }
        VECTOR_PUSH(&search->attempts, attempt);
    }
    search->engine->entries.count = kept;
}

/* Insertions come first, then the deletion, and then replacements. */
static void try_edits(Search *search, Trial trial, int parent, int cost) {
    const IntVector *tokens = &search->repairer->insertions.tokens;
    const SymbolId completing = completing_token(search, trial);
    const bool can_delete = search->breakdown->tokens[trial.position] != search->breakdown->last;
    for (int deletes = 0; deletes <= can_delete; deletes++) {
        Attempt attempt = {parent, cost, trial.position, NO_SYMBOL, deletes};
        if (deletes)
            try_edit(search, trial, attempt);
        for (int i = completing ? -1 : 0; i < tokens->count && !is_over(search); i++) {
            attempt.inserted = i < 0 ? completing : tokens->items[i];
            if (!deletes || attempt.inserted != search->breakdown->tokens[trial.position])
                try_edit(search, trial, attempt);
        }
    }
}

static Trial trial_at(const Search *search, int position) {
    const StackId stack = search->breakdown->stacks[position - search->breakdown->first];
    return (Trial){stack, stack, position};
}

/* The depth is at most REPAIR_COST. */
static bool replay(Search *search, int index, Trial *trial) {
    const Attempt attempt = search->attempts.items[index];
    if (attempt.parent == NO_ATTEMPT)
        *trial = trial_at(search, attempt.position);
    else if (!replay(search, attempt.parent, trial))
        return false;
    while (trial->position < attempt.position)
        if (!feed_input(search, trial))
            return false;
    return apply(search, trial, &attempt);
}

/* An edit before the error stands alone. A repair that is two edits dearer than a known one is more
 * likely to mangle a second error than to mend the first. */
static bool may_grow(const Search *search, const Attempt *attempt) {
    return attempt->cost > 0 && attempt->cost < REPAIR_COST &&
           attempt->position >= search->breakdown->at &&
           (search->best == NO_ATTEMPT ||
            attempt->cost <= search->attempts.items[search->best].cost);
}

static void search_edits(Search *search) {
    const Breakdown *breakdown = search->breakdown;
    for (int i = 0; i < breakdown->likely.count; i++) {
        const TokenEdit likely = breakdown->likely.items[i];
        try_edit(search, trial_at(search, likely.position),
                 (Attempt){NO_ATTEMPT, 0, likely.position, likely.inserted, true});
    }

    for (int position = breakdown->at; position >= breakdown->first && !is_over(search); position--)
        try_edits(search, trial_at(search, position), NO_ATTEMPT, 1);
    for (int i = 0; i < search->attempts.count && !is_over(search); i++) {
        Trial trial;
        search->engine->entries.count = 0;
        bool goes_on = may_grow(search, &search->attempts.items[i]) && replay(search, i, &trial);
        for (int gap = 0; goes_on && gap < REPAIR_SHIFTS && trial.position < breakdown->end;
             gap++) {
            try_edits(search, trial, i, search->attempts.items[i].cost + 1);
            goes_on = feed_input(search, &trial);
        }
    }
}

static void write_edits(const Search *search, int index, TokenEdits *edits) {
    const Attempt *attempt = &search->attempts.items[index];
    if (attempt->parent != NO_ATTEMPT)
        write_edits(search, attempt->parent, edits);
    if (attempt->inserted != NO_SYMBOL)
        VECTOR_PUSH(edits, (TokenEdit){attempt->position, attempt->inserted});
    if (attempt->deletes)
        VECTOR_PUSH(edits, (TokenEdit){attempt->position, NO_SYMBOL});
}

/* Inserts the start of the completion, and deletes up to a token that goes on from there. Against
 * a repair that is known it deletes no more than that could, so as not to hide a second error. */
static bool search_completion(Search *search, TokenEdits *edits) {
    const Breakdown *breakdown = search->breakdown;
    const int at = breakdown->at, seen = breakdown->end - at, first = edits->count;
    const int most_deleted = int_min(
        seen - 1, search->best == NO_ATTEMPT ? seen : search->attempts.items[search->best].cost);
    int best_score = 0, best_inserted = -1, best_deleted = 0;
    Trial trial = trial_at(search, at);
    for (int inserted = 0; inserted <= REPAIR_COMPLETION * search->repairer->effort; inserted++) {
        const int kept = search->engine->entries.count;
        for (int deleted = 0; deleted <= most_deleted; deleted++) {
            const int reach = run_ahead(search, (Trial){trial.stack, trial.floor, at + deleted});
            const int shifted = reach - at - deleted, score = 2 * shifted - deleted - inserted;
            search->engine->entries.count = kept;

            if ((search->best == NO_ATTEMPT || reach == breakdown->end) &&
                (best_inserted < 0 || score > best_score) &&
                (shifted >= int_min(REPAIR_SHIFTS, seen) ||
                 (shifted > 0 && breakdown->tokens[reach - 1] == breakdown->last))) {
                best_score = score;
                best_inserted = inserted;
                best_deleted = deleted;
            }
        }
        const SymbolId token = completing_token(search, trial);
        if (!token || (best_inserted >= 0 && 2 * seen - inserted <= best_score) ||
            !feed(search, &trial, token))
            break;
        VECTOR_PUSH(edits, (TokenEdit){at, token});
    }
    edits->count = first + int_max(best_inserted, 0);
    for (int i = 0; i < best_deleted; i++)
        VECTOR_PUSH(edits, (TokenEdit){at + i, NO_SYMBOL});
    return best_inserted >= 0;
}

static Search search_open(Repairer *repairer, const Breakdown *breakdown) {
    StateDefault *defaults = repairer->engine.defaults;
    repairer->engine.defaults = NULL;
    engine_free(&repairer->engine);
    repairer->engine = engine_borrow(breakdown->engine);
    repairer->engine.defaults = defaults;
    return (Search){repairer,           &repairer->engine,
                    breakdown,          .steps_left = REPAIR_STEPS * repairer->effort,
                    .best = NO_ATTEMPT, .reach = breakdown->at};
}

bool repair_find(Repairer *repairer, const Breakdown *breakdown, TokenEdits *edits) {
    assert(breakdown->first <= breakdown->at && breakdown->at < breakdown->end);
    Search search = search_open(repairer, breakdown);
    search_edits(&search);
    search.steps_left = REPAIR_STEPS * repairer->effort;
    const bool is_completed = search.reach < breakdown->end && search_completion(&search, edits);
    if (!is_completed && search.best != NO_ATTEMPT)
        write_edits(&search, search.best, edits);
    VECTOR_FREE(&search.attempts);
    VECTOR_FREE(&search.key);
    interner_free(&search.seen);
    return is_completed || search.best != NO_ATTEMPT;
}

bool repair_complete(Repairer *repairer, IntVector *tokens) {
    Engine start = {.machine = repairer->engine.machine};
    const StackId bottom = engine_push(&start, NO_STACK, 0, NO_SUBTOKEN);
    const Breakdown breakdown = {&start, tokens->items, .end = tokens->count, .stacks = &bottom};
    Search search = search_open(repairer, &breakdown);
    Trial trial = trial_at(&search, 0);
    bool goes_on = true;
    while (goes_on && trial.position < breakdown.end)
        goes_on = feed_input(&search, &trial);
    for (SymbolId token = NO_SYMBOL; goes_on && token != SYMBOL_END;) {
        token = completing_token(&search, trial);
        goes_on = feed(&search, &trial, token);
        VECTOR_PUSH(tokens, token);
    }
    engine_free(&start);
    return goes_on;
}

Repairer repairer_open(const Machine *machine, bool as_generated) {
    return (Repairer){{.machine = machine},
                      insertions_find(machine, as_generated),
                      as_generated ? 1 : DEBUGGER_EFFORT};
}

void repairer_free(Repairer *repairer) {
    engine_free(&repairer->engine);
    insertions_free(&repairer->insertions);
}

Hunk repair_hunk(const TokenEdit *edits, int count) {
    Hunk hunk = {edits[0].position, .edits = edits};
    for (; hunk.edit_count < count &&
           edits[hunk.edit_count].position == hunk.position + hunk.deleted_count;
         hunk.edit_count++)
        hunk.deleted_count += edits[hunk.edit_count].inserted == NO_SYMBOL;
    return hunk;
}

int repair_cost(const TokenEdit *edits, int count) {
    int cost = 0;
    for (int i = 0; i < count;) {
        const Hunk hunk = repair_hunk(edits + i, count - i);
        cost += int_max(hunk.deleted_count, hunk.edit_count - hunk.deleted_count);
        i += hunk.edit_count;
    }
    return cost;
}
