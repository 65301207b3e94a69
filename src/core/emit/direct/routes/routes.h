/* Routes: what a parser does between two actions, as data.
 *
 * Code must branch on every token, and a processor guesses many of those branches wrong. A route
 * needs none. It is all that a state does with a token as far as that is known beforehand: several
 * reductions, and then the shift. Only where the next move depends on the stack does a parser that
 * follows routes branch. Routes reduce by quiet rules alone, which have no code, so nothing can
 * tell that they did so at once. For the same reason they may read the next token first. */
#ifndef LANETRACE_EMIT_DIRECT_ROUTES_ROUTES_H
#define LANETRACE_EMIT_DIRECT_ROUTES_ROUTES_H

#include "core/emit/direct/routes/columns.h"
#include "core/emit/emitter.h"

/* The stack grows by no more than this in one route, or in the reductions that wait for a token. */
enum { ROUTE_HEADROOM = 3 };

/* Distances in the stack are stored in a signed char. */
enum { MOST_ROUTE_POPS = 120 };

typedef enum {
    ROUTE_EXIT, /* code or the engine performs `action` */
    ROUTE_GOTO, /* pops, and pushes the column's state; the token is then looked up there */
    ROUTE_SHIFT /* the same if it has a column; pushes `middle`, if any; shifts to `top` */
} RouteKind;

typedef int RouteId;

typedef struct {
    RouteKind kind;
    int action; /* as in a Row */
    int pops;
    ColumnId column;
    StateId middle, top;
} Route;

typedef struct {
    int row;       /* in `rows` */
    RouteId usual; /* for the tokens that the row lacks; never a ROUTE_SHIFT */
    bool may_read; /* at once: no code can run, and the parse cannot end, before a token is read */
    bool is_worth_joining; /* code that gets here should go on by routes */
} Stop;

typedef struct {
    Columns columns;
    Interner all;  /* of Route */
    Interner rows; /* each an array of Cell, from token to RouteId */
    Stop *stops;   /* by state */
} Routes;

/* Not if the grammar gives the undefined token a meaning: it stands for all that a row lacks. */
bool routes_are_possible(const Survey *survey);

Routes routes_find(Survey *survey);
void routes_free(Routes *routes);

static inline const Route *routes_get(const Routes *routes, RouteId id) {
    return routes->all.keys.items[id].bytes;
}

/* Adds the packed routes to the model. Returns the action of each exit, by its number there. The
 * caller frees the vector. */
IntVector describe_routes(Emitter *emitter, const Routes *routes);

#endif
