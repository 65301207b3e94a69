#include "render/graph/lanes/lanes_node.h"

#include "render/graph/lanes/lanes_sample.h"
#include "render/graph/twins.h"

typedef struct {
    IntVector wanted, telling, differing;
} Rows;

static const SceneNode *node_at(const LanesDrawing *drawing, int index) {
    return &drawing->focused.scene->nodes.items[index];
}

/* The items that go on along the lanes that are drawn. A lanehead's are in its closure too, and
 * their contexts are what it generates. */
static void find_lane_items(const LanesDrawing *drawing, int node, IntVector *items) {
    const Machine *lalr = drawing->focused.lalr;
    const Scene *scene = drawing->focused.scene;
    StateId core = node_at(drawing, node)->name.core;
    bool *leads_on = NEW(bool, lalr->grammar->symbol_count);
    for (int i = 0; i < scene->edges.count; i++) {
        const SceneEdge edge = scene->edges.items[i];
        const SymbolId symbol = lalr->states[node_at(drawing, edge.to)->name.core].symbol;
        if (edge.from == node && drawing->is_seed[edge.to] && symbol != NO_SYMBOL)
            leads_on[symbol] = true;
    }
    machine_closure(lalr, core, items);
    if (!node_at(drawing, node)->is_lanehead)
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

/* Adds the states from the node on to the lanes' end, and returns the node there; or returns -1. */
static int follow(const Scene *scene, StateId end, int node, const IntVector *seeds,
                  IntVector *cores) {
    IntVector lane = {0};
    scene_find_lane(scene, end, node, FORWARD, seeds, &lane);
    const int last =
        scene->nodes.items[VECTOR_LAST(&lane)].name.core == end ? VECTOR_LAST(&lane) : -1;
    for (int i = 0; last >= 0 && i < lane.count; i++)
        VECTOR_PUSH(cores, scene->nodes.items[lane.items[i]].name.core);
    VECTOR_FREE(&lane);
    return last;
}

/* Continues a route at the node: along what is drawn, or else as the lanes will go on later. */
static bool continue_route(const LanesDrawing *drawing, int node, Route *route) {
    const StateId end = drawing->focused.end;
    route->last = follow(drawing->focused.scene, end, node, drawing->folds ? &drawing->seeds : NULL,
                         &route->cores);
    const int later =
        route->last < 0 ? scene_find(drawing->finished, node_at(drawing, node)->name) : -1;
    return route->last >= 0 ||
           (later >= 0 &&
            (follow(drawing->finished, end, later, &drawing->finished_seeds, &route->cores) >= 0 ||
             follow(drawing->finished, end, later, NULL, &route->cores) >= 0));
}

/* One through each successor that is drawn, and at least one. */
static Routes routes_from(const LanesDrawing *drawing, int node) {
    const Scene *scene = drawing->focused.scene;
    const SceneNode *shown = node_at(drawing, node);
    const bool goes_on = shown->has_token && shown->name.core != drawing->focused.end;
    Routes routes = {0};
    for (int i = 0; goes_on && i < scene->edges.count; i++) {
        const SceneEdge edge = scene->edges.items[i];
        if (edge.from != node || edge.to == node ||
            (drawing->folds && !seeds_hold_edge(&drawing->seeds, edge)))
            continue;
        Route route = {.first = node};
        VECTOR_PUSH(&route.cores, shown->name.core);
        if (continue_route(drawing, edge.to, &route))
            VECTOR_PUSH(&routes, route);
        else
            VECTOR_FREE(&route.cores);
    }
    if (routes.count == 0) {
        Route route = {.first = node, .last = -1};
        if (!goes_on || !continue_route(drawing, node, &route))
            VECTOR_PUSH(&route.cores, shown->name.core);
        VECTOR_PUSH(&routes, route);
    }
    return routes;
}

static void routes_free(Routes *routes) {
    for (int i = 0; i < routes->count; i++)
        VECTOR_FREE(&routes->items[i].cores);
    VECTOR_FREE(routes);
}

/* Adds the items that carry the token in focus along the routes. */
static void find_telling(const LanesDrawing *drawing, const Routes *routes, IntVector *telling) {
    for (const Route *route = routes->items; route < routes->items + routes->count; route++)
        if (node_at(drawing, route->first)->has_token &&
            VECTOR_LAST(&route->cores) == drawing->focused.end)
            lane_trace_back(&drawing->focused, route, telling);
}

/* Each pair of copies gets the same item, whichever of the two is being drawn. */
static void compare_with_copies(const LanesDrawing *drawing, int index, Rows *rows,
                                Word *interesting) {
    const Machine *lalr = drawing->focused.lalr;
    const SceneNode *own = node_at(drawing, index);
    IntVector preferred = {0};
    for (int i = 0; own->contexts && i < drawing->focused.scene->nodes.count; i++) {
        const SceneNode *other = node_at(drawing, i);
        if (i == index || !drawing->is_seed[i] || other->name.core != own->name.core ||
            !other->contexts)
            continue;
        ints_assign(&preferred, &rows->telling);
        Routes lanes = routes_from(drawing, i);
        find_telling(drawing, &lanes, &preferred);
        routes_free(&lanes);
        add_differing_item(lalr->grammar, &lalr->states[own->name.core],
                           (const Word *const *const[]){own->contexts, other->contexts},
                           drawing->focused.focus->token, &preferred, &rows->differing,
                           interesting);
    }
    VECTOR_FREE(&preferred);
}

/* Adds the first kernel item that brings a closure item into the state, to say why it is there. */
static void add_originator(const Grammar *grammar, const IntVector *closure, ItemId item,
                           IntVector *items) {
    if (item_is_kernel(grammar, item))
        return;
    bool *leads = NEW(bool, grammar->symbol_count);
    leads[item_rule(grammar, item)->lhs] = true;
    for (bool grew = true; grew;) {
        grew = false;
        for (int i = 0; i < closure->count; i++) {
            const ItemId other = closure->items[i];
            const SymbolId next = grammar->items[other].next, lhs = item_rule(grammar, other)->lhs;
            if (next == NO_SYMBOL || !leads[next])
                continue;
            if (item_is_kernel(grammar, other)) {
                ints_add_once(items, other);
                grew = false;
                break;
            }
            grew |= !leads[lhs];
            leads[lhs] = true;
        }
    }
    free(leads);
}

/* Adds what the lane's items come from, and at the lanes' end the shift that competes with them. */
static void add_surroundings(const FocusedScene *focused, const SceneNode *node, IntVector *items) {
    const Grammar *grammar = focused->lalr->grammar;
    IntVector closure = {0};
    machine_closure(focused->lalr, node->name.core, &closure);
    bool has_kernel = false;
    for (int i = 0; i < items->count; i++)
        has_kernel |= item_is_kernel(grammar, items->items[i]);
    if (!has_kernel)
        add_originator(grammar, &closure, items->items[0], items);
    for (int i = 0; node->name.core == focused->end && i < closure.count; i++) {
        if (grammar->items[closure.items[i]].next == focused->focus->token) {
            ints_add_once(items, closure.items[i]);
            add_originator(grammar, &closure, closure.items[i], items);
            break;
        }
    }
    VECTOR_FREE(&closure);
}

/* Of a run of split states, the first says what comes of the split. */
static bool tells_outcome(const LanesDrawing *drawing, int index) {
    const Scene *scene = drawing->focused.scene;
    bool *is_split = NEW(bool, drawing->focused.lalr->total_count);
    for (int i = 0; i < scene->nodes.count; i++)
        is_split[scene->nodes.items[i].name.core] |= scene->nodes.items[i].name.ordinal > 0;
    bool tells = is_split[node_at(drawing, index)->name.core];
    for (int i = 0; tells && drawing->folds && drawing->scope->is_page && i < scene->edges.count;
         i++) {
        const SceneEdge edge = scene->edges.items[i];
        tells = edge.to != index || edge.from == index ||
                !is_split[node_at(drawing, edge.from)->name.core] ||
                !seeds_hold_edge(&drawing->seeds, edge);
    }
    free(is_split);
    return tells;
}

/* Among copies, a state that comes without contexts does not have the LALR(1) ones. */
static bool is_unknown(const Scene *scene, const SceneNode *node) {
    for (int i = 0; !node->contexts && !node->is_lanehead && i < scene->nodes.count; i++)
        if (scene->nodes.items[i].contexts || scene->nodes.items[i].name.ordinal)
            return true;
    return false;
}

static PictureNode *add_heading(Picture *picture, const LanesDrawing *drawing, int index) {
    const SceneNode *shown = node_at(drawing, index);
    const CopyName name = shown->name;
    Text spelt = {0};
    text_copy_name(&spelt, drawing->focused.lalr, name);
    PictureNode *node = picture_add_node(picture, (NodeKey){NODE_STATE, name.core, name.ordinal},
                                         buffer_text(&spelt.bytes));
    text_free(&spelt);
    node->is_aligned = name.core == drawing->focused.end;
    node->link = (Link){LINK_LALR_STATE, name.core};
    if (index == drawing->focused.scene->current)
        node->marks |= MARK_FOCUS;
    if (name.ordinal > 0) {
        node->marks |= MARK_COPY;
        picture_tag(picture, node, "copy of %d", name.core);
    }
    if (shown->is_lanehead) {
        node->marks |= MARK_LANEHEAD;
        picture_tag(picture, node, "lanehead");
    }
    return node;
}

PictureNode *picture_add_lane_state(Picture *picture, const LanesDrawing *drawing, int index) {
    const FocusedScene *focused = &drawing->focused;
    const SceneNode *shown = node_at(drawing, index);
    const int words = focused->lalr->grammar->set_words;
    PictureNode *node = add_heading(picture, drawing, index);
    Word *interesting = NEW(Word, words), *none = NEW(Word, words);
    bitset_copy(interesting, drawing->contested, words);
    Rows rows = {0};
    Routes lanes = routes_from(drawing, index);
    find_telling(drawing, &lanes, &rows.telling);
    compare_with_copies(drawing, index, &rows, interesting);
    if (drawing->folds && rows.telling.count)
        ints_assign(&rows.wanted, &rows.telling);
    else
        find_lane_items(drawing, index, &rows.wanted);
    if (shown->has_token && rows.wanted.count)
        add_surroundings(focused, shown, &rows.wanted);
    const bool denies =
        node_tell_focus(picture, node, focused, &lanes, tells_outcome(drawing, index));
    const StateSubject state = {.machine = focused->lalr,
                                .state = shown->name.core,
                                .detail = drawing->folds ? DETAIL_TERSE : DETAIL_ALL,
                                .contexts = shown->contexts,
                                .lacks_contexts = drawing->lacks_contexts || focused->is_early ||
                                                  is_unknown(focused->scene, shown),
                                .interesting = interesting,
                                .marked = shown->has_token ? drawing->contested : NULL,
                                .conflicts = focused->is_early ? none : shown->conflicts,
                                .wanted = &rows.wanted,
                                .telling = shown->has_token ? &rows.telling : NULL,
                                .differing = &rows.differing,
                                .denied = denies ? drawing->contested : NULL};
    state_node_fill(picture, node, &state, drawing->scope);
    routes_free(&lanes);
    VECTOR_FREE(&rows.wanted);
    VECTOR_FREE(&rows.telling);
    VECTOR_FREE(&rows.differing);
    free(interesting);
    free(none);
    return node;
}
