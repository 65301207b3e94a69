/* How much a picture takes in. What is past a limit is counted in the picture, never dropped. */
#ifndef LANETRACE_RENDER_GRAPH_SCOPE_H
#define LANETRACE_RENDER_GRAPH_SCOPE_H

#include <limits.h>
#include <stdbool.h>

typedef enum { BACKWARD, FORWARD } Direction;
enum { UNLIMITED = INT_MAX / 8 };

/* To leaf through a crowd: skips so many pages of one state's neighbours, by direction. */
typedef struct {
    int id, ordinal; /* of the state's NodeKey */
    int pages[2];
} Paging;

typedef struct {
    int radius;         /* transitions from the state that a neighbourhood is about */
    int whole;          /* so many states are drawn without leaving any out */
    int fan;            /* neighbours on one side of a state */
    int nodes;          /* states, and nodes of a tree */
    int items, tokens;  /* in a state, and in a context */
    bool side_edges;    /* transitions besides those by which the states were reached */
    bool only_backward; /* no successors are added or counted */
    bool has_tooltips;  /* what a node leaves out is written down for its tooltip */
    bool has_closure;   /* a state shows the items that its kernel implies */
    bool is_file;       /* read without the debugger around it, so it says what it is about */
    bool is_page;       /* what is at the rim is cut short, to fit a page or a slide */
    Paging paging;
} Scope;

#define SCOPE_READABLE                                                                             \
    ((Scope){.radius = 1,                                                                          \
             .whole = 14,                                                                          \
             .fan = 6,                                                                             \
             .nodes = 48,                                                                          \
             .items = 8,                                                                           \
             .tokens = 8,                                                                          \
             .side_edges = true,                                                                   \
             .has_tooltips = true,                                                                 \
             .is_file = true,                                                                      \
             .is_page = true})
#define SCOPE_FULL                                                                                 \
    ((Scope){.radius = 1,                                                                          \
             .whole = UNLIMITED,                                                                   \
             .fan = UNLIMITED,                                                                     \
             .nodes = UNLIMITED,                                                                   \
             .items = UNLIMITED,                                                                   \
             .tokens = UNLIMITED,                                                                  \
             .side_edges = true,                                                                   \
             .is_file = true})

#endif
