/* Text and numbers as the source code of a generated parser spells them. */
#ifndef LANETRACE_EMIT_LITERALS_H
#define LANETRACE_EMIT_LITERALS_H

#include "core/base/buffer.h"

#include <stdbool.h>

/* String literals, with their quotes, in ASCII whatever the text holds. */
void literal_c(Buffer *out, const char *text);
void literal_python(Buffer *out, const char *text);

/* Indented lines of numbers, each followed by a comma. The last line has no end. */
void literal_numbers(Buffer *out, const int *numbers, int count);

/* Lines of code, moved so that the least indented start after `indent` spaces. The first line
 * gets no indentation and the last no end. */
void code_reindent(Buffer *out, const char *code, int indent);

bool is_c_identifier(const char *text);

/* Upper case, with one '_' for each run of characters that an identifier cannot hold. */
void macro_name(Buffer *out, const char *text);

#endif
