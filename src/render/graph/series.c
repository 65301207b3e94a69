#include "render/graph/series.h"

#include "core/base/interner.h"
#include "render/graph/dot.h"
#include "render/graph/html_label.h"

#include <math.h>
#include <string.h>

/* Where the parts of one frame stand. */
typedef struct {
    int *nodes, *edges; /* by its own: the stage's */
    int *labels;        /* by its node, and then for its caption: an id of Stage.labels */
} Casting;

struct Stage {
    const Series *series;
    Picture all; /* it borrows the labels of its edges */
    Interner keys, edges, labels;
    Casting *castings; /* by frame */
    Room *sizes;       /* by label */
};

Picture *series_add(Series *series) {
    VECTOR_PUSH(&series->frames, (Picture){.is_frame = true});
    return &VECTOR_LAST(&series->frames);
}

void series_free(Series *series) {
    for (int i = 0; i < series->frames.count; i++)
        picture_free(&series->frames.items[i]);
    VECTOR_FREE(&series->frames);
}

static int cast_node(Stage *stage, const PictureNode *node) {
    bool added;
    const int id = interner_add(&stage->keys, &node->key, sizeof node->key, &added);
    if (added)
        VECTOR_PUSH(&stage->all.nodes, (PictureNode){.key = node->key, .is_unseen = true});
    stage->all.nodes.items[id].is_aligned |= node->is_aligned;
    stage->all.more_marks |= node->marks;
    return id;
}

static int cast_edge(Stage *stage, int from, int to, const char *label) {
    Buffer key = {0};
    buffer_printf(&key, "%d %d %s", from, to, label);
    bool added;
    const int id = interner_add(&stage->edges, key.data, key.length, &added);
    if (added)
        VECTOR_PUSH(&stage->all.edges, (PictureEdge){from, to, EDGE_UNSEEN, label, false});
    buffer_free(&key);
    return id;
}

static void cast(Stage *stage, const Picture *frame, Casting *casting) {
    casting->nodes = NEW(int, frame->nodes.count);
    casting->edges = NEW(int, frame->edges.count);
    casting->labels = NEW(int, frame->nodes.count + 1);
    for (int i = 0; i < frame->nodes.count; i++)
        casting->nodes[i] = cast_node(stage, &frame->nodes.items[i]);
    for (int i = 0; i < frame->edges.count; i++) {
        const PictureEdge edge = frame->edges.items[i];
        casting->edges[i] =
            cast_edge(stage, casting->nodes[edge.from], casting->nodes[edge.to], edge.label);
    }
}

/* For each node, one more than its distance from the last frame's first nodes; 0 if that frame does
 * not lead there. The caller frees the array. */
static int *find_depths(const Stage *stage) {
    const Picture *last = &VECTOR_LAST(&stage->series->frames);
    const int *nodes = stage->castings[stage->series->frames.count - 1].nodes;
    int *depths = NEW(int, stage->all.nodes.count);
    for (int i = 0; i < last->nodes.count; i++)
        depths[nodes[i]] = 1;
    for (int i = 0; i < last->edges.count; i++)
        depths[nodes[last->edges.items[i].to]] = 0;
    for (int depth = 1; depth < last->nodes.count; depth++) {
        for (int i = 0; i < last->edges.count; i++) {
            const int from = nodes[last->edges.items[i].from], to = nodes[last->edges.items[i].to];
            if (depths[from] == depth && !depths[to])
                depths[to] = depth + 1;
        }
    }
    return depths;
}

/* The outcome gets the best layout: an edge that it has dropped may not push its nodes on. */
static void loosen_dropped_edges(Stage *stage) {
    const int last = stage->series->frames.count - 1;
    int *depths = find_depths(stage);
    for (int i = 0; i < stage->all.edges.count; i++) {
        PictureEdge *edge = &stage->all.edges.items[i];
        edge->is_loose = depths[edge->to] && depths[edge->from] >= depths[edge->to];
    }
    for (int i = 0; i < stage->series->frames.items[last].edges.count; i++)
        stage->all.edges.items[stage->castings[last].edges[i]].is_loose = false;
    free(depths);
}

/* The frame on the whole stage. It borrows all but its arena and its lists of nodes and edges. */
static Picture frame_on_stage(const Stage *stage, int index) {
    const Picture *frame = &stage->series->frames.items[index];
    const Casting *casting = &stage->castings[index];
    Picture shown = *frame;
    shown.nodes.items = NULL;
    shown.edges.items = NULL;
    shown.nodes.count = shown.nodes.capacity = shown.edges.count = shown.edges.capacity = 0;
    shown.arena = (Arena){0};
    shown.is_long = VECTOR_LAST(&stage->series->frames).is_long;
    shown.title = arena_printf(&shown.arena, "%d/%d  %s", index + 1, stage->series->frames.count,
                               frame->title);
    shown.caption_room = stage->all.caption_room;
    shown.more_marks = stage->all.more_marks;
    for (int i = 0; i < stage->all.nodes.count; i++)
        VECTOR_PUSH(&shown.nodes, stage->all.nodes.items[i]);
    for (int i = 0; i < stage->all.edges.count; i++)
        VECTOR_PUSH(&shown.edges, stage->all.edges.items[i]);
    for (int i = 0; i < frame->nodes.count; i++) {
        const PictureNode *place = &stage->all.nodes.items[casting->nodes[i]];
        PictureNode *node = &shown.nodes.items[casting->nodes[i]];
        *node = frame->nodes.items[i];
        node->is_aligned = place->is_aligned;
        node->room = place->room;
    }
    /* A dashed edge is only an example, and not worth a line across the picture. */
    for (int i = 0; i < frame->edges.count; i++)
        if (frame->edges.items[i].kind != EDGE_DASHED ||
            !shown.edges.items[casting->edges[i]].is_loose)
            shown.edges.items[casting->edges[i]].kind = frame->edges.items[i].kind;
    return shown;
}

