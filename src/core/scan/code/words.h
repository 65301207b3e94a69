/* The user's C as words, with the file's own macros expanded. No header is read. */
#ifndef LANETRACE_SCAN_CODE_WORDS_H
#define LANETRACE_SCAN_CODE_WORDS_H

#include "core/base/interner.h"
#include "core/base/source.h"

#include <string.h>

typedef enum { WORD_END, WORD_NAME, WORD_NUMBER, WORD_STRING, WORD_SIGN } WordKind;

typedef struct {
    WordKind kind;    /* a character literal is a number */
    const char *text; /* equal texts have one address */
    int line;         /* of its use, if it comes from a macro */
} CodeWord;

typedef VECTOR(CodeWord) CodeWords;

/* A zeroed one is ready. */
typedef struct {
    CodeWords words;
    Interner texts;
    VECTOR(struct CodeMacro *) macros; /* by text */
    IntVector conditions;              /* the open #ifs */
    int expansions;
    Arena arena;
} Preprocessor;

/* Appends the words of the code and then a WORD_END, and returns the index of the first. */
int preprocess(Preprocessor *preprocessor, const Source *source, Location code);

/* The same for the macro's body; nothing but the end if there is no such macro. */
int preprocess_macro(Preprocessor *preprocessor, const char *name);
void preprocessor_free(Preprocessor *preprocessor);

static inline bool word_is(const CodeWord *word, const char *text) {
    return word->text[0] == text[0] && strcmp(word->text, text) == 0;
}

/* `list` has a blank on both sides of each word. */
bool word_is_in(const CodeWord *word, const char *list);

/* Of a WORD_NUMBER. */
long word_number(const CodeWord *word);

#endif
