/* A skeleton: the template of a parser. skeletons/README.md describes the language. */
#ifndef LANETRACE_EMIT_SKELETON_H
#define LANETRACE_EMIT_SKELETON_H

#include "core/base/buffer.h"
#include "core/base/vector.h"
#include "core/emit/record.h"

enum { SKELETON_VERSION = 1, SKELETON_NESTING_LIMIT = 100 };

typedef enum {
    LINE_TEXT,
    LINE_IF,
    LINE_ELIF,
    LINE_ELSE,
    LINE_END,
    LINE_EACH,
    LINE_PART,
    LINE_HOOK
} LineKind;

typedef struct {
    LineKind kind;
    const char *text; /* without its end; of a directive, what follows the keyword */
    int partner;      /* the %elif, %else or %end that ends this line's block */
    const char *path;
    int number;
    bool is_builtin;
} SkeletonLine;

typedef struct Skeleton {
    const char *name;
    VECTOR(SkeletonLine) lines; /* with included files in place */
    IntVector parts;            /* the %part lines */
    Buffer supported;           /* the words of %supports */
    const char *suffix;         /* of the parser's file name */
    Arena arena;
} Skeleton;

/* `name` is "c", "c++" or "python" for a built-in skeleton, or else a file. On failure returns
 * NULL, and `problem` gets a line that names the place. */
Skeleton *skeleton_load(const char *name, Buffer *problem);
void skeleton_free(Skeleton *skeleton);

bool skeleton_supports(const Skeleton *skeleton, const char *feature);

/* For #line directives. */
typedef struct {
    const char *grammar, *output;
} LinePaths;

/* Appends the parts named `part`, or the main text if that is NULL, filled from `model`. With NULL
 * for `paths` no #line is written. */
bool skeleton_fill(const Skeleton *skeleton, const char *part, const Record *model,
                   const LinePaths *paths, Buffer *out, Buffer *problem);

/* Appends "PATH:LINE: error: ..." and returns false. */
bool skeleton_fault(const SkeletonLine *line, Buffer *problem, const char *format, ...)
    PRINTF_LIKE(3);

#endif
