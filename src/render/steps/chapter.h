/* One stretch of a construction as it concerns one state, such as phase 1 or phase 2. A chapter
 * runs the real construction with an observer, keeps the events, and describes any of them on
 * demand, so that stepping back costs no more than stepping forward. */
#ifndef LANETRACE_RENDER_STEPS_CHAPTER_H
#define LANETRACE_RENDER_STEPS_CHAPTER_H

#include "render/steps/focus.h"

/* A copy of an LALR(1) state while the construction runs; shown as 16, 16', 16'' and so on. */
typedef struct {
    StateId core;
    int ordinal;
} CopyName;

typedef struct {
    CopyName name;
    bool is_lanehead;
    const Word *const *contexts; /* of its kernel items so far; NULL for the LALR(1) ones */
    const Word *conflicts;       /* the tokens that still have one; NULL if the contexts tell */
    FoldKey fold;                /* of its row in the lane table; 0 without one */
    const bool *has_token;       /* by reduction: that row has the token in focus; or NULL */
} SceneNode;

typedef struct {
    int from, to; /* nodes */
} SceneEdge;

/* The states that a step is about, for drawing. A zeroed Scene is empty. */
typedef struct {
    VECTOR(SceneNode) nodes;
    VECTOR(SceneEdge) edges;
    int current;    /* the node that the step acts on, or -1 */
    Interner names; /* for scene_node */
    Arena arena;
} Scene;

/* A step in words. A zeroed StepText is empty. */
typedef struct {
    Text sentence;
    Text table_title, table;   /* the lane table, or what the construction has in its place */
    int table_head;            /* its first lines are headings, which should stay in view */
    int table_line;            /* the line of `table` that the step acts on */
    Text detail_title, detail; /* the state that it acts on */
    StateId copy; /* what the copy that it makes becomes in the user's machine; else 0 */
} StepText;

/* A stride goes to the next stop: a step at which something new happens to the token in focus.
 * Any of these may be NULL. */
typedef struct {
    /* By every set of tokens that the chapter shows. */
    void (*divide)(const void *events, TokenClasses *classes);
    /* Adds the stops, in order. The first and the last step are stops anyway. */
    void (*mark)(const void *events, const Focus *focus, IntVector *stops);
    /* Continues "Skipped 12 earlier steps", of those from `from` up to `to`. */
    void (*sum_up)(const void *events, int from, int to, const Focus *focus, Text *text);
    /* A few words on a stop, for the outline. */
    void (*headline)(const void *events, int step, const Focus *focus, Text *text);
} Striding;

typedef struct {
    const char *title; /* such as "Phase 1" */
    int step_count;
    void *events;
    /* `width` is the room for the table, in columns. */
    void (*describe)(const void *events, int step, const Focus *focus, int width, StepText *out);
    void (*draw)(const void *events, int step, const Focus *focus, Scene *out);
    bool (*splits)(const void *events, int step); /* NULL if no step does */
    void (*free)(void *events);
    const Striding *striding; /* NULL to stop at the splits, or in a short chapter at every step */
} Chapter;

void text_copy_name(Text *text, const Machine *lalr, CopyName name);

/* The node with that name, added if it is new. */
int scene_node(Scene *scene, CopyName name);
void scene_free(Scene *scene);
void step_text_free(StepText *text);

#endif
