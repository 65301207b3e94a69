#include "render/graph/lanes/lanes_sample.h"

#include "render/graph/machine_node.h"

enum { MOST_COPIES = 3 };

bool seeds_hold_edge(const IntVector *seeds, SceneEdge edge) {
    for (int i = 1; i < seeds->count; i++)
        if (seeds->items[i - 1] == edge.from && seeds->items[i] == edge.to)
            return true;
    return false;
}

static bool is_lane_end(const SceneNode *node, StateId end, Direction direction) {
    return direction == FORWARD ? node->name.core == end : node->is_lanehead;
}

void scene_find_lane(const Scene *scene, StateId end, int start, Direction direction,
                     const IntVector *seeds, IntVector *lane) {
    int *level = NEW(int, scene->nodes.count), *before = NEW(int, scene->nodes.count);
    int found = is_lane_end(&scene->nodes.items[start], end, direction) ? start : -1;
    level[start] = 1;
    for (int round = 1, grown = 1; found < 0 && grown; round++) {
        grown = 0;
        for (int i = 0; i < scene->edges.count && found < 0; i++) {
            SceneEdge edge = scene->edges.items[i];
            int near = direction == FORWARD ? edge.from : edge.to, far = edge.from + edge.to - near;
            if (level[near] != round || level[far] || (seeds && !seeds_hold_edge(seeds, edge)))
                continue;
            level[far] = round + 1;
            before[far] = near;
            grown++;
            found = is_lane_end(&scene->nodes.items[far], end, direction) ? far : -1;
        }
    }
    int first = lane->count, length = found < 0 ? 1 : level[found];
    VECTOR_RESERVE(lane, length);
    lane->count += length;
    for (int i = 0, node = found < 0 ? start : found; i < length; i++, node = before[node])
        lane->items[first + (direction == BACKWARD ? i : length - 1 - i)] = node;
    free(level);
    free(before);
}

int scene_find(const Scene *scene, CopyName name) {
    const int node = interner_find(&scene->names, &name, sizeof name);
    return node >= 0 ? node : interner_find(&scene->names, &(CopyName){name.core, 0}, sizeof name);
}

bool scene_has_edge(const Scene *scene, int from, int to) {
    for (int i = 0; i < scene->edges.count; i++)
        if (scene->edges.items[i].from == from && scene->edges.items[i].to == to)
            return true;
    return false;
}

/* Goes down the input's stack until a lanehead, or until the scene has no such edge. */
void scene_follow_input(const Scene *scene, const Story *story, int side, IntVector *lane) {
    const Way *way = &story->ways[side];
    lane->count = 0;
    if (!way_has_input(way))
        return;
    Naming naming = naming_of(story->machine);
    IntVector stack = {0}, backward = {0};
    postfix_stack(story->machine, &way->moves, way->move, &stack);
    for (int i = stack.count - 1; i >= 0; i--) {
        const int node = scene_find(scene, naming_name(&naming, stack.items[i]));
        if (node < 0 || (backward.count && !scene_has_edge(scene, node, VECTOR_LAST(&backward))))
            break;
        VECTOR_PUSH(&backward, node);
        if (scene->nodes.items[node].is_lanehead)
            break;
    }
    while (backward.count)
        VECTOR_PUSH(lane, VECTOR_POP(&backward));
    VECTOR_FREE(&backward);
    VECTOR_FREE(&stack);
    naming_free(&naming);
}

/* The first place of the name, or -1. */
static int sample_find(const Sample *sample, CopyName name) {
    for (int i = 0; i < sample->lanes.count; i++)
        if (sample->lanes.items[i].core == name.core &&
            sample->lanes.items[i].ordinal == name.ordinal)
            return i;
    return -1;
}

/* Of a long lane: its ends, and the first copy, where it leaves the other lanes. */
static void add_milestones(Sample *sample, const Scene *scene, const IntVector *lane) {
    bool has_parted = false;
    for (int i = 0; i < lane->count; i++) {
        const CopyName name = scene->nodes.items[lane->items[i]].name;
        if (lane->count <= SHORT_LANE || i == 0 || i == lane->count - 1 ||
            (name.ordinal && !has_parted))
            ints_add_once(&sample->milestones, name.core);
        has_parted |= name.ordinal > 0;
    }
}

void sample_add(Sample *sample, const Scene *scene, const IntVector *lane, int most) {
    if (lane->count == 0)
        return;
    const int before = sample->lanes.count;
    for (int i = 0; i < lane->count; i++)
        VECTOR_PUSH(&sample->lanes, scene->nodes.items[lane->items[i]].name);
    VECTOR_PUSH(&sample->lanes, (CopyName){NO_STATE, 0});
    if (before > 0 && sample_size(sample) > most)
        sample->lanes.count = before;
    else
        add_milestones(sample, scene, lane);
}

int sample_size(const Sample *sample) {
    int states = 0;
    for (int i = 0; i < sample->lanes.count; i++)
        states += sample->lanes.items[i].core != NO_STATE &&
                  sample_find(sample, sample->lanes.items[i]) == i;
    return states;
}

static void add_lane_through(Sample *sample, const Scene *scene, int node, StateId end, int most) {
    if (sample_find(sample, scene->nodes.items[node].name) >= 0)
        return;
    IntVector lane = {0};
    scene_find_lane(scene, end, node, BACKWARD, NULL, &lane);
    lane.count--;
    scene_find_lane(scene, end, node, FORWARD, NULL, &lane);
    sample_add(sample, scene, &lane, most);
    VECTOR_FREE(&lane);
}

void sample_add_copies(Sample *sample, const Scene *scene, StateId core, StateId end, int most) {
    for (int i = 0, copies = 0; i < scene->nodes.count && copies < MOST_COPIES; i++) {
        if (scene->nodes.items[i].name.core == core) {
            copies++;
            add_lane_through(sample, scene, i, end, most);
        }
    }
}

void sample_add_state(Sample *sample, const Scene *scene, CopyName name, StateId end, int most) {
    const int node = scene_find(scene, name);
    if (node < 0)
        return;
    add_lane_through(sample, scene, node, end, most);
    if (sample_find(sample, scene->nodes.items[node].name) >= 0)
        ints_add_once(&sample->milestones, name.core);
}

void sample_seed(const Sample *sample, const Scene *scene, IntVector *seeds) {
    for (int i = 0; i < sample->lanes.count; i++)
        VECTOR_PUSH(seeds, scene_find(scene, sample->lanes.items[i]));
}

void sample_free(Sample *sample) {
    VECTOR_FREE(&sample->lanes);
    VECTOR_FREE(&sample->milestones);
}
