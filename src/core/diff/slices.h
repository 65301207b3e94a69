/* What one run of the proof in simulation.c has reached. */
#ifndef LANETRACE_DIFF_SLICES_H
#define LANETRACE_DIFF_SLICES_H

#include "core/diff/simulation.h"
#include "core/lr/shift_rows.h"

/* Each side starts with the state under it. The new side also holds marks, as complements. */
typedef struct {
    IntVector sides[VERSION_COUNT];
    bool has_read[VERSION_COUNT]; /* the token that is to be shifted next */
    /* Once the new parser has gone wrong, only the old one runs on. If that cannot shift the token,
     * the input was not valid and nothing is lost. */
    Simulation fault;
} Slice;

typedef struct {
    const Word *tokens; /* that can come next; shared among slices */
    bool is_queued;
} Occurrence;

typedef struct {
    int slice;
    const Word *tokens;
} Waiter;

/* A pair of states, the slices that end in it, and those that need to look below it. */
typedef struct {
    IntVector ending;
    VECTOR(Waiter) waiters;
    Word *shifted;
    StateId states[VERSION_COUNT];
    /* The rest is for a proof that passes over what is unchanged. */
    enum { LIKENESS_UNKNOWN, ALIKE, UNLIKE } likeness;
    bool is_open;
    IntVector lower; /* joints from which one symbol leads here; not yet among `ending` */
    IntVector fans;  /* and fans from all of whose sources one does */
} Joint;

/* Where there are many keywords, thousands of joints have the same shifts. A fan has those once. */
typedef struct {
    IntVector sources;
    IntVector unlike;   /* the targets that are not alike */
    IntVector watchers; /* those that slices have looked below */
} Fan;

/* A state's actions, on tokens as the old grammar numbers them. */
typedef struct {
    Word *shifts, *reductions;
    bool reads_token;
    StateId partner; /* of an old state: the new one with which `kind` was worked out, or 0 */
    int kind;
    int joint; /* of an old state: the last that was looked up for it */
} Row;

typedef struct {
    const Machine *const *machines;
    const Correspondence *correspondence;
    const ActionMap *actions;
    int words, longest_side;
    bool tokens_keep_numbers, passes_over_unchanged;
    Row *rows[VERSION_COUNT];
    ShiftRows shift_rows[VERSION_COUNT];
    Word **row_tokens[VERSION_COUNT]; /* by row of shifts, once needed */
    Interner slices, pairs, row_pairs, endings, kinds, sets;
    IntVector last_joints;          /* by kind of keyword: at which one was last shifted */
    VECTOR(Occurrence) occurrences; /* by slice */
    VECTOR(Joint) joints;           /* by pair */
    VECTOR(Fan) fans;               /* by pair of rows */
    IntVector queue, key;
    IntVector opened; /* joints whose transitions are still to be gone through */
    Slice top, between, next, below, path;
    Word *rest, *rest_between, *some, *both;
    const Word *all;
    long steps_left;
    Simulation result;
    Arena arena;
} Simulator;

const Row *simulator_row(Simulator *simulator, Version version, StateId id);

/* Few sets of tokens differ, so each is kept once. */
const Word *simulator_share(Simulator *simulator, const Word *tokens);

int slice_id(Simulator *simulator, const Slice *slice);
void slice_read(const Simulator *simulator, int id, Slice *slice);

/* Makes it one symbol high on each side, with nothing read. */
void slice_of_step(Slice *slice, const StateId from[VERSION_COUNT],
                   const StateId to[VERSION_COUNT]);

/* Has the slice followed with these tokens, which must be shared, unless it has been already. */
void slice_reach(Simulator *simulator, const Slice *slice, const Word *tokens);

/* Adding a joint moves the others, so they are known by their ids. */
int joint_find(Simulator *simulator, StateId old, StateId edited);

static inline Joint *joint_at(const Simulator *simulator, int id) {
    return &simulator->joints.items[id];
}

/* Lets other slices lie on this one. Returns whether that is new. */
bool joint_add_ending(Simulator *simulator, int joint, int slice);

/* The same for the slice of one symbol that leads from `lower` to the joint. */
void joint_add_lower(Simulator *simulator, int joint, int lower);

/* The same for each source that the fan has, now or later. */
void joint_add_fan(Simulator *simulator, int joint, int fan);
void fan_add_source(Simulator *simulator, int id, int source);

/* Joins simulator->top, whose id is given, to each slice that it can lie on, now or later. */
void slice_look_below(Simulator *simulator, int id, const Word *tokens);

static inline StateId top_state(const IntVector *side) {
    int at = side->count - 1;
    while (side->items[at] < 0)
        at--;
    return side->items[at];
}

#endif
