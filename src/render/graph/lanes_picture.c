/* A scene of the stepper. */
#include "render/graph/excerpt.h"
#include "render/graph/lanes_focus.h"
#include "render/graph/pictures.h"
#include "render/graph/state_node.h"

enum { MOST_COPIES = 3 };
enum { INTEREST_IN_SPLIT = 2, INTEREST_IN_CURRENT = 4 };

typedef struct {
    const Machine *lalr;
    const Scene *scene;
    const Scope *scope;
    StateId end; /* the LALR(1) state that the lanes lead to */
    Word *contested;
    int *interest; /* by node of the scene */
    bool *is_seed;
    IntVector seeds; /* whole lanes, one after another */
    const Focus *focus;
    bool folds; /* the states that are not drawn go into folds */
} Subject;

static CopyName name_of(const Subject *subject, int node) {
    return subject->scene->nodes.items[node].name;
}

static SymbolId symbol_into(const Subject *subject, int node) {
    return subject->lalr->states[name_of(subject, node).core].symbol;
}

static bool is_drawn(const Subject *subject, SceneEdge edge) {
    if (!subject->folds)
        return true;
    for (int i = 1; i < subject->seeds.count; i++)
        if (subject->seeds.items[i - 1] == edge.from && subject->seeds.items[i] == edge.to)
            return true;
    return false;
}

static void add_arcs(const void *data, int node, Direction direction, Arcs *out) {
    const Subject *subject = data;
    for (int i = 0; i < subject->scene->edges.count; i++) {
        SceneEdge edge = subject->scene->edges.items[i];
        if ((direction == FORWARD ? edge.from : edge.to) != node)
            continue;
        int other = direction == FORWARD ? edge.to : edge.from;
        if (!is_drawn(subject, edge))
            continue;
        SymbolId symbol = symbol_into(subject, edge.to);
        const char *label = symbol == NO_SYMBOL ? "" : subject->lalr->grammar->symbols[symbol].name;
        VECTOR_PUSH(out, (Arc){other, label, subject->interest[other]});
    }
}

static void add_name(const void *data, int node, Text *out) {
    const Subject *subject = data;
    text_copy_name(out, subject->lalr, name_of(subject, node));
}

/* The items that go on along the lanes that are drawn. A lanehead's are in its closure too, and
 * their contexts are what it generates. */
static void find_lane_items(const Subject *subject, int node, IntVector *items) {
    const Machine *lalr = subject->lalr;
    StateId core = name_of(subject, node).core;
    bool *leads_on = NEW(bool, lalr->grammar->symbol_count);
    for (int i = 0; i < subject->scene->edges.count; i++) {
        SceneEdge edge = subject->scene->edges.items[i];
        if (edge.from == node && subject->is_seed[edge.to] &&
            symbol_into(subject, edge.to) != NO_SYMBOL)
            leads_on[symbol_into(subject, edge.to)] = true;
    }
    machine_closure(lalr, core, items);
    if (!subject->scene->nodes.items[node].is_lanehead)
        items->count = lalr->states[core].kernel_count;
    int kept = 0;
    for (int i = 0; i < items->count; i++) {
        SymbolId next = lalr->grammar->items[items->items[i]].next;
        if (next != NO_SYMBOL && leads_on[next])
            items->items[kept++] = items->items[i];
    }
    items->count = kept;
    ints_sort(items->items, kept);
    free(leads_on);
}

static NodeKey key_of(const void *data, int node) {
    CopyName name = name_of(data, node);
    return (NodeKey){NODE_STATE, name.core, name.ordinal};
}

static FocusedScene focused(const Subject *subject) {
    return (FocusedScene){subject->lalr, subject->scene, subject->end, subject->focus};
}

static bool is_lane_end(const Subject *subject, int node, Direction direction) {
    return direction == FORWARD ? name_of(subject, node).core == subject->end
                                : subject->scene->nodes.items[node].is_lanehead;
}

/* Adds in their order the nodes of a shortest way from a lanehead to `start`, or from there on to
 * the lanes' end. */
