/* Sets of small integers as arrays of `words` machine words. */
#ifndef LANETRACE_BASE_BITSET_H
#define LANETRACE_BASE_BITSET_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef uint64_t Word;
enum { WORD_BITS = 64 };

static inline int bitset_words(int members) {
    return (members + WORD_BITS - 1) / WORD_BITS;
}

static inline bool bitset_has(const Word *set, int member) {
    return set[(unsigned)member / WORD_BITS] >> ((unsigned)member % WORD_BITS) & 1;
}

static inline void bitset_add(Word *set, int member) {
    set[(unsigned)member / WORD_BITS] |= (Word)1 << ((unsigned)member % WORD_BITS);
}

static inline void bitset_remove(Word *set, int member) {
    set[(unsigned)member / WORD_BITS] &= ~((Word)1 << ((unsigned)member % WORD_BITS));
}

static inline void bitset_clear(Word *set, int words) {
    memset(set, 0, (size_t)words * sizeof *set);
}

static inline void bitset_copy(Word *to, const Word *from, int words) {
    memcpy(to, from, (size_t)words * sizeof *to);
}

static inline bool bitset_equal(const Word *a, const Word *b, int words) {
    return memcmp(a, b, (size_t)words * sizeof *a) == 0;
}

/* Returns whether `to` grew. */
static inline bool bitset_union(Word *to, const Word *from, int words) {
    Word added = 0;
    for (int i = 0; i < words; i++) {
        added |= from[i] & ~to[i];
        to[i] |= from[i];
    }
    return added != 0;
}

static inline void bitset_intersect(Word *to, const Word *with, int words) {
    for (int i = 0; i < words; i++)
        to[i] &= with[i];
}

static inline void bitset_subtract(Word *from, const Word *these, int words) {
    for (int i = 0; i < words; i++)
        from[i] &= ~these[i];
}

static inline bool bitset_overlap(const Word *a, const Word *b, int words) {
    for (int i = 0; i < words; i++)
        if (a[i] & b[i])
            return true;
    return false;
}

static inline bool bitset_subset(const Word *part, const Word *whole, int words) {
    for (int i = 0; i < words; i++)
        if (part[i] & ~whole[i])
            return false;
    return true;
}

static inline bool bitset_empty(const Word *set, int words) {
    return !bitset_overlap(set, set, words);
}

static inline int bitset_count(const Word *set, int words) {
    int count = 0;
    for (int i = 0; i < words; i++)
        count += set[i] ? __builtin_popcountll(set[i]) : 0; /* a call, on most targets */
    return count;
}

/* The least member that is `from` or more, or -1. */
static inline int bitset_next(const Word *set, int words, int from) {
    int index = (int)((unsigned)from / WORD_BITS);
    if (index >= words)
        return -1;
    Word word = set[index] & ~(Word)0 << ((unsigned)from % WORD_BITS);
    while (!word) {
        if (++index == words)
            return -1;
        word = set[index];
    }
    return index * WORD_BITS + __builtin_ctzll(word);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `member` is declared here. */
#define BITSET_FOR_EACH(member, set, words)                                                        \
    for (int member = bitset_next(set, words, 0); member >= 0;                                     \
         member = bitset_next(set, words, member + 1))
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
