#include "render/graph/excerpt.h"

#include "core/base/interner.h"

enum { LEAST_FAN = 3, MOST_SPARED = 4, SUMMARY_LINES = 2, SUMMARY_WIDTH = 24 };

/* A state whose neighbours on one side are wanted. */
typedef struct {
    int state;
    Direction direction;
    int distance;
} Visit;

typedef struct {
    Picture *picture;
    const Network *network;
    const Scope *scope;
    int seed_count, spared;
    bool has_side_edges;
    bool is_whole;     /* an attempt to leave nothing out */
    int *node_of;      /* by state: its index in the picture plus one, or 0 */
    IntVector states;  /* by node */
    unsigned *visited; /* by state: a bit for each direction */
    VECTOR(Visit) visits;
    Interner trunk; /* the pairs of states along which the visits went */
    Arcs arcs;
} Excerpt;

static int by_interest(const void *left, const void *right) {
    const Arc *a = left, *b = right;
    return a->interest != b->interest ? b->interest - a->interest : a->other - b->other;
}

static void find_arcs(Excerpt *excerpt, int state, Direction direction) {
    excerpt->arcs.count = 0;
    excerpt->network->add_arcs(excerpt->network->data, state, direction, &excerpt->arcs);
    if (excerpt->arcs.count > 1)
        qsort(excerpt->arcs.items, (size_t)excerpt->arcs.count, sizeof(Arc), by_interest);
}

static void keep(Excerpt *excerpt, int state) {
    if (excerpt->node_of[state])
        return;
    VECTOR_PUSH(&excerpt->states, state);
    excerpt->node_of[state] = excerpt->states.count;
}

static void plan(Excerpt *excerpt, Visit visit) {
    unsigned bit = 1U << visit.direction;
    if (visit.distance >= excerpt->scope->radius || excerpt->visited[visit.state] & bit)
        return;
    excerpt->visited[visit.state] |= bit;
    VECTOR_PUSH(&excerpt->visits, visit);
}

static NodeKey key_of(const Excerpt *excerpt, int state) {
    return excerpt->network->key_of(excerpt->network->data, state);
}

static int pages_turned(const Excerpt *excerpt, Visit visit) {
    NodeKey key = key_of(excerpt, visit.state);
    const Scope *scope = excerpt->scope;
    bool is_turned = key.id == scope->paging.id && key.ordinal == scope->paging.ordinal;
    return is_turned ? scope->paging.pages[visit.direction] : 0;
}

/* A lone seed gets the whole fan. Other states share the room that is left. */
static int fan_for(const Excerpt *excerpt, Visit visit) {
    const Scope *scope = excerpt->scope;
    if (excerpt->is_whole)
        return UNLIMITED;
    if (visit.distance == 0 && excerpt->seed_count == 1 && !scope->only_backward)
        return scope->radius == 1 ? scope->fan : int_max(scope->fan / 2, LEAST_FAN);
    if (pages_turned(excerpt, visit) > 0)
        return int_max(scope->fan / 2, LEAST_FAN);
    int room = int_max(scope->nodes - excerpt->states.count, 0);
    return int_min(int_min(int_max(room / excerpt->visits.count, LEAST_FAN), room), scope->fan);
}

static void add_to_trunk(Excerpt *excerpt, int from, int to) {
    int pair[] = {from, to};
    interner_add(&excerpt->trunk, pair, sizeof pair, NULL);
}

static bool is_trunk(const Excerpt *excerpt, int from, int to) {
    int pair[] = {from, to};
    return interner_find(&excerpt->trunk, pair, sizeof pair) >= 0;
}

static bool is_trunk_of(const Excerpt *excerpt, Visit visit, int other) {
    return visit.direction == FORWARD ? is_trunk(excerpt, visit.state, other)
                                      : is_trunk(excerpt, other, visit.state);
}

/* A summary of one state would take the same room as the state. */
static bool spare_the_last(Excerpt *excerpt, Visit visit, int first, int fan) {
    int hidden = 0;
    for (int i = 0; i < excerpt->arcs.count; i++)
        hidden += (i < first || i >= first + fan) &&
                  !is_trunk_of(excerpt, visit, excerpt->arcs.items[i].other);
    return hidden == 1 && excerpt->spared++ < MOST_SPARED;
}

