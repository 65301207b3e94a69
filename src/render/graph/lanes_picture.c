/* A scene of the stepper. */
#include "render/graph/excerpt.h"
#include "render/graph/pictures.h"
#include "render/graph/state_node.h"

typedef struct {
    const Machine *lalr;
    const Scene *scene;
    const Scope *scope;
    StateId end; /* the LALR(1) state that the lanes lead to */
    Word *contested;
    int *interest; /* by node of the scene */
} Subject;

static CopyName name_of(const Subject *subject, int node) {
    return subject->scene->nodes.items[node].name;
}

static SymbolId symbol_into(const Subject *subject, int node) {
    return subject->lalr->states[name_of(subject, node).core].symbol;
}

static void add_arcs(const void *data, int node, Direction direction, Arcs *out) {
    const Subject *subject = data;
    for (int i = 0; i < subject->scene->edges.count; i++) {
        SceneEdge edge = subject->scene->edges.items[i];
        if ((direction == FORWARD ? edge.from : edge.to) != node)
            continue;
        int other = direction == FORWARD ? edge.to : edge.from;
        SymbolId symbol = symbol_into(subject, edge.to);
        const char *label = symbol == NO_SYMBOL ? "" : subject->lalr->grammar->symbols[symbol].name;
        VECTOR_PUSH(out, (Arc){other, label, subject->interest[other]});
    }
}

static void add_name(const void *data, int node, Text *out) {
    const Subject *subject = data;
    text_copy_name(out, subject->lalr, name_of(subject, node));
}

/* The closure items at which a lanehead's lanes begin. Their contexts are what it generates. */
static void find_lane_starts(const Subject *subject, int node, IntVector *items) {
    const Machine *lalr = subject->lalr;
    StateId core = name_of(subject, node).core;
    bool *leads_on = NEW(bool, lalr->grammar->symbol_count);
    for (int i = 0; i < subject->scene->edges.count; i++) {
        SceneEdge edge = subject->scene->edges.items[i];
        if (edge.from == node && symbol_into(subject, edge.to) != NO_SYMBOL)
            leads_on[symbol_into(subject, edge.to)] = true;
    }
    machine_closure(lalr, core, items);
    int kept = 0;
    for (int i = lalr->states[core].kernel_count; i < items->count; i++) {
        SymbolId next = lalr->grammar->items[items->items[i]].next;
        if (next != NO_SYMBOL && leads_on[next])
            items->items[kept++] = items->items[i];
    }
    items->count = kept;
    free(leads_on);
}

static void add_node(const void *data, int index, Picture *picture) {
    const Subject *subject = data;
    const SceneNode *shown = &subject->scene->nodes.items[index];
    CopyName name = shown->name;
    Text spelt = {0};
    add_name(subject, index, &spelt);
    PictureNode *node = picture_add_node(picture, (NodeKey){NODE_STATE, name.core, name.ordinal},
                                         buffer_text(&spelt.bytes));
    text_free(&spelt);
    node->link = (Link){LINK_LALR_STATE, name.core};
    if (index == subject->scene->current)
        node->marks |= MARK_FOCUS;
    if (name.ordinal > 0) {
        node->marks |= MARK_COPY;
        picture_tag(picture, node, "copy of %d", name.core);
    }
    IntVector starts = {0};
    if (shown->is_lanehead) {
        node->marks |= MARK_LANEHEAD;
        picture_tag(picture, node, "lanehead");
        find_lane_starts(subject, index, &starts);
    }
    StateSubject state = {subject->lalr, name.core, shown->contexts, subject->contested, &starts};
    state_node_fill(picture, node, &state, subject->scope);
    VECTOR_FREE(&starts);
}

/* States that were split matter most, then those that lanes pass through, then laneheads. */
static int *rate_nodes(const Machine *lalr, const Scene *scene) {
    bool *is_split = NEW(bool, lalr->total_count);
    for (int i = 0; i < scene->nodes.count; i++)
        is_split[scene->nodes.items[i].name.core] |= scene->nodes.items[i].name.ordinal > 0;
    int *interest = NEW(int, scene->nodes.count);
    for (int i = 0; i < scene->nodes.count; i++) {
        const SceneNode *node = &scene->nodes.items[i];
        interest[i] = 4 * (i == scene->current) + 2 * is_split[node->name.core] + !node->is_lanehead;
    }
    free(is_split);
    return interest;
}

