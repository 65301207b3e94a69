/* Finds the word that a misspelling probably means. */
#ifndef LANETRACE_GRAMMAR_SPELLING_H
#define LANETRACE_GRAMMAR_SPELLING_H

#include <stdbool.h>

typedef struct {
    const char *word;
    const char *best; /* NULL while nothing is near enough */
    int distance;
} Speller;

Speller speller_for(const char *word);

/* Returns whether the candidate is the nearest so far. */
bool speller_offer(Speller *speller, const char *candidate);

#endif