static void expand(Excerpt *excerpt, Visit visit) {
    find_arcs(excerpt, visit.state, visit.direction);
    int count = excerpt->arcs.count, pages = pages_turned(excerpt, visit);
    int fan = fan_for(excerpt, visit);
    int first = pages > 0 && count > 0 ? pages % ((count + fan - 1) / fan) * fan : 0;
    bool takes_all = spare_the_last(excerpt, visit, first, fan);
    for (int i = 0; i < count; i++) {
        int other = excerpt->arcs.items[i].other;
        if (!takes_all && (i < first || i >= first + fan))
            continue;
        bool forward = visit.direction == FORWARD;
        if (!excerpt->node_of[other] || visit.distance == 0)
            add_to_trunk(excerpt, forward ? visit.state : other, forward ? other : visit.state);
        keep(excerpt, other);
        plan(excerpt, (Visit){other, visit.direction, visit.distance + 1});
    }
}

/* Eliminating unit rules can give two states several transitions between them, which share an
 * edge. `latest` is one more than the last edge into the same node, or 0. */
static void add_edge(Picture *picture, int from, int to, const char *label, int *latest) {
    PictureEdge *earlier = *latest ? &picture->edges.items[*latest - 1] : NULL;
    if (earlier && earlier->from == from) {
        const char *both = arena_printf(&picture->arena, "%s %s", earlier->label, label);
        earlier->label = picture_string(picture, both, NAME_WIDTH);
    } else {
        picture_add_edge(picture, from, to, EDGE_PLAIN, label);
        *latest = picture->edges.count;
    }
}

/* Returns the number of transitions that it leaves out. */
static int add_edges(Excerpt *excerpt, bool with_side_edges) {
    int left_out = 0, *latest = NEW(int, excerpt->states.count);
    for (int node = 0; node < excerpt->states.count; node++) {
        int state = excerpt->states.items[node];
        find_arcs(excerpt, state, FORWARD);
        for (int i = 0; i < excerpt->arcs.count; i++) {
            Arc arc = excerpt->arcs.items[i];
            int to = excerpt->node_of[arc.other] - 1;
            if (to >= 0 && (with_side_edges || is_trunk(excerpt, state, arc.other)))
                add_edge(excerpt->picture, node, to, arc.label, &latest[to]);
            else if (to >= 0)
                left_out++;
        }
    }
    free(latest);
    return left_out;
}

/* Side edges are drawn all or none: a part of them would pass for the whole. */
static void connect(Excerpt *excerpt) {
    const Scope *scope = excerpt->scope;
    int side_edges = add_edges(excerpt, false);
    if (scope->side_edges && (scope->nodes == UNLIMITED || side_edges <= scope->nodes)) {
        excerpt->has_side_edges = true;
        excerpt->picture->edges.count = 0;
        add_edges(excerpt, true);
    } else if (side_edges > 0) {
        excerpt->picture->hidden_edges = side_edges;
        picture_add_note(excerpt->picture, "Not drawn: %d more transition%s among these states.",
                         side_edges, plural(side_edges));
    }
}

/* Predecessors are listed by number, successors by the symbol that leads there. */
static void list_hidden(const Excerpt *excerpt, Direction direction, Text *list) {
    for (int i = 0; i < excerpt->arcs.count; i++) {
        Arc arc = excerpt->arcs.items[i];
        if (text_column(list) >= SUMMARY_WIDTH) {
            if (list->lines.count == SUMMARY_LINES) {
                text_add(list, STYLE_DIM, " …");
                break;
            }
            text_newline(list);
        }
        if (text_column(list) > 0 || (i == 0 && direction == FORWARD))
            text_add(list, STYLE_PLAIN, i == 0 ? "on " : " ");
        if (direction == FORWARD)
            text_add(list, STYLE_PLAIN, "%s",
                     picture_string(excerpt->picture, arc.label, NAME_WIDTH));
        else
            excerpt->network->add_name(excerpt->network->data, arc.other, list);
    }
    text_newline(list);
}

