/* The constructions that work forward, giving each state's successors their contexts and finding a
 * copy to take them. They differ in where they start and in which copy will do:
 *
 *   canonical  from state 0; one with the same contexts (Knuth, 1965)
 *   pgm        from state 0; a weakly compatible one
 *   lane-pgm   from the laneheads, along lanes only; one weakly compatible in the conflicting
 * tokens honalee    from state 0; one that gains no reduce/reduce conflict, nor do its successors
 *
 * When a merge makes a copy grow, its successors are chosen again. */
#ifndef LANETRACE_LR_MERGING_REGENERATE_H
#define LANETRACE_LR_MERGING_REGENERATE_H

#include "core/lr/build.h"
#include "core/lr/copies.h"
#include "core/lr/merging/compatible.h"

typedef enum {
    REGENERATE_START,   /* `to` is state 0 or a lanehead */
    REGENERATE_NEW,     /* `to` is made for the contexts that `from` brings */
    REGENERATE_COVERED, /* `to` holds them all already */
    REGENERATE_REFUSED, /* they fail the `trial` against `to` */
    REGENERATE_MERGED   /* they pass it, and `to` grows */
} RegenerateEventKind;

typedef struct {
    RegenerateEventKind kind;
    CopyId from, to;
    CopyId earlier;   /* where the transition led until `from` grew, or NO_COPY */
    Contexts brought; /* this array is valid during the call only */
    Contexts held;    /* by `to` after the event */
    Trial trial;      /* with the contexts of `to` as `a` and those brought as `b` */
} RegenerateEvent;

typedef struct {
    const bool *watched; /* by state of the LALR(1) machine */
    void (*notify)(void *listener, const RegenerateEvent *event);
    void *listener;
} RegenerateObserver;

typedef struct {
    Contexts contexts; /* NULL for a first copy that nothing has reached yet */
    Contexts follows;  /* canonical's, by goto */
    bool is_pending, was_expanded;
} Regenerated;

typedef struct {
    const Machine *lalr;
    Algorithm algorithm;
    Copies copies;
    VECTOR(Regenerated) states; /* by copy */
    int made;                   /* how many of them have contexts */
    IntVector pending;
    Propagator propagator;
    Prober prober;          /* honalee's */
    ConflictingLanes lanes; /* of lane-pgm and honalee */
    Interner known;         /* canonical's: a copy's core and contexts, in the order of `pending` */
    VECTOR(uintptr_t) key;
    const RegenerateObserver *observer;
    Arena arena;
} Regeneration;

/* Takes ownership of `lalr`. Returns NULL when cancelled or past the state limit. */
Machine *regenerate(Machine *lalr, const BuildOptions *options);

/* The same construction, watched, up to copies_finish. Free `out` whatever this returns. */
bool regeneration_run(Regeneration *out, const Machine *lalr, const BuildOptions *options,
                      const RegenerateObserver *observer);
void regeneration_free(Regeneration *work);

#endif
