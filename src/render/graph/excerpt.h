/* Draws a readable part of a network of states, and sums up the rest. */
#ifndef LANETRACE_RENDER_GRAPH_EXCERPT_H
#define LANETRACE_RENDER_GRAPH_EXCERPT_H

#include "render/graph/picture.h"
#include "render/graph/scope.h"

typedef struct {
    int other;         /* the state at the far end */
    const char *label; /* the symbol */
    int interest;      /* of a crowd, those with the most are drawn */
} Arc;

typedef VECTOR(Arc) Arcs;

typedef struct {
    int state_count;
    const void *data;
    void (*add_arcs)(const void *data, int state, Direction direction, Arcs *out);
    NodeKey (*key_of)(const void *data, int state);
    void (*add_node)(const void *data, int state, Picture *picture);
    void (*add_name)(const void *data, int state, Text *out);
} Network;

/* Adds the seeds, and the states that lead to them or that they lead to within the scope's radius,
 * nearest first. A transition from one seed to the next is always drawn. Returns the number of
 * states drawn. */
int picture_excerpt(Picture *picture, const Network *network, const int *seeds, int seed_count,
                    const Scope *scope);

#endif
