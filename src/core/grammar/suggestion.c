#include "core/grammar/suggestion.h"

#include "core/base/memory.h"

#include <stdlib.h>
#include <string.h>

/* An edit costs 2, so that a difference of case or of '-' for '_' can cost less. */
enum { EDIT = 2, LONGEST_WORD = 64 };

static int folded(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c == '-' ? '_' : c;
}

/* Damerau and Levenshtein's distance, ignoring case; `bound` or more if it is that far. */
static int distance(const char *a, int a_length, const char *b, int b_length, int bound) {
    int rows[3][LONGEST_WORD + 1] = {{0}};
    for (int j = 0; j <= b_length; j++)
        rows[0][j] = j * EDIT;
    for (int i = 1; i <= a_length; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i - 1) % 3], *two_above = rows[(i + 1) % 3];
        int least = row[0] = i * EDIT;
        for (int j = 1; j <= b_length; j++) {
            row[j] = int_min(int_min(above[j], row[j - 1]) + EDIT,
                             above[j - 1] + (folded(a[i - 1]) == folded(b[j - 1]) ? 0 : EDIT));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = int_min(row[j], two_above[j - 2] + EDIT);
            least = int_min(least, row[j]);
        }
        if (least >= bound + EDIT)
            return bound;
    }
    return rows[a_length % 3][b_length];
}

Suggester suggester_for(const char *word) {
    const int edits = int_min((int)strnlen(word, LONGEST_WORD) / 3, 3);
    return (Suggester){word, NULL, edits * EDIT + EDIT};
}

bool suggester_offer(Suggester *suggester, const char *candidate) {
    const int length = (int)strnlen(suggester->word, LONGEST_WORD + 1);
    const int other = (int)strnlen(candidate, LONGEST_WORD + 1);
    if (int_max(length, other) > LONGEST_WORD || abs(length - other) * EDIT >= suggester->distance)
        return false;
    const int found = distance(suggester->word, length, candidate, other, suggester->distance) +
                      (suggester->word[0] != candidate[0]);
    if (found >= suggester->distance)
        return false;
    suggester->best = candidate;
    suggester->distance = found;
    return true;
}
