/* Follows the code of an action. Where a condition rests on what is not known, it tries both ways.
 * If they come to the same, nothing is guessed; else it takes the one that looks least like an
 * error. */
#ifndef LANETRACE_SCAN_CODE_FOLLOW_H
#define LANETRACE_SCAN_CODE_FOLLOW_H

#include "core/scan/code/program.h"

typedef struct {
    long number;      /* with `text`, an offset into it */
    const char *text; /* NULL for an integer */
    int length;       /* of `text` */
    bool is_known;    /* else `number` is only the likeliest value */
} CodeValue;

/* What an action can change, but for variables and the bytes that it puts back. */
typedef struct {
    int start, length; /* yytext */
    int position;      /* of the next byte to scan */
    int condition;
    int pushed; /* the top of the stack of conditions, or -1 */
    bool is_at_line_start, wants_more;
} ScanPlace;

typedef struct {
    int condition, below;
} PushedCondition;

/* Code that was not followed, and the value that was taken for it. */
typedef struct {
    const CodeNode *node; /* NULL if nothing was guessed */
    long value;
    bool is_token; /* the value is a token's code */
} Guess;

typedef enum { ACTION_GOES_ON, ACTION_RETURNS, ACTION_REJECTS, ACTION_FAILS } ActionEnding;

typedef struct {
    ActionEnding ending;
    CodeValue value;      /* that it returns */
    const CodeNode *node; /* the value returned, or what has failed */
    const char *failure;  /* completes "the scanner ..." */
    Guess guess;
    /* It will do the same again in this start condition: for this text, or unless it `reads_text`
     * for any. All that it does is to return, after at most one BEGIN, push or pop. */
    bool is_repeatable, reads_text;
    Builtin steering; /* that one; else 0 */
} ActionResult;

typedef struct {
    const Program *program;
    const char *bytes; /* the input */
    int size;
    char *own_bytes; /* a copy with room in front, once something has been put back */
    ScanPlace place;
    VECTOR(PushedCondition) pushed;
    CodeValue *values; /* by variable */
    long steps_left;
    VECTOR(struct Undoing) journal; /* of the present action */
} ActionFollower;

enum { PUSH_BACK_LIMIT = 16384, FEWEST_SCAN_STEPS = 1000000, SCAN_STEPS_PER_BYTE = 400 };
#define TOO_MANY_STEPS "is past the limit of 1,000,000 steps and 400 for each byte of the input"

/* For one that has its program, and may have been used before. */
void follower_start(ActionFollower *follower, const char *bytes, int size);
void follower_free(ActionFollower *follower);
/* BEGIN, a push or a pop, which must be possible. */
static inline void follower_steer(ActionFollower *follower, Builtin steering, int condition) {
    ScanPlace *place = &follower->place;
    if (steering == BUILTIN_PUSH) {
        VECTOR_PUSH(&follower->pushed, (PushedCondition){place->condition, place->pushed});
        place->pushed = follower->pushed.count - 1;
    } else if (steering == BUILTIN_POP) {
        condition = follower->pushed.items[place->pushed].condition;
        place->pushed = follower->pushed.items[place->pushed].below;
    }
    place->condition = condition;
}

ActionResult follow_action(ActionFollower *follower, const CodeNode *action);

#endif
