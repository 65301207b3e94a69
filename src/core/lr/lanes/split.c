/* Contexts are carried forward from the laneheads, and each arrival goes to a copy that it fits.
 * A token is tracked for a kernel item if some lane asks whether the item has it. What holds:
 *
 *   - A copy holds every tracked token that its in-edges bring, since a copy that gains one has its
 *     successors placed again, and nothing beyond the LALR(1) contexts.
 *   - All that arrive at one copy agree with it on the outcome of every lane, or give that lane no
 *     action at all. So joining changes no action, and adds no conflict, that any of them had.
 *
 * By lanes.c, each path to a conflict then ends in the action that canonical LR(1) takes after it,
 * unless that is an error. Copies gain tokens finitely often, which ends the work. */
#include "core/lr/lanes/split.h"

#include <assert.h>

typedef struct {
    IntVector exits; /* its transitions into states on lanes */
    Word *tracked;   /* for each kernel item, the tokens that some lane asks about */
    bool watched;
} Core;

typedef struct {
    CopyId copy;
    int next_exit;
} Visit;

typedef struct {
    const Machine *lalr;
    const SplitObserver *observer;
    int words;
    Lanes lanes;
    Core *cores;
    Copies copies;
    VECTOR(Word *) contexts; /* of each copy's kernel items; NULL until some arrive */
    VECTOR(Visit) visits;
    Interner arrivals;      /* tracked tokens, and the core that they arrived at */
    IntVector destinations; /* the copy that took each */
    Word *arriving, *key;
    Arena arena;
} Splitter;

static int context_words(const Splitter *splitter, StateId core) {
    return splitter->lalr->states[core].kernel_count * splitter->words;
}

static void prepare_core(Splitter *splitter, StateId id) {
    const SplitObserver *observer = splitter->observer;
    Core *core = &splitter->cores[id];
    core->tracked = ARENA_NEW(&splitter->arena, Word, context_words(splitter, id));
    for (const Lane *lane = splitter->lanes.through[id]; lane; lane = lane->next) {
        core->watched |=
            observer && (observer->conflict == NO_STATE || observer->conflict == lane->conflict);
        for (int i = 0; i < lane->decision->contender_count; i++)
            for (int s = 0; s < lane->supplies[i].source_count; s++)
                bitset_union(core->tracked + lane->supplies[i].sources[s] * splitter->words,
                             lane->tokens, splitter->words);
    }
    const InEdgeList in_edges = in_edges_of(&splitter->lanes.in_edges, id);
    for (int e = 0; e < in_edges.count; e++)
        VECTOR_PUSH(&splitter->cores[in_edges.items[e].from].exits, in_edges.items[e].transition);
}

static void report(const Splitter *splitter, SplitEvent event) {
    event.copies = &splitter->copies;
    event.contexts = splitter->contexts.items[event.to];
    splitter->observer->notify(splitter->observer->listener, &event);
}

/* All tokens travel, for the user to see; only tracked ones are sure to be complete. */
static void carry_contexts(Splitter *splitter, CopyId from, StateId to) {
    const StateId core = splitter->copies.list.items[from].core;
    const Word *held = splitter->contexts.items[from];
    const State *target = &splitter->lalr->states[to];
    for (int k = 0; k < target->kernel_count; k++) {
        const ItemId item = target->kernel[k] - 1;
        Word *context = splitter->arriving + k * splitter->words;
        if (held)
            inflow_apply(inflow_of_item(&splitter->lanes.inflows, core, item), held,
                         splitter->words, context);
        else /* a lanehead is never copied, so its LALR(1) contexts are exact */
            bitset_copy(context, machine_context(splitter->lalr, core, item), splitter->words);
        assert(bitset_subset(context, target->kernel_contexts[k], splitter->words));
    }
}

