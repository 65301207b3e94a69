/* Turns a Rewrite into edits of the file, in the file's own layout and with the actions put
 * together so that every value stays the same. */
#ifndef LANETRACE_FIX_SPELLING_SPELLING_H
#define LANETRACE_FIX_SPELLING_SPELLING_H

#include "core/fix/search.h"
#include "core/fix/transforms/rewrite.h"
#include "core/grammar/actions/traits.h"

typedef struct {
    const Rewrite *rewrite;
    const Grammar *grammar;
    const int *reach_below;     /* from symbols_reach_below */
    const ActionTraits *traits; /* by rule */
    Candidate *candidate;
    Arena *arena;
} Speller;

/* Fills in the candidate's edits, and its obstacle if they are only advice. Returns false if the
 * file's syntax cannot say it. */
bool spell_rewrite(Speller *speller);

/* The rest is what the parts of that share. */

/* One alternative as it is being written. */
typedef struct {
    Speller *speller;
    SymbolId lhs;
    const Alternative *alternative;
    bool is_in_place; /* under the heading that its host has */
} Writing;

/* Keeps the first. */
void note_obstacle(Speller *speller, const char *format, ...) PRINTF_LIKE(2);

/* Note what keeps the actions from being carried, and what a program could tell of it. The first is
 * for an alternative of a yacc grammar; the second, a part of that, for one of any syntax. */
void check_carrying(const Writing *writing);
void check_order(const Writing *writing);

/* The same for the actions that stand in several places. `is_used` is by symbol of the rewrite. */
void check_copies(Speller *speller, const bool *is_used);

/* What goes between the braces. The first is NULL if no action is needed. */
const char *compose_action(const Writing *writing);
const char *compose_midrule(const Writing *writing, int leaf);
const char *compose_marker(Speller *speller, const Rule *midrule);

/* The name by which actions go on reading the leaf; NULL if none does, or it would be ambiguous. */
const char *leaf_label(const Writing *writing, int index);
void write_alternative(const Writing *writing, Buffer *out);

/* A line of C, or a stretch of the user's code. */
typedef struct {
    const char *text;
    int depth; /* of braces around it */
} Statement;

typedef VECTOR(Statement) Statements;

/* Lays statements out between braces as those of `model` are, which may have no action. */
const char *lay_out_action(Speller *speller, const Rule *model, const Statements *statements);
const char *trimmed(Arena *arena, const char *text);

/* The text of the line before `offset`, with blanks for all but its tabs. */
const char *margin_before(const Source *source, int offset, Arena *arena);

/* The type with which a variable for a value is declared. NULL if it must be the whole union. */
const char *value_type(const Grammar *grammar, const char *tag, Arena *arena);
bool grammar_is_cxx(const Grammar *grammar);

/* For a rewrite without new symbols; `changes` marks those whose rules it has changed. Dropping a
 * rule is an edit, and so is inlining for Menhir, which carries actions by itself. All else is
 * advice, since it would change code that Lanetrace cannot read. */
void foreign_spell_rewrite(Speller *speller, const bool *changes);

#endif
