#ifndef LANETRACE_EMIT_BUILTIN_TEXT_H
#define LANETRACE_EMIT_BUILTIN_TEXT_H

/* A file that is compiled in, by its path from the project's root; NULL if there is none. */
const char *builtin_text(const char *path);

#endif
