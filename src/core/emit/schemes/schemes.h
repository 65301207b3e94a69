/* The ways of storing actions and gotos. Each adds its arrays and choices, and sets `no_row`. */
#ifndef LANETRACE_EMIT_SCHEMES_H
#define LANETRACE_EMIT_SCHEMES_H

#include "core/emit/tables.h"

/* Default reductions and gotos, with the remaining rows shared and overlapped. */
void tables_add_displacement(Tables *tables, const Machine *machine);

/* For displacement tables: what a reduction needs to know, repeated for each rule and each state,
 * so that the parser finds it with one load rather than a chain of three. */
void tables_add_shortcuts(Tables *tables, const Machine *machine);

/* Hyacc's arrays: each state's row in full, searched from its offset. */
void tables_add_rows(Tables *tables, const Machine *machine);

/* The LR(k) trees of the choices, and the actions that each choice can end in. */
void tables_add_choices(Tables *tables, const Machine *machine);

#endif
