/* A lex or flex file, taken apart. */
#ifndef LANETRACE_SCAN_FLEX_FILE_H
#define LANETRACE_SCAN_FLEX_FILE_H

#include "core/scan/flex/patterns.h"

enum { CONDITION_LIMIT = 1000, NO_PATTERN = -1 };

typedef struct {
    int line;
    Location written;       /* its pattern, without the start conditions */
    Location action;        /* after |, that of the next rule */
    int pattern;            /* NO_PATTERN for <<EOF>> */
    const Word *conditions; /* in which it is active */
} FlexRule;

typedef VECTOR(Location) Locations;

typedef struct {
    const Source *source;
    Patterns patterns;
    Interner conditions; /* INITIAL is 0 */
    /* The last is flex's default rule, which has no line. */
    VECTOR(FlexRule) rules;
    IntVector rule_of_pattern;
    int *end_rules;       /* by condition: its <<EOF>> rule, or -1 */
    Locations head, tail; /* code before and after the rules */
    Locations entry;      /* code at the start of the rules, which runs on each call */
    bool has_no_default;
    const char *prefix; /* that takes the place of yy in the names of yytext and yyleng; or NULL */
    Arena arena;
} FlexFile;

/* Returns false if it adds errors. Free the file in any case. The source must outlive it. */
bool flex_read(FlexFile *file, const Source *source, Diagnostics *diagnostics);
void flex_free(FlexFile *file);

#endif
