/* One parse on one machine, kept whole. Each entry of its persistent stack has a cell, a node of
 * the parse tree, with the same number. So the stack and the tree at any step are there without
 * replaying. */
#ifndef LANETRACE_RUN_RUN_H
#define LANETRACE_RUN_RUN_H

#include "core/derive/engine/engine.h"
#include "core/scan/scanning.h"

enum { NO_CELL = NO_STACK, NO_STEP = -1, NO_POSITION = -1 };
enum { RUN_STEP_LIMIT = 10000000 };

/* In the parser's input. `first_line` is 0 where it is unknown. */
typedef struct {
    int first_line, first_column, last_line, last_column;
} InputPlace;

typedef struct {
    SymbolId token; /* as the scanner returned it */
    SubtokenId subtoken;
    Terminal answer;  /* what its oracles say yes to; NO_SYMBOL if that is not given */
    bool is_replaced; /* by the answer, at some step of the run */
    bool is_stray;    /* it is no token, and `text` has its bytes */
    int lost_at;      /* the number of steps after which recovery has thrown it away, or 0 */
    InputPlace place;
    const char *text; /* its value, or its name if the grammar lacks it; else NULL */
} InputToken;

typedef VECTOR(InputToken) Input;

static inline InputToken input_token(SymbolId token) {
    return (InputToken){
        .token = token, .subtoken = NO_SUBTOKEN, .answer = {NO_SYMBOL, NO_SUBTOKEN}};
}

typedef struct {
    SymbolId symbol; /* NO_SYMBOL at the bottom, which is cell 0 */

    RuleId rule;    /* that made a nonterminal; else NO_RULE */
    int last_child; /* the others lie below it; NO_CELL if there is none */
    int position;   /* of a token in the input; else NO_POSITION */
    int end;        /* it covers the input from the `end` of the cell below up to here */
} Cell;

typedef enum {
    STEP_PEEK,   /* value: the position of the token */
    STEP_ORACLE, /* value: the token on offer */
    STEP_SHIFT,  /* value: the state */
    STEP_REDUCE, /* value: the rule */
    STEP_ERROR,
    STEP_DISCARD,
    STEP_POP,
    STEP_RECOVER, /* value: the state */
    STEP_INSERT,  /* value: the token, which a repair makes the lookahead */
    STEP_DELETE,
    STEP_ERROK,
    STEP_CLEAR,
    STEP_RAISE,  /* value: the rule */
    STEP_BACKUP, /* value: the rule */
    /* Every run ends in exactly one of these. */
    STEP_ACCEPT,
    STEP_ABORT,
    STEP_EXHAUSTED,
    STEP_RETURN,     /* an action ended the parse, and the recording does not say how */
    STEP_CUT,        /* the recording stops; value: the rule whose action was running, or NO_RULE */
    STEP_AMBIGUOUS,  /* a GLR parser has two readings of the phrase on top of the stack */
    STEP_UNFOLLOWED, /* a GLR parser splits, and what comes of that is not known */
    STEP_LOOP,       /* the parser would go on for ever */
    STEP_LIMIT
} StepKind;

typedef struct {
    StepKind kind;
    int value;
    SubtokenId offered; /* with an oracle's token */
    int top;            /* the cell on top of the stack before the step */
    int position;       /* of the first token that is neither shifted nor dropped */
    int scanned;        /* how many tokens the scanner has returned */
    SymbolId token;     /* the lookahead after its oracles; NO_SYMBOL if it is not read yet */
    int line;           /* of the recording, or 0 */
    bool yes;           /* an oracle's answer */
    bool quiet;         /* an error too soon after the last one to be reported */
    bool by_trial;      /* an error that parse.lac found before any reduction */
    bool recovering;    /* between an error and the shift of `error` */
    bool is_inserted;   /* the lookahead comes from a repair, and stands before `position` */
    bool forced;        /* the machine would act otherwise, but an example is being played */
} RunStep;

