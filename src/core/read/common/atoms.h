/* Cuts the file of another generator into atoms. All are cut before any is read, so that a front
 * end can look ahead at will, and come back later to what stands between two parentheses. */
#ifndef LANETRACE_READ_COMMON_ATOMS_H
#define LANETRACE_READ_COMMON_ATOMS_H

#include "core/read/common/languages.h"
#include "core/read/draft.h"

typedef enum {
    ATOM_END,
    ATOM_NAME,
    ATOM_QUOTED,
    ATOM_NUMBER,
    ATOM_DIRECTIVE, /* %name */
    ATOM_SIGN,      /* %% is one */
    ATOM_TYPE,      /* <...> */
    ATOM_CODE,
    ATOM_PROLOGUE, /* %{ ... %} */
    ATOM_BLANK     /* text to pass over; never in the list */
} AtomKind;

typedef struct {
    AtomKind kind;
    Location location;
    int partner; /* of a parenthesis that opens, the index of the one that closes it */
    bool starts_line;
} Atom;

typedef VECTOR(Atom) Atoms;

typedef enum {
    COMMENTS_BLOCK = 1, /* as in C */
    COMMENTS_SLASHES = 2,
    COMMENTS_HASH = 4,
    COMMENTS_OCAML = 8,
    COMMENTS_HASKELL = 16
} Comments;

typedef struct {
    Language language;
    unsigned comments;
    const char *name_signs; /* what a name may hold besides letters and digits */
    const char *signs;      /* with spaces between them, and each before its prefixes */
    bool has_types;
    /* Or NULL. Asked first: returns the length of an atom of the syntax's own, 0 if none starts
     * here, or -1 if it never ends. */
    int (*special)(const char *text, AtomKind *kind);
    bool skips_strays; /* a sign that has no meaning is only a warning */
} Lexicon;

/* Up to the second %%, or to the first error. The last is ATOM_END. */
Atoms atoms_cut(Draft *draft, const char *text, const Lexicon *lexicon);

/* The length of the word among `words`, which have spaces between them, with which `text` starts;
 * or 0. The second asks for all of `length`. */
int words_match(const char *words, const char *text);
bool words_include(const char *words, const char *text, int length);

static inline bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

#endif
