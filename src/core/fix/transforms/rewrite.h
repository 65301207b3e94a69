/* A grammar in the course of being rewritten. Each alternative remembers which of the original
 * rules it is made of, so that their actions can be put together once the rewriting is over.
 * Nothing is changed in place: a copy shares all that it has not redefined. */
#ifndef LANETRACE_FIX_TRANSFORMS_REWRITE_H
#define LANETRACE_FIX_TRANSFORMS_REWRITE_H

#include "core/grammar/grammar.h"

enum { NO_PART = -1, NO_LEAF = -1 };

/* One use of an original rule within an alternative. Part 0 is the host; each other one stands for
 * symbol `slot` of an earlier part. A host with NO_RULE only hands on the value of its one leaf. */
typedef struct {
    RuleId rule;
    int parent, slot;
} Part;

/* A symbol of an alternative. A token that was taken in from outside has NO_PART, and so has a
 * marker that is borrowed from a rival. */
typedef struct {
    SymbolId symbol;
    int part, slot;
} Leaf;

typedef struct {
    const Leaf *leaves;
    const Part *parts;
    int length, part_count;
    const char *note; /* for a comment after its symbols; or NULL */
} Alternative;

typedef VECTOR(Alternative) Alternatives;

/* Tokens and mid-rule actions have no alternatives. */
typedef struct {
    const char *name;
    SymbolId kin; /* the original symbol whose type it has: itself, unless it is new */
    const Alternative *alternatives;
    int count;
    const char *format, *stem; /* of a new one's name */
} Entry;

/* Those from TRANSFORM_SPLIT on can change the language. */
typedef enum {
    TRANSFORM_DROP,
    TRANSFORM_MERGE,
    TRANSFORM_SHARE,
    TRANSFORM_MOVE_ACTION,
    TRANSFORM_INLINE,
    TRANSFORM_SPELL_OUT,
    TRANSFORM_TAKE_OUT,
    TRANSFORM_LAYER,
    TRANSFORM_ABSORB,
    TRANSFORM_TURN,
    TRANSFORM_TAKE_IN,
    TRANSFORM_SPLIT,
    TRANSFORM_NARROW,
    TRANSFORM_WIDEN,
    TRANSFORM_COVER,
    TRANSFORM_KIND_COUNT
} TransformKind;

/* A transform that has been made, in words: its kind's verb, the subject, and then the tail. */
typedef struct TransformRecord {
    const struct TransformRecord *before;
    TransformKind kind;
    const char *subject, *tail;
    const char *concern;  /* as in Fix; or NULL */
    const char *obstacle; /* what it leaves to the user; or NULL */
    const char *claim;    /* what it does to the language, where its kind does not say; or NULL */
    bool changes_actions; /* as in Fix */
    bool drops_action;    /* one that runs now, and that no other rule has */
} TransformRecord;

typedef struct {
    const Grammar *grammar;
    Arena *arena;   /* shared by all copies */
    Entry *entries; /* by symbol: the grammar's, and then the new ones */
    int symbol_count;
    const TransformRecord *last_transform;
    bool has_dropped_twin; /* writing out gave one alternative twice */
} Rewrite;

/* The place before a leaf; or, where `position` is its length, the end of an alternative. */
typedef struct {
    SymbolId symbol;
    int index, position;
} Spot;

typedef VECTOR(Spot) Spots;

Rewrite rewrite_start(const Grammar *grammar, Arena *arena);
Rewrite rewrite_copy(const Rewrite *rewrite);

/* Takes over `list`. Of two new alternatives with the same symbols, it keeps the one that a parser
 * takes by default. */
void rewrite_define(Rewrite *rewrite, SymbolId symbol, Alternatives *list);
void rewrite_replace(Rewrite *rewrite, Spot spot, Alternative alternative);
void rewrite_rename(Rewrite *rewrite, SymbolId from, SymbolId to);

/* `format` has a %s for `stem`. Another name is found if that one is taken. */
SymbolId rewrite_add_symbol(Rewrite *rewrite, SymbolId like, const char *format, const char *stem);

/* A new symbol takes the name of its kin, or a better one, if that has gone out of use. */
void rewrite_reuse_names(Rewrite *rewrite);

/* The caller frees the results of these two, which are by symbol. */
bool *rewrite_in_use(const Rewrite *rewrite);
typedef enum { EDGE_LEFT, EDGE_RIGHT } Edge;
/* The symbols that can start, or end, with `symbol`; itself too. Empty phrases are not skipped. */
bool *rewrite_with_edge(const Rewrite *rewrite, SymbolId symbol, Edge edge);

Alternative alternative_handing_on(const Rewrite *rewrite, SymbolId symbol);
Alternative alternative_with(const Rewrite *rewrite, Alternative old, int position,
                             SymbolId symbol);
/* With `to` at that edge, if `from` stands there. */
Alternative alternative_with_edge(const Rewrite *rewrite, Alternative alternative, Edge edge,
                                  SymbolId from, SymbolId to);
Alternative alternative_inlined(const Rewrite *rewrite, Alternative outer, int position,
                                Alternative inner);
bool alternatives_match(const Alternative *one, const Alternative *other); /* in their symbols */
/* Whether they share their first `length` symbols, and both go on. */
bool alternatives_start_alike(const Alternative *one, const Alternative *other, int length);
/* Whether `special` has the symbols of `general`, with those put in at `position`. */
bool alternative_is_with_inserted(const Alternative *special, const Alternative *general,
                                  int position, const Leaf *inserted, int count);
bool is_as_written(const Grammar *grammar, const Alternative *alternative);

/* Whether its host is one of the symbol's original rules. */
bool is_hosted_by(const Grammar *grammar, const Alternative *alternative, SymbolId symbol);

/* What stands for one symbol of a part: a leaf, another part, or neither. */
typedef struct {
    int leaf, part;
} Child;
Child alternative_child(const Alternative *alternative, int part, int slot);

/* Appends the leaves, and the complements of the parts, in the order in which the original parser
 * is done with them. */
void alternative_events(const Grammar *grammar, const Alternative *alternative, IntVector *events);

/* "`X: a b`": the rule of the file that the alternative comes from. */
const char *rewrite_quote(const Rewrite *rewrite, Spot spot);

static inline const Alternative *spot_alternative(const Rewrite *rewrite, Spot spot) {
    return &rewrite->entries[spot.symbol].alternatives[spot.index];
}

static inline bool is_midrule(const Rewrite *rewrite, SymbolId symbol) {
    return symbol < rewrite->grammar->symbol_count && rewrite->grammar->symbols[symbol].is_midrule;
}

static inline const Symbol *kin_of(const Rewrite *rewrite, SymbolId symbol) {
    return &rewrite->grammar->symbols[rewrite->entries[symbol].kin];
}

static inline int edge_position(const Alternative *alternative, Edge edge) {
    return edge == EDGE_LEFT ? 0 : alternative->length - 1;
}

static inline SymbolId edge_symbol(const Alternative *alternative, Edge edge) {
    return alternative->length ? alternative->leaves[edge_position(alternative, edge)].symbol
                               : NO_SYMBOL;
}

static inline bool alternative_has(const Alternative *alternative, SymbolId symbol) {
    for (int i = 0; i < alternative->length; i++)
        if (alternative->leaves[i].symbol == symbol)
            return true;
    return false;
}

#endif