/* The first step at which a recording and the machine really differ. */
typedef struct {
    int step;           /* NO_STEP if there is none; from here on the run is the machine's own */
    int line;           /* of the recording */
    StepKind kind;      /* what the recording does */
    StateId state;      /* as the recording numbers it */
    RuleId rule;        /* of a reduction; NO_RULE if the grammar lacks it */
    const char *phrase; /* that rule as the recording spells it */
} Divergence;

typedef enum {
    TEXT_NONE,
    TEXT_OF_NAMES, /* tokens as they were typed */
    TEXT_GIVEN,    /* of a recording or an example */
    TEXT_SCANNED
} TextKind;

/* The text that the tokens come from. Zeroed if there is none. */
typedef struct {
    const Source *source;
    const Lexeme *lexemes; /* by position; repeats of $end have none */
    int count;
    TextKind kind;
} InputText;

static inline const Lexeme *input_lexeme(InputText text, int position) {
    return &text.lexemes[int_min(position, text.count - 1)];
}

/* The first token that ends after the offset, or else the last. */
int input_position_at(InputText text, int offset);

typedef struct {
    const Machine *machine; /* borrowed */
    Input input;
    InputText text;
    Source *own_source; /* of `text`, unless that is borrowed */
    Engine engine;
    VECTOR(Cell) cells;
    VECTOR(RunStep) steps;
    int error_count;
    Divergence divergence;
    Arena arena;
} Run;

void run_free(Run *run);

static inline bool step_is_last(StepKind kind) {
    return kind >= STEP_ACCEPT;
}

/* YYERROR and YYBACKUP start as reductions, but push nothing. */
static inline bool step_has_rule(StepKind kind) {
    return kind == STEP_REDUCE || kind == STEP_RAISE || kind == STEP_BACKUP;
}

static inline StackEntry run_entry(const Run *run, int cell) {
    return engine_top(&run->engine, cell);
}

static inline StateId run_state(const Run *run, int step) {
    return run_entry(run, run->steps.items[step].top).state;
}

/* Copies the lexemes, and gives the tokens their places and texts where they have none. */
void run_set_text(Run *run, InputText text);

static inline bool run_has_source_text(const Run *run) {
    return run->text.kind >= TEXT_GIVEN;
}

/* What to show of a token beside its name: NULL if the name says it all. */
const char *lexeme_value(const Symbol *token, const Source *source, const Lexeme *lexeme,
                         Arena *arena);

/* Whether the step that ends a run is a loop in recovery, and not among reductions. */
static inline bool run_recovers_for_ever(const Run *run) {
    return VECTOR_LAST(&run->steps).kind == STEP_LOOP && run->error_count > 0;
}

/* Whether the input is a sentence: accepted, and with no error on the way. */
bool run_accepted(const Run *run);

/* Replaces `tokens` by the first so many of the input, as their oracles have left them. */
void run_input_tokens(const Run *run, int count, IntVector *tokens);

/* Both replace `cells`: by the stack under `top`, from the bottom up and without cell 0; by a
 * cell's children, from left to right. */
void run_stack(const Run *run, int top, IntVector *cells);
void run_children(const Run *run, int cell, IntVector *cells);

/* The input from `position` on, whose first token the oracles have made `token`. */
Upcoming run_upcoming(const Run *run, int position, SymbolId token);

/* What the machine chooses at a step, whose next token must be known. */
Choice run_choice(const Run *run, int step);

/* The shift or reduction that the step makes, if any. */
Action run_action(const Run *run, int step);

/* The step's lookahead, even if it is not read yet; NO_SYMBOL past the end of a recording. */
SymbolId run_next_token(const Run *run, int step);

/* The last step, or the error after which the parser emptied its stack and gave up. */
int run_fullest_step(const Run *run);

/* The step that shifts the token, finds the error at it or drops it; else the last. */
int run_step_of_token(const Run *run, int position);

/* The step that made a cell. */
int run_step_of_cell(const Run *run, int cell);

/* The input's token at a position, as `token` if its oracles made it that. */
Terminal run_terminal(const Run *run, int position, SymbolId token);

/* The decision among several possible actions that the step carries out, or NULL. */
const Decision *run_decision(const Run *run, int step);

#endif
