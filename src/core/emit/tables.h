/* A machine as the integer arrays that a generated parser holds; see skeletons/README.md. */
#ifndef LANETRACE_EMIT_TABLES_H
#define LANETRACE_EMIT_TABLES_H

#include "core/base/budget.h"
#include "core/lr/machine.h"

typedef enum { TABLES_DISPLACEMENT, TABLES_FAST, TABLES_ROWS, TABLES_CODE } TableScheme;

typedef struct {
    const char *name;
    const char *about; /* a sentence for its comment */
    const int *values;
    int count; /* never 0 */
} Table;

/* A decision that the parser makes while it runs: by Decision.tree or by Decision.at_run_time. */
typedef struct {
    StateId state;
    const Decision *decision;
} TableChoice;

typedef struct {
    VECTOR(Table) list;
    VECTOR(TableChoice) choices; /* the action `state_count + n` stands for choice n */
    int no_row;                  /* what marks a state that reads no token */
    int empty_base;              /* a base from which no entry is found */
    const Budget *budget;        /* or NULL; once it is cancelled, the tables are left unfinished */
    Arena arena;
} Tables;

typedef struct {
    int code;
    SymbolId token;
} TokenCode;

typedef VECTOR(TokenCode) TokenCodes;

/* Every code that a scanner may return, those of subtokens too. The caller frees the vector. */
TokenCodes token_codes(const Grammar *grammar);

/* Greater token codes are left out of the table "translate". */
enum { GREATEST_TABLED_CODE = 65535 };

Tables tables_build(const Machine *machine, TableScheme scheme);
void tables_free(Tables *tables);

/* Returns the values, all 0, for the caller to fill in. */
int *tables_add(Tables *tables, const char *name, const char *about, int count);

/* Copies the values and frees the vector. */
void tables_add_vector(Tables *tables, const char *name, const char *about, IntVector *values);

/* NULL if there is none. */
const Table *tables_find(const Tables *tables, const char *name);

/* An action in a table: a shift is its state, a reduction its rule negated, an error 0. */
static inline int action_encode(Action action) {
    return action.kind == ACTION_REDUCE ? -action.target : action.target;
}

typedef struct {
    const char *name;
    int bytes;
} IntegerType;

/* The narrowest C type that holds all the values. */
IntegerType narrowest_type(const int *values, int count);

/* The size of the tables that ltyacc writes for the machine by default. It means nothing once the
 * budget is cancelled. */
size_t machine_table_bytes(const Machine *machine, const Budget *budget);

#endif
