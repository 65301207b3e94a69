#include "core/base/interner.h"

#include <string.h>

enum { FIRST_SLOT_COUNT = 64 };

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32;
}

uint64_t hash_bytes(const void *bytes, size_t size) {
    const unsigned char *next = bytes;
    uint64_t hash = size;
    for (; size >= sizeof hash; size -= sizeof hash, next += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, next, sizeof word);
        hash = mix(hash, word);
    }
    uint64_t tail = 0;
    for (size_t i = 0; i < size; i++)
        tail = tail << 8 | next[i];
    return mix(mix(hash, tail), 0);
}

/* The slot that holds the key, or the free one where it belongs. */
static InternerSlot *find_slot(const Interner *interner, const void *key, size_t size,
                               uint32_t hash) {
    const uint32_t mask = interner->slot_count - 1;
    for (uint32_t index = hash & mask;; index = (index + 1) & mask) {
        InternerSlot *slot = &interner->slots[index];
        if (!slot->number)
            return slot;
        const InternedKey *known = &interner->keys.items[slot->number - 1];
        if (slot->hash == hash && known->size == size &&
            (size == 0 || memcmp(known->bytes, key, size) == 0))
            return slot;
    }
}

static void grow(Interner *interner) {
    const uint32_t count = interner->slot_count ? interner->slot_count * 2 : FIRST_SLOT_COUNT;
    InternerSlot *slots = NEW(InternerSlot, count);
    for (uint32_t old = 0; old < interner->slot_count; old++) {
        const InternerSlot slot = interner->slots[old];
        if (!slot.number)
            continue;
        uint32_t index = slot.hash & (count - 1);
        while (slots[index].number)
            index = (index + 1) & (count - 1);
        slots[index] = slot;
    }
    free(interner->slots);
    interner->slots = slots;
    interner->slot_count = count;
}

int interner_add(Interner *interner, const void *key, size_t size, bool *added) {
    if ((uint32_t)interner->keys.count >= interner->slot_count / 2)
        grow(interner);
    const uint32_t hash = (uint32_t)hash_bytes(key, size);
    InternerSlot *slot = find_slot(interner, key, size, hash);
    if (added)
        *added = !slot->number;
    if (!slot->number) {
        const void *copy = arena_copy(&interner->arena, key, size, 1);
        VECTOR_PUSH(&interner->keys, (InternedKey){copy, (uint32_t)size});
        *slot = (InternerSlot){interner->keys.count, hash};
    }
    return slot->number - 1;
}

int interner_find(const Interner *interner, const void *key, size_t size) {
    if (!interner->slot_count)
        return -1;
    return find_slot(interner, key, size, (uint32_t)hash_bytes(key, size))->number - 1;
}

void interner_free(Interner *interner) {
    VECTOR_FREE(&interner->keys);
    free(interner->slots);
    arena_free(&interner->arena);
    *interner = (Interner){0};
}