static void add_tooltip(const Excerpt *excerpt, Direction direction, Text *tooltip) {
    for (int i = 0; i < excerpt->arcs.count; i++) {
        const Arc arc = excerpt->arcs.items[i];
        text_add(tooltip, STYLE_PLAIN, "%s", i ? ", " : "");
        if (direction == FORWARD)
            text_add(tooltip, STYLE_PLAIN, "%s → ", arc.label);
        excerpt->network->add_name(excerpt->network->data, arc.other, tooltip);
    }
}

static void summarise(Excerpt *excerpt, Visit visit) {
    find_arcs(excerpt, visit.state, visit.direction);
    Arcs *arcs = &excerpt->arcs;
    int hidden = 0;
    for (int i = 0; i < arcs->count; i++) {
        int other = arcs->items[i].other;
        if (!excerpt->node_of[other] ||
            !(excerpt->has_side_edges || excerpt->is_whole || is_trunk_of(excerpt, visit, other)))
            arcs->items[hidden++] = arcs->items[i];
    }
    arcs->count = hidden;
    if (hidden == 0)
        return;

    Picture *picture = excerpt->picture;
    bool forward = visit.direction == FORWARD;
    NodeKey key = key_of(excerpt, visit.state);
    key.kind = forward ? NODE_MORE_AFTER : NODE_MORE_BEFORE;
    const char *name = arena_printf(&picture->arena, "%d more", hidden);
    list_hidden(excerpt, visit.direction, &picture_add_node(picture, key, name)->items);
    if (excerpt->scope->has_tooltips)
        add_tooltip(excerpt, visit.direction, &VECTOR_LAST(&picture->nodes).tooltip);
    int node = excerpt->node_of[visit.state] - 1, summary = picture->nodes.count - 1;
    picture_add_edge(picture, forward ? node : summary, forward ? summary : node, EDGE_DASHED,
                     forward ? "" : arcs->items[0].label);
}

/* Returns false if the states are too many to be drawn whole. */
static bool gather(Excerpt *excerpt, const int *seeds) {
    excerpt->node_of = NEW(int, excerpt->network->state_count);
    excerpt->visited = NEW(unsigned, excerpt->network->state_count);
    for (int i = 0; i < excerpt->seed_count; i++) {
        keep(excerpt, seeds[i]);
        if (i > 0)
            add_to_trunk(excerpt, seeds[i - 1], seeds[i]);
        plan(excerpt, (Visit){seeds[i], BACKWARD, 0});
        if (!excerpt->scope->only_backward)
            plan(excerpt, (Visit){seeds[i], FORWARD, 0});
    }
    for (int i = 0; i < excerpt->visits.count; i++) {
        expand(excerpt, excerpt->visits.items[i]);
        if (excerpt->is_whole && excerpt->states.count > excerpt->scope->whole)
            return false;
    }
    return true;
}

static void excerpt_free(Excerpt *excerpt) {
    free(excerpt->node_of);
    free(excerpt->visited);
    VECTOR_FREE(&excerpt->states);
    VECTOR_FREE(&excerpt->visits);
    VECTOR_FREE(&excerpt->arcs);
    interner_free(&excerpt->trunk);
}

int picture_excerpt(Picture *picture, const Network *network, const int *seeds, int seed_count,
                    const Scope *scope) {
    const Excerpt start = {picture, network, scope, .seed_count = seed_count};
    Excerpt excerpt = start;
    excerpt.is_whole = true;
    if (!gather(&excerpt, seeds)) {
        excerpt_free(&excerpt);
        excerpt = start;
        gather(&excerpt, seeds);
    }
    int drawn = excerpt.states.count;
    for (int i = 0; i < drawn; i++)
        network->add_node(network->data, excerpt.states.items[i], picture);
    connect(&excerpt);
    for (int i = 0; i < excerpt.visits.count; i++)
        summarise(&excerpt, excerpt.visits.items[i]);
    excerpt_free(&excerpt);
    return drawn;
}