static bool fits(const Splitter *splitter, CopyId copy, Clash *clash) {
    const StateId core = splitter->copies.list.items[copy].core;
    const Word *held = splitter->contexts.items[copy], *tracked = splitter->cores[core].tracked;
    Word different = 0;
    for (int w = 0; w < context_words(splitter, core); w++)
        different |= (held[w] ^ splitter->arriving[w]) & tracked[w];
    if (!different)
        return true;
    bool found = false;
    for (const Lane *lane = splitter->lanes.through[core]; lane; lane = lane->next) {
        /* Any clash will do, but the user would rather hear of the conflict being watched. */
        const bool preferred =
            !splitter->observer || splitter->observer->conflict == lane->conflict;
        if ((preferred || !found) &&
            lane_clashes(&splitter->lanes, lane, held, splitter->arriving, clash)) {
            found = true;
            if (preferred)
                break;
        }
    }
    return !found;
}

/* Returns whether the copy gained a tracked token. */
static bool join(Splitter *splitter, CopyId copy) {
    const StateId core = splitter->copies.list.items[copy].core;
    Word *held = splitter->contexts.items[copy], gained = 0;
    for (int w = 0; w < context_words(splitter, core); w++) {
        gained |= splitter->arriving[w] & ~held[w] & splitter->cores[core].tracked[w];
        held[w] |= splitter->arriving[w];
    }
    return gained != 0;
}

static SplitEvent choose_copy(Splitter *splitter, CopyId from, StateId core) {
    SplitEvent event = {.kind = SPLIT_FIRST_VISIT, .from = from, .to = core, .grew = true};
    while (splitter->contexts.items[event.to]) {
        if (fits(splitter, event.to, &event.clash)) {
            event.kind = SPLIT_JOIN;
            return event;
        }
        const Copy *refusing = &splitter->copies.list.items[event.to];
        const CopyId next = refusing->next;
        if (next == NO_COPY || refusing->ordinal + 1 == MOST_COPIES_TRIED) {
            event.kind = SPLIT_COPY;
            event.to = copies_add(&splitter->copies, core);
            VECTOR_PUSH(&splitter->contexts, NULL);
        } else {
            event.kind = SPLIT_REFUSED;
            if (splitter->cores[core].watched)
                report(splitter, event);
            event.to = next;
        }
    }
    return event;
}

/* Finds or makes the copy of `core` that takes the arriving contexts. Joining never changes a
 * copy's actions, so the same tracked tokens can always go where they went before. */
static SplitEvent place(Splitter *splitter, CopyId from, StateId core) {
    const int words = context_words(splitter, core);
    splitter->key[words] = (Word)core;
    for (int w = 0; w < words; w++)
        splitter->key[w] = splitter->arriving[w] & splitter->cores[core].tracked[w];
    bool is_new = false;
    const int arrival = interner_add(&splitter->arrivals, splitter->key,
                                     (size_t)(words + 1) * sizeof(Word), &is_new);
    SplitEvent event = {.kind = SPLIT_JOIN, .from = from};
    if (is_new) {
        event = choose_copy(splitter, from, core);
        VECTOR_PUSH(&splitter->destinations, event.to);
    }
    event.to = splitter->destinations.items[arrival];
    assert(splitter->copies.list.items[event.to].core == core);
    if (event.kind == SPLIT_JOIN)
        event.grew = join(splitter, event.to);
    else
        splitter->contexts.items[event.to] =
            ARENA_COPY(&splitter->arena, splitter->arriving, words);
    assert(is_new || !event.grew);
    return event;
}

/* Places the successors of `start`. States take their turn by number, not lane by lane as in the
 * paper: most have then collected all their contexts before they pass them on. One that has had its
 * turn and grows passes the news on at once. */
static bool place_successors(Splitter *splitter, CopyId start, const BuildOptions *options) {
    bool announced = splitter->contexts.items[start] != NULL; /* only laneheads are */
    VECTOR_PUSH(&splitter->visits, (Visit){start, 0});
    while (splitter->visits.count) {
        const Visit visit = VECTOR_LAST(&splitter->visits);
        const StateId from = splitter->copies.list.items[visit.copy].core;
        if (visit.next_exit == splitter->cores[from].exits.count) {
            splitter->visits.count--;
            continue;
        }
        VECTOR_LAST(&splitter->visits).next_exit++;
        const int transition = splitter->cores[from].exits.items[visit.next_exit];
        const StateId core = state_transition(&splitter->lalr->states[from], transition).target;
        const bool watched = splitter->cores[core].watched;
        if (watched && !announced) {
            announced = true;
            report(splitter, (SplitEvent){.kind = SPLIT_LANEHEAD, .from = NO_COPY, .to = start});
        }
        carry_contexts(splitter, visit.copy, core);
        const SplitEvent event = place(splitter, visit.copy, core);
        copies_redirect(&splitter->copies, visit.copy, transition, event.to);
        if (watched)
            report(splitter, event);
        if (event.grew && event.to <= start)
            VECTOR_PUSH(&splitter->visits, (Visit){event.to, 0});
        const int count = splitter->copies.list.count;
        if (event.kind == SPLIT_COPY &&
            (count > build_state_limit(options) || !budget_report(options->budget, start, count)))
            return false;
    }
    return true;
}

