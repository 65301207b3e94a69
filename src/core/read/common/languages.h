/* Finds the end of an action in the language of another generator. Nothing else in it is read. */
#ifndef LANETRACE_READ_COMMON_LANGUAGES_H
#define LANETRACE_READ_COMMON_LANGUAGES_H

#include <stdbool.h>

typedef enum {
    LANGUAGE_C,
    LANGUAGE_GO,
    LANGUAGE_HASKELL,
    LANGUAGE_JAVASCRIPT,
    LANGUAGE_OCAML,
    LANGUAGE_RUBY
} Language;

/* `text` follows a { or, for a prologue, a %{. Returns the } or %} that closes it. Failing that
 * it returns NULL, and `open` gets the string or comment that never ends, or NULL. */
const char *language_code_end(const char *text, Language language, bool is_prologue,
                              const char **open);

/* What follows the comment at `text`, or NULL if it never ends. Both kinds nest. */
const char *after_ocaml_comment(const char *text);
const char *after_haskell_comment(const char *text);

/* What follows the string at `text`, or NULL. A backslash hides the next character. */
const char *after_escaped_string(const char *text, bool spans_lines);

#endif