/* Adds the nodes on a shortest way from the current one to the end of the lanes. */
static void seed_current_lane(const Subject *subject, IntVector *seeds) {
    const Scene *scene = subject->scene;
    int *before = NEW(int, scene->nodes.count); /* plus one */
    IntVector queue = {0};
    Arcs arcs = {0};
    VECTOR_PUSH(&queue, scene->current);
    before[scene->current] = scene->current + 1;
    int reached = scene->current;
    for (int i = 0; i < queue.count; i++) {
        if (name_of(subject, queue.items[i]).core == subject->end) {
            reached = queue.items[i];
            break;
        }
        arcs.count = 0;
        add_arcs(subject, queue.items[i], FORWARD, &arcs);
        for (int j = 0; j < arcs.count; j++) {
            if (!before[arcs.items[j].other]) {
                before[arcs.items[j].other] = queue.items[i] + 1;
                VECTOR_PUSH(&queue, arcs.items[j].other);
            }
        }
    }
    for (; reached != scene->current; reached = before[reached] - 1)
        VECTOR_PUSH(seeds, reached);
    VECTOR_PUSH(seeds, scene->current);
    VECTOR_FREE(&arcs);
    VECTOR_FREE(&queue);
    free(before);
}

/* A scene that fits is drawn whole and in its own order, which keeps the layout steady from step to
 * step. Otherwise the picture grows from the end of the lanes and from the current state. */
static void choose_seeds(const Subject *subject, IntVector *seeds) {
    const Scene *scene = subject->scene;
    bool fits = scene->nodes.count <= subject->scope->nodes / 2;
    for (int i = 0; i < scene->nodes.count; i++)
        if (fits ||
            (name_of(subject, i).core == subject->end && seeds->count < subject->scope->fan / 2))
            VECTOR_PUSH(seeds, i);
    if (!fits && scene->current >= 0)
        seed_current_lane(subject, seeds);
    if (seeds->count == 0 && scene->nodes.count > 0)
        VECTOR_PUSH(seeds, 0);
}

static void note_what_is_left_out(Picture *picture, const Scene *scene, int drawn) {
    int laneheads = 0, copies = 0;
    for (int i = 0; i < scene->nodes.count; i++) {
        laneheads += scene->nodes.items[i].is_lanehead;
        copies += scene->nodes.items[i].name.ordinal > 0;
    }
    if (drawn < scene->nodes.count)
        picture_add_note(picture, "Shows %d of %d states (%d lanehead%s, %d cop%s).", drawn,
                         scene->nodes.count, laneheads, plural(laneheads), copies,
                         copies == 1 ? "y" : "ies");
}

void picture_lanes(Picture *picture, const Machine *machine, StateId state, const Stepper *stepper,
                   int step, const Scope *scope) {
    Scene scene = {0};
    stepper_draw(stepper, step, &scene);
    Scope along = *scope;
    along.radius = UNLIMITED;
    along.side_edges = true;
    StateId end = machine->states[state].origin;
    Subject subject = {.lalr = machine->lalr,
                       .scene = &scene,
                       .scope = &along,
                       .end = end,
                       .contested = tokens_of_interest(machine->lalr, end),
                       .interest = rate_nodes(machine->lalr, &scene)};
    Network network = {scene.nodes.count, &subject, add_arcs, add_node, add_name};
    IntVector seeds = {0};
    choose_seeds(&subject, &seeds);
    int drawn = picture_excerpt(picture, &network, seeds.items, seeds.count, &along);
    note_what_is_left_out(picture, &scene, drawn);
    picture_entitle(picture, machine,
                    arena_printf(&picture->arena, "Lanes of state %d, step %d of %d", end, step + 1,
                                 stepper_count(stepper)));
    VECTOR_FREE(&seeds);
    free(subject.interest);
    free(subject.contested);
    scene_free(&scene);
}
