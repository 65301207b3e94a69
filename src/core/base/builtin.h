/* Files that the Makefile compiles into the programs: skeletons/ and ltyacc's manual page. */
#ifndef LANETRACE_BASE_BUILTIN_H
#define LANETRACE_BASE_BUILTIN_H

#define LANETRACE_VERSION "1.0.0"

typedef struct {
    const char *path; /* from the project's root */
    const unsigned char *text;
} BuiltinFile;

/* Ends with a NULL path. */
extern const BuiltinFile builtin_files[];

/* NULL if there is no such file. */
const char *builtin_text(const char *path);

#endif
