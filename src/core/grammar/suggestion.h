/* Finds the word that a misspelling probably means. */
#ifndef LANETRACE_GRAMMAR_SUGGESTION_H
#define LANETRACE_GRAMMAR_SUGGESTION_H

#include <stdbool.h>

typedef struct {
    const char *word;
    const char *best; /* NULL while nothing is near enough */
    int distance;
} Suggester;

Suggester suggester_for(const char *word);

/* Returns whether the candidate is the nearest so far. */
bool suggester_offer(Suggester *suggester, const char *candidate);

#endif
