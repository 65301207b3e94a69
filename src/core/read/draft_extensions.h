/* The part of the reader's working state that concerns extensions.h. Tokens are draft ids here,
 * and subtokens are numbered in the order in which they are met. */
#ifndef LANETRACE_READ_DRAFT_EXTENSIONS_H
#define LANETRACE_READ_DRAFT_EXTENSIONS_H

#include "core/grammar/extensions.h"

typedef struct {
    int map;
    SubtokenId subtoken;
    int node;
    Location location;
} MapEntry;

typedef struct {
    Location location; /* where it is defined, else first used */
    bool defined;
} DraftMap;

typedef struct {
    VECTOR(Subtoken) subtokens;
    VECTOR(Oracle) oracles;
    VECTOR(DraftMap) maps;
    VECTOR(MapEntry) map_entries;
    VECTOR(Location) node_locations;
    Interner subtoken_names, node_names, map_names; /* each key has its NUL */
    Location tree_location;
    bool used;
} DraftExtensions;

#endif
