/* Finds its way through the user's code, in which strings and comments hide braces and dollars. */
#ifndef LANETRACE_READ_CODE_C_H
#define LANETRACE_READ_CODE_C_H

/* The C family includes C++ and Java. */
typedef enum { DIALECT_C, DIALECT_D, DIALECT_PYTHON } Dialect;

/* The next of { } % < $ @ that is outside strings and comments, or the final NUL. `text` must have
 * a byte before it. A string or comment that never ends is returned by its first character. */
const char *code_next_mark(const char *text, Dialect dialect);

/* The '>' that closes the tag at `text`, or NULL. Tags nest, as in <std::vector<int>>. */
const char *code_tag_end(const char *text);

#endif
