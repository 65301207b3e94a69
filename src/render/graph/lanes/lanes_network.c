#include "render/graph/lanes/lanes_network.h"

#include "render/graph/excerpt.h"
#include "render/graph/state_node.h"

enum { INTEREST_IN_SPLIT = 2, INTEREST_IN_CURRENT = 4 };
enum { ITEMS_ON_A_PAGE = 5, STRETCH_WIDTH = 72 };

typedef struct {
    int from, to;      /* nodes of the scene */
    const char *label; /* a symbol for each state that it enters */
} Stretch;

typedef struct {
    LanesDrawing drawing;
    VECTOR(Stretch) stretches;
    int *interest; /* by node of the scene */
} Subject;

static CopyName name_of(const Subject *subject, int node) {
    return subject->drawing.focused.scene->nodes.items[node].name;
}

static const char *symbol_into(const Subject *subject, int node) {
    const Machine *lalr = subject->drawing.focused.lalr;
    const SymbolId symbol = lalr->states[name_of(subject, node).core].symbol;
    return symbol == NO_SYMBOL ? "" : lalr->grammar->symbols[symbol].name;
}

static void add_stretch(Subject *subject, Stretch stretch) {
    for (int i = 0; i < subject->stretches.count; i++)
        if (subject->stretches.items[i].from == stretch.from &&
            subject->stretches.items[i].to == stretch.to)
            return;
    VECTOR_PUSH(&subject->stretches, stretch);
}

/* Replaces `shown` by the seeds that are milestones, and joins each to the next on its lane.
 * Returns whether an edge passes any. */
static bool join_seeds(Subject *subject, const IntVector *milestones, IntVector *shown,
                       Arena *arena) {
    const IntVector *seeds = &subject->drawing.seeds;
    Stretch open = {-1, -1, NULL};
    shown->count = 0;
    const char *first = ""; /* of its symbols */
    int passed = 0;
    bool passes = false;
    for (int i = 0; i < seeds->count; i++) {
        const int node = seeds->items[i];
        if (i == 0 || !scene_has_edge(subject->drawing.focused.scene, seeds->items[i - 1], node))
            open.from = -1;
        if (node < 0)
            continue;
        const bool is_longer = open.from >= 0 && open.label;
        const char *symbol = symbol_into(subject, node);
        first = is_longer ? first : symbol;
        open.label = is_longer ? arena_printf(arena, "%s %s", open.label, symbol) : symbol;
        if (is_longer && ++passed > 1 && string_width(open.label) > STRETCH_WIDTH)
            open.label = arena_printf(arena, "%s … %s", first, symbol);
        if (milestones && !ints_hold(milestones, name_of(subject, node).core))
            continue;
        if (open.from >= 0)
            add_stretch(subject, (Stretch){open.from, node, open.label});
        passes |= is_longer;
        VECTOR_PUSH(shown, node);
        open = (Stretch){node, -1, NULL};
        passed = 0;
    }
    return passes;
}

static void add_arcs(const void *data, int node, Direction direction, Arcs *out) {
    const Subject *subject = data;
    for (int i = 0; i < subject->stretches.count; i++) {
        const Stretch edge = subject->stretches.items[i];
        const int other = direction == FORWARD ? edge.to : edge.from;
        if ((direction == FORWARD ? edge.from : edge.to) == node)
            VECTOR_PUSH(out, (Arc){other, edge.label, subject->interest[other]});
    }
}

static void add_name(const void *data, int node, Text *out) {
    text_copy_name(out, ((const Subject *)data)->drawing.focused.lalr, name_of(data, node));
}

static NodeKey key_of(const void *data, int node) {
    CopyName name = name_of(data, node);
    return (NodeKey){NODE_STATE, name.core, name.ordinal};
}

static void add_node(const void *data, int index, Picture *picture) {
    picture_add_lane_state(picture, &((const Subject *)data)->drawing, index);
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

static int draw(Picture *picture, const LanesPlan *plan, Subject *subject) {
    LanesDrawing *drawing = &subject->drawing;
    const Scene *scene = drawing->focused.scene;
    Scope scope = *plan->scope;
    scope.radius = UNLIMITED;
    scope.only_backward = true;
    drawing->scope = &scope;
    if (plan->is_crowded) {
        sample_seed(&plan->sample, scene, &drawing->seeds);
        drawing->folds = scene_has_focus(scene);
        scope.whole = scope.nodes = drawing->folds ? UNLIMITED : 0;
        scope.items = scope.is_page ? ITEMS_ON_A_PAGE : scope.items;
        picture->is_long = true;
    }
    IntVector shown = {0};
    for (int i = 0; i < drawing->seeds.count; i++)
        if (drawing->seeds.items[i] >= 0)
            VECTOR_PUSH(&shown, drawing->seeds.items[i]);
    if (shown.count == 0) {
        /* The scene's own order keeps the layout steady from step to step. */
        for (int i = 0; i < int_min(scene->nodes.count, plan->is_crowded ? 1 : INT_MAX); i++)
            VECTOR_PUSH(&shown, i);
        ints_assign(&drawing->seeds, &shown);
    }
    for (int i = 0; i < shown.count; i++)
        drawing->is_seed[shown.items[i]] = true;
    if (!drawing->folds) {
        for (int i = 0; i < scene->edges.count; i++) {
            const SceneEdge edge = scene->edges.items[i];
            VECTOR_PUSH(&subject->stretches,
                        (Stretch){edge.from, edge.to, symbol_into(subject, edge.to)});
        }
    } else if (join_seeds(subject, scope.is_page ? &plan->sample.milestones : NULL, &shown,
                          &picture->arena)) {
        picture_add_note(picture, "An edge with several symbols passes states that are not drawn.");
    }
    const Network network = {scene->nodes.count, subject, add_arcs, key_of, add_node, add_name};
    const int drawn = picture_excerpt(picture, &network, shown.items, shown.count, &scope);
    if (drawing->folds)
        picture_add_folds(picture, &drawing->focused);
    drawing->scope = NULL;
    VECTOR_FREE(&shown);
    return drawn;
}

int picture_add_scene(Picture *picture, const LanesPlan *plan, LanesDrawing drawing) {
    const Scene *scene = drawing.focused.scene;
    drawing.is_seed = NEW(bool, scene->nodes.count);
    Subject subject = {drawing, .interest = rate_nodes(drawing.focused.lalr, scene)};
    const int drawn = draw(picture, plan, &subject);
    VECTOR_FREE(&subject.drawing.seeds);
    VECTOR_FREE(&subject.stretches);
    free(subject.interest);
    free(drawing.is_seed);
    return drawn;
}