static void seed_lane(const Subject *subject, int start, Direction direction, IntVector *seeds) {
    const Scene *scene = subject->scene;
    int *level = NEW(int, scene->nodes.count), *before = NEW(int, scene->nodes.count);
    int found = is_lane_end(subject, start, direction) ? start : -1;
    level[start] = 1;
    for (int round = 1, grown = 1; found < 0 && grown; round++) {
        grown = 0;
        for (int i = 0; i < scene->edges.count && found < 0; i++) {
            SceneEdge edge = scene->edges.items[i];
            int near = direction == FORWARD ? edge.from : edge.to, far = edge.from + edge.to - near;
            if (level[near] != round || level[far] || !is_drawn(subject, edge))
                continue;
            level[far] = round + 1;
            before[far] = near;
            grown++;
            found = is_lane_end(subject, far, direction) ? far : -1;
        }
    }
    int first = seeds->count, length = found < 0 ? 1 : level[found];
    VECTOR_RESERVE(seeds, length);
    seeds->count += length;
    for (int i = 0, node = found < 0 ? start : found; i < length; i++, node = before[node])
        seeds->items[first + (direction == BACKWARD ? i : length - 1 - i)] = node;
    free(level);
    free(before);
}

/* In a crowded picture, narrows `items` to those on the node's lane. */
static void tell_focus(const Subject *subject, int index, Picture *picture, PictureNode *node,
                       IntVector *items) {
    const FocusedScene scene = focused(subject);
    IntVector lane = {0};
    seed_lane(subject, index, FORWARD, &lane);
    node_tell_focus(picture, node, &scene, &lane, subject->interest[index] & INTEREST_IN_SPLIT);
    if (subject->folds && name_of(subject, VECTOR_LAST(&lane)).core == subject->end)
        lane_first_items(&scene, &lane, items);
    VECTOR_FREE(&lane);
}

static void add_node(const void *data, int index, Picture *picture) {
    const Subject *subject = data;
    const SceneNode *shown = &subject->scene->nodes.items[index];
    CopyName name = shown->name;
    Text spelt = {0};
    add_name(subject, index, &spelt);
    PictureNode *node =
        picture_add_node(picture, key_of(subject, index), buffer_text(&spelt.bytes));
    text_free(&spelt);
    node->is_aligned = name.core == subject->end;
    node->link = (Link){LINK_LALR_STATE, name.core};
    if (index == subject->scene->current)
        node->marks |= MARK_FOCUS;
    if (name.ordinal > 0) {
        node->marks |= MARK_COPY;
        picture_tag(picture, node, "copy of %d", name.core);
    }
    IntVector on_lanes = {0};
    if (shown->is_lanehead) {
        node->marks |= MARK_LANEHEAD;
        picture_tag(picture, node, "lanehead");
    }
    find_lane_items(subject, index, &on_lanes);
    if (shown->has_token)
        tell_focus(subject, index, picture, node, &on_lanes);
    StateSubject state = {subject->lalr,
                          name.core,
                          shown->contexts,
                          subject->contested,
                          shown->has_token ? subject->contested : NULL,
                          &on_lanes,
                          shown->conflicts,
                          subject->folds};
    state_node_fill(picture, node, &state, subject->scope);
    VECTOR_FREE(&on_lanes);
}

/* States that were split matter most, then those that lanes pass through, then laneheads. */
static int *rate_nodes(const Machine *lalr, const Scene *scene) {
    bool *is_split = NEW(bool, lalr->total_count);
    for (int i = 0; i < scene->nodes.count; i++)
        is_split[scene->nodes.items[i].name.core] |= scene->nodes.items[i].name.ordinal > 0;
    int *interest = NEW(int, scene->nodes.count);
    for (int i = 0; i < scene->nodes.count; i++) {
        const SceneNode *node = &scene->nodes.items[i];
        interest[i] = INTEREST_IN_CURRENT * (i == scene->current) +
                      INTEREST_IN_SPLIT * is_split[node->name.core] + !node->is_lanehead;
    }
    free(is_split);
    return interest;
}

/* Adds the first few copies of a state, each with one lane into it. */
static void seed_copies(const Subject *subject, StateId core, IntVector *seeds) {
    for (int i = 0, copies = 0; i < subject->scene->nodes.count && copies < MOST_COPIES; i++) {
        if (name_of(subject, i).core == core) {
            copies++;
            seed_lane(subject, i, BACKWARD, seeds);
        }
    }
}

