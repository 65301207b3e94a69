/* A directly executed parser: the likely part of a machine as pieces of code that jump to each
 * other. The stacks stay those of the table-driven engine, which does whatever the pieces leave to
 * it, and jumps back in when it enters a state that has a piece. */
#ifndef LANETRACE_EMIT_DIRECT_PIECES_H
#define LANETRACE_EMIT_DIRECT_PIECES_H

#include "core/emit/describe.h"
#include "core/emit/direct/rows.h"

/* Each but the first four ends by going to `next`, unless one of its branches applies. */
typedef enum {
    PIECE_TABLES, /* the engine decides, in the state on top of the stack */
    PIECE_ACCEPT,

    PIECE_LEAVE,  /* the engine enters state `operand` */
    PIECE_LOOKUP, /* the engine enters the goto on nonterminal `operand` */

    PIECE_ENTER, /* stores state `operand` in the slot that is open for it */
    PIECE_PASS,  /* the same for a state that is popped before anything reads it: stores nothing */
    PIECE_SHIFT,
    PIECE_READ,   /* reads a token; if `operand` is 1, only where there is none */
    PIECE_CHECK,  /* parse.lac tries the token */
    PIECE_TOKENS, /* branches on the token */
    PIECE_ROW,    /* looks the token up in the row whose base is `operand` */
    PIECE_POP,    /* reduces `operand` symbols to one, by a rule without an action */
    PIECE_ACTION, /* runs the action of rule `operand` */
    PIECE_FINISH, /* replaces `operand` symbols by an action's result */
    PIECE_GOTO,   /* branches on the state below the new symbol */
    PIECE_KIND_COUNT
} PieceKind;

typedef int PieceId;
enum { NO_PIECE = -1 };

typedef struct {
    int value; /* a token or a state */
    PieceId target;
} Branch;

typedef struct {
    PieceKind kind;
    int operand;
    PieceId next;
    const Branch *branches; /* sorted by target */
    int branch_count;
} Piece;

typedef VECTOR(Piece) Pieces;

/* What a parser's other features rule out. */
typedef struct {
    bool checks_tokens; /* before any reduction on them */
    bool stores_all;    /* expected tokens are found from a copy of the whole stack */
    bool has_locations; /* so no reduction may be skipped */
    bool builds_values; /* so each reduction needs its rule, as if it had an action */

} PieceOptions;

/* Whether a reduction by the rule is a PIECE_ACTION. */
static inline bool pieces_act_on(const PieceOptions *options, const Rule *rule) {
    return options->builds_values || rule->action.text;
}

/* Equal pieces are one. Branches live in the arena, and the caller frees the vector. */
Pieces pieces_build(const Machine *machine, const Row *rows, PieceOptions options, Arena *arena);

/* Adds the pieces to the model under --tables=code. Comes after all else is described. */
void describe_pieces(Emitter *emitter);

#endif