static void leave_stage(Picture *shown) {
    VECTOR_FREE(&shown->nodes);
    VECTOR_FREE(&shown->edges);
    arena_free(&shown->arena);
}

/* Most labels are the same in many frames, and are measured once. */
static void ask_sizes(Stage *stage, int index, Buffer *request) {
    const Picture *frame = &stage->series->frames.items[index];
    Picture shown = frame_on_stage(stage, index);
    Buffer label = {0};
    for (int i = 0; i <= frame->nodes.count; i++) {
        buffer_truncate(&label, 0);
        if (i < frame->nodes.count)
            html_node(&label, &frame->nodes.items[i]);
        else
            html_caption(&label, &shown);
        bool added;
        const int id = interner_add(&stage->labels, label.data, label.length, &added);
        stage->castings[index].labels[i] = id;
        if (added)
            buffer_printf(request, "%d [label=<%s>]\n", id, label.data);
    }
    buffer_free(&label);
    leave_stage(&shown);
}

Stage *stage_open(const Series *series, Buffer *request) {
    Stage *stage = NEW(Stage, 1);
    stage->series = series;
    stage->castings = NEW(Casting, series->frames.count);
    for (int k = 0; k < series->frames.count; k++) {
        const int i = series->starts_at_end ? series->frames.count - 1 - k : k;
        cast(stage, &series->frames.items[i], &stage->castings[i]);
    }
    loosen_dropped_edges(stage);
    buffer_string(request, "digraph {\nnode [" PICTURE_FONT ", shape=plain]\n");
    for (int i = 0; i < series->frames.count; i++)
        ask_sizes(stage, i, request);
    buffer_string(request, "}\n");
    return stage;
}

static void widen(Room *room, Room size) {
    room->width = int_max(room->width, size.width);
    room->height = int_max(room->height, size.height);
}

/* Reads the start of "node NAME X Y WIDTH HEIGHT ...". */
static bool read_size(Stage *stage, const char *numbers) {
    char *next;
    const long label = strtol(numbers, &next, 10);
    int points[4];
    for (int i = 0; i < COUNT_OF(points); i++)
        points[i] = (int)lround(strtod(next, &next) * POINTS_PER_INCH);
    if (label < 0 || label >= stage->labels.keys.count)
        return false;
    stage->sizes[label] = (Room){points[2], points[3], 0};
    return true;
}

bool stage_take_sizes(Stage *stage, const char *plain) {
    stage->sizes = NEW(Room, stage->labels.keys.count);
    int measured = 0;
    for (const char *line = plain; (line = strstr(line, "\nnode ")); line++)
        measured += read_size(stage, line + strlen("\nnode "));
    for (int index = 0; index < stage->series->frames.count; index++) {
        const Casting *casting = &stage->castings[index];
        const int count = stage->series->frames.items[index].nodes.count;
        for (int i = 0; i < count; i++)
            widen(&stage->all.nodes.items[casting->nodes[i]].room,
                  stage->sizes[casting->labels[i]]);
        widen(&stage->all.caption_room, stage->sizes[casting->labels[count]]);
    }
    return measured == stage->labels.keys.count;
}

void stage_to_dot(const Stage *stage, int index, Buffer *out) {
    const Casting *casting = &stage->castings[index];
    const int count = stage->series->frames.items[index].nodes.count;
    Picture shown = frame_on_stage(stage, index);
    for (int i = 0; i <= count; i++) {
        Room *room = i < count ? &shown.nodes.items[casting->nodes[i]].room : &shown.caption_room;
        room->spare = room->height - stage->sizes[casting->labels[i]].height;
    }
    picture_to_dot(&shown, NULL, out);
    leave_stage(&shown);
}

void stage_count(const Stage *stage, int *nodes, int *edges) {
    *nodes = stage->all.nodes.count;
    *edges = stage->all.edges.count;
}

void stage_free(Stage *stage) {
    for (int i = 0; i < stage->series->frames.count; i++) {
        free(stage->castings[i].nodes);
        free(stage->castings[i].edges);
        free(stage->castings[i].labels);
    }
    free(stage->castings);
    free(stage->sizes);
    interner_free(&stage->keys);
    interner_free(&stage->edges);
    interner_free(&stage->labels);
    picture_free(&stage->all);
    free(stage);
}
