/* A text that the program has written itself, such as an edited grammar, read and built. */
#ifndef LANETRACE_LR_EDITION_H
#define LANETRACE_LR_EDITION_H

#include "core/lr/build.h"

/* Each part is NULL if it, or one before it, has failed. */
typedef struct {
    Source *source;
    Grammar *grammar;
    Machine *machine;
} Edition;

/* Reads it as `original` was read. Without options it builds nothing. */
Edition edition_open(const Grammar *original, const char *text, const BuildOptions *options,
                     Buffer *problem);
Edition edition_of_yacc(const char *path, const char *text, const BuildOptions *options,
                        Buffer *problem);
void edition_free(Edition *edition);

#endif