/* Of a crowded scene, a few whole lanes say more than any ring of neighbours: one through the
 * current state, and one into each of its copies to compare it with. */
static void seed_sample(const Subject *subject, IntVector *seeds) {
    int current = subject->scene->current;
    seed_copies(subject, current < 0 ? subject->end : name_of(subject, current).core, seeds);
    if (current >= 0) {
        seed_lane(subject, current, BACKWARD, seeds);
        seed_lane(subject, current, FORWARD, seeds);
    }
    if (seeds->count == 0)
        VECTOR_PUSH(seeds, 0);
}

/* Once the steps are over, the picture is about the end of the lanes. */
static void focus_on_end(Scene *scene, StateId end) {
    for (int i = scene->nodes.count - 1; i >= 0; i--)
        if (scene->nodes.items[i].name.core == end)
            scene->current = i;
}

static int draw_scene(Picture *picture, Subject *subject) {
    const Scene *scene = subject->scene;
    Scope scope = *subject->scope;
    IntVector seeds = {0};
    scope.radius = UNLIMITED;
    scope.only_backward = true;
    if (scene->nodes.count <= scope.whole && scene->edges.count <= 3 * scope.whole / 2) {
        /* The scene's own order keeps the layout steady from step to step. */
        for (int i = 0; i < scene->nodes.count; i++)
            VECTOR_PUSH(&seeds, i);
    } else {
        seed_sample(subject, &seeds);
        subject->folds = scene->nodes.items[0].has_token != NULL;
        scope.whole = scope.nodes = subject->folds ? UNLIMITED : 0;
        picture->is_long = true;
    }
    subject->seeds = seeds;
    for (int i = 0; i < seeds.count; i++)
        subject->is_seed[seeds.items[i]] = true;
    Network network = {scene->nodes.count, subject, add_arcs, key_of, add_node, add_name};
    int drawn = picture_excerpt(picture, &network, seeds.items, seeds.count, &scope);
    const FocusedScene whole = focused(subject);
    if (subject->folds)
        picture_add_folds(picture, &whole);
    VECTOR_FREE(&seeds);
    return drawn;
}

static void note_what_is_left_out(Picture *picture, const Scene *scene, int drawn) {
    int laneheads = 0, copies = 0;
    for (int i = 0; i < scene->nodes.count; i++) {
        laneheads += scene->nodes.items[i].is_lanehead;
        copies += scene->nodes.items[i].name.ordinal > 0;
    }
    picture->hidden_states = scene->nodes.count - drawn;
    if (drawn < scene->nodes.count)
        picture_add_note(picture, "Shows %d of the lanes' %d states (%d lanehead%s, %d cop%s).",
                         drawn, scene->nodes.count, laneheads, plural(laneheads), copies,
                         copies == 1 ? "y" : "ies");
}

void picture_lanes(Picture *picture, const Machine *machine, const Stepper *stepper, int step,
                   const Scope *scope) {
    Scene scene = {0};
    stepper_draw(stepper, step, &scene);
    StateId end = stepper_subject(stepper);
    int step_count = stepper_count(stepper);
    if (step == step_count - 1)
        focus_on_end(&scene, end);
    Subject subject = {.lalr = machine->lalr,
                       .scene = &scene,
                       .scope = scope,
                       .end = end,
                       .contested = tokens_of_interest(machine->lalr, end),
                       .interest = rate_nodes(machine->lalr, &scene),
                       .is_seed = NEW(bool, scene.nodes.count),
                       .focus = stepper_focus(stepper)};
    const bool has_focus = scene.nodes.count > 0 && scene.nodes.items[0].has_token;
    if (has_focus)
        bitset_copy(subject.contested, focus_tokens(subject.focus), machine->grammar->set_words);
    note_what_is_left_out(picture, &scene, draw_scene(picture, &subject));
    picture_entitle(picture, machine, arena_printf(&picture->arena, "Lanes of state %d", end));
    if (step < step_count - 1)
        picture->source = arena_printf(&picture->arena, "step %d of %d, %s", step + 1, step_count,
                                       picture->source);
    free(subject.interest);
    free(subject.is_seed);
    free(subject.contested);
    scene_free(&scene);
}
