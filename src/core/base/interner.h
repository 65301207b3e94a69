/* The hash table: gives each distinct byte string a dense id. A zeroed Interner is empty. */
#ifndef LANETRACE_BASE_INTERNER_H
#define LANETRACE_BASE_INTERNER_H

#include "core/base/arena.h"
#include "core/base/vector.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const void *bytes; /* aligned for any id or Word, and valid until interner_free */
    uint32_t size;
} InternedKey;

/* The hash is here so that a probe seldom has to fetch a key that is not the one sought. */
typedef struct {
    int number; /* id + 1, or 0 when free */
    uint32_t hash;
} InternerSlot;

typedef struct {
    VECTOR(InternedKey) keys; /* by id, in order of arrival */
    InternerSlot *slots;
    uint32_t slot_count;
    Arena arena;
} Interner;

uint64_t hash_bytes(const void *bytes, size_t size);

/* The key's id. `added`, unless NULL, tells whether the key is new. */
int interner_add(Interner *interner, const void *key, size_t size, bool *added);

/* The key's id, or -1. */
int interner_find(const Interner *interner, const void *key, size_t size);

void interner_free(Interner *interner);

#endif
