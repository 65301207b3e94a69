/* The ACTION and GOTO table of the textbooks: a row for each state, and a column for each symbol.
 * It has every lookahead, and no default reductions. */
#ifndef LANETRACE_RENDER_TABLE_TABLE_H
#define LANETRACE_RENDER_TABLE_TABLE_H

#include "core/lr/machine.h"
#include "render/text.h"

typedef struct {
    const Machine *machine;
    /* The tokens that a rule or a conflict has, then $end, then the nonterminals but $accept. */
    IntVector columns;
    int conflict_count; /* of cells */
    bool has_forbidden, has_deferred;
} ActionTable;

ActionTable action_table_make(const Machine *machine);
void action_table_free(ActionTable *table);

typedef enum { CELL_EMPTY, CELL_ACTION, CELL_GOTO, CELL_ACCEPT } CellKind;

typedef struct {
    CellKind kind;
    Action action;            /* the one that wins; of a goto, the target */
    const Decision *decision; /* if several were possible, however that was settled; else NULL */
} Cell;

Cell table_cell(const Machine *machine, StateId state, SymbolId symbol);

static inline bool cell_has_conflict(Cell cell) {
    return cell.decision && cell.decision->is_conflict;
}

/* Appends "s4", "r2", "7", "acc" or "err". The winner comes first in "s4/r2!", a conflict, and in
 * "s4/r2?", which later tokens or subtokens decide. */
void cell_spell(Buffer *out, Cell cell);

/* The state or rule of the action that wins. */
Link cell_link(Cell cell);

/* Continues a title with the algorithm and the number of conflicts. */
void text_table_title(Text *text, const ActionTable *table);

/* How to read the cells, as a paragraph. */
void render_table_key(Text *text, const ActionTable *table);

/* The whole table, its key and the numbered rules. A table far wider than `width` becomes a list of
 * each state's entries. */
void render_table(Text *text, const ActionTable *table, int width);

/* The Markdown has the key and the rules too. */
void render_table_csv(Buffer *out, const ActionTable *table);
void render_table_markdown(Buffer *out, const ActionTable *table);

#endif
