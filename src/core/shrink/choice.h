/* From what the user names to the goal that it stands for. */
#ifndef LANETRACE_SHRINK_CHOICE_H
#define LANETRACE_SHRINK_CHOICE_H

#include "core/shrink/goal.h"

typedef enum {
    CHOOSE_ANY,           /* the first cause, else the first loss */
    CHOOSE_CAUSE,         /* counted from 1 */
    CHOOSE_STATE,         /* one that the machine has: its split, else its conflict */
    CHOOSE_LOSS_OF_CAUSE, /* counted from 1 */
    CHOOSE_LOSS_OF_LINE   /* the one that is blamed on the declaration there */
} GoalChoiceKind;

typedef struct {
    GoalChoiceKind kind;
    int number;
} GoalChoice;

/* `machine` was built with `options`, whose budget is watched. On failure `problem` says why. */
bool goal_choose(const Machine *machine, const BuildOptions *options, GoalChoice choice, Goal *goal,
                 Buffer *problem);

#endif