static bool place_all(Splitter *splitter, const BuildOptions *options) {
    const Machine *lalr = splitter->lalr;
    int most_words = 0;
    for (StateId id = 0; id < lalr->total_count; id++) {
        VECTOR_PUSH(&splitter->contexts, NULL);
        if (splitter->lanes.through[id]) {
            prepare_core(splitter, id);
            most_words = int_max(most_words, context_words(splitter, id));
        }
    }
    splitter->arriving = ARENA_NEW(&splitter->arena, Word, most_words);
    splitter->key = ARENA_NEW(&splitter->arena, Word, most_words + 1);
    for (StateId id = 0; id < splitter->copies.list.count; id++) {
        const bool has_contexts = splitter->contexts.items[id] || !splitter->lanes.through[id];
        if (has_contexts && !place_successors(splitter, id, options))
            return false;
    }
    return true;
}

/* Lanes also run through shifts that precedence removes, so copies can differ only where no input
 * ever gets to. */
static bool copies_matter(const Machine *machine, const Machine *lalr) {
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *origin = &lalr->states[machine->states[id].origin];
        for (int i = 0; i < origin->decision_count; i++) {
            const Decision *merged = &origin->decisions[i];
            const Action action = machine_action(machine, id, merged->token);
            if (merged->at_run_time ||
                (action.kind != ACTION_NONE && !action_alike(action, merged->winner)))
                return true;
        }
    }
    return false;
}

static Machine *finish(const Copies *copies, IntVector *numbers) {
    numbers->count = 0;
    VECTOR_RESERVE(numbers, copies->list.count);
    numbers->count = copies->list.count;
    Machine *machine = copies_finish(copies, ALGORITHM_LANE_TABLE, numbers->items);
    if (copies->list.count == copies->lalr->total_count || copies_matter(machine, copies->lalr))
        return machine;
    machine_free(machine);
    Copies unsplit = copies_start(copies->lalr);
    machine = copies_finish(&unsplit, ALGORITHM_LANE_TABLE, numbers->items);
    for (CopyId id = unsplit.list.count; id < numbers->count; id++)
        numbers->items[id] = NO_STATE;
    copies_free(&unsplit);
    return machine;
}

Machine *lane_table_watch(const Machine *lalr, const BuildOptions *options,
                          const SplitObserver *observer, IntVector *numbers) {
    Splitter splitter = {.lalr = lalr,
                         .observer = observer,
                         .words = lalr->grammar->set_words,
                         .lanes = lanes_find(lalr),
                         .cores = NEW(Core, lalr->total_count),
                         .copies = copies_start(lalr)};
    const bool done = place_all(&splitter, options);
    for (StateId id = 0; id < lalr->total_count; id++)
        VECTOR_FREE(&splitter.cores[id].exits);
    free(splitter.cores);
    lanes_free(&splitter.lanes);
    VECTOR_FREE(&splitter.contexts);
    VECTOR_FREE(&splitter.visits);
    interner_free(&splitter.arrivals);
    VECTOR_FREE(&splitter.destinations);
    arena_free(&splitter.arena);

    IntVector unwanted = {0};
    Machine *machine = done ? finish(&splitter.copies, numbers ? numbers : &unwanted) : NULL;
    VECTOR_FREE(&unwanted);
    copies_free(&splitter.copies);
    return machine;
}

Machine *lane_table_split(Machine *lalr, const BuildOptions *options) {
    Machine *machine = lane_table_watch(lalr, options, NULL, NULL);
    if (machine)
        return machine_adopt(machine, lalr);
    machine_free(lalr);
    return NULL;
}
