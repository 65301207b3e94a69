/* The story of a state: why it is split, or why splitting it would not help. */
#ifndef LANETRACE_SPLITS_STORY_H
#define LANETRACE_SPLITS_STORY_H

#include "core/lr/build.h"
#include "core/splits/parting.h"
#include "core/splits/way.h"

typedef enum {
    STORY_SPLIT,     /* two ways in need different actions, here or further on */
    STORY_STAYS,     /* one way in has two actions, so no split helps */
    STORY_CLOSED,    /* the ways in agree, but LALR(1) counts others, which precedence has closed */
    STORY_SETTLED,   /* precedence picks the same action on every way in */
    STORY_DECIDED,   /* no token has two actions */
    STORY_ONE_ACTION /* the state does not look at the token at all */
} StoryKind;

typedef struct {
    StoryKind kind;
    const Machine *chosen; /* the user's, with its unit rules; borrowed */
    StateId asked;         /* a state of it */
    bool is_renumbered;    /* the user's states are others, made by unit elimination */
    int copy_count;        /* of that state there, itself included */
    bool copies_are_idle;  /* it is proved that the next token never tells them apart */

    /* The rest is about this machine: `chosen`, unless only lane-table's can tell the story. */
    const Machine *machine;
    Parting parting; /* of STORY_SPLIT */
    SymbolId token;  /* or NO_SYMBOL */
    int token_count; /* that are treated like it, itself included */
    Way ways[2]; /* a split has two ways, a conflict one with two actions, the others one at most */
    bool is_one_way; /* of STORY_STAYS: the two inputs are the same up to the token */
    /* A token on which a conflict stays, or NO_SYMBOL. Its cause is an index of Findings.causes. */
    SymbolId staying;
    int cause;
    Machine *own_machine;
} Story;

/* `machine` was built with `options`, and must outlive the story. Fails as machine_build does. */
Story *story_find(const Machine *machine, const BuildOptions *options, StateId state,
                  PartingWish wish, Buffer *problem);
void story_free(Story *story);

/* The LALR(1) state in which the story's token is contested. */
static inline StateId story_conflict(const Story *story) {
    return story->machine->states[story->ways[0].state].origin;
}

#endif
