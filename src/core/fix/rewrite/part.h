/* A small part of a grammar that still has the conflict, on which rewrites are cheap to try. */
#ifndef LANETRACE_FIX_REWRITE_PART_H
#define LANETRACE_FIX_REWRITE_PART_H

#include "core/fix/search.h"
#include "core/lr/edition.h"

typedef struct {
    Edition edition;  /* without actions */
    FixSearch search; /* for the same conflict and cause */
} GrammarPart;

typedef enum { PART_SMALL, PART_LARGE, PART_SIZE_COUNT } PartSize;

/* `whole` must have a sampler. False if no such part is found. Free it in any case. */
bool grammar_part_open(GrammarPart *part, const FixSearch *whole, PartSize size);
void grammar_part_free(GrammarPart *part);

#endif
