/* Cuts a grammar file into lexemes. It reports what is misspelt, and carries on as if it were not.
 */
#ifndef LANETRACE_READ_YACC_SCANNER_H
#define LANETRACE_READ_YACC_SCANNER_H

#include "core/base/diagnostics.h"
#include "core/grammar/actions/lexer.h"

typedef enum {
    LEXEME_END,
    LEXEME_NAME,
    LEXEME_RULE_START, /* a name, perhaps a [reference], and a colon */
    LEXEME_CHARACTER,
    LEXEME_STRING,
    LEXEME_NUMBER,
    LEXEME_TAG,
    LEXEME_REFERENCE, /* [name] */
    LEXEME_CODE,
    LEXEME_PREDICATE,
    LEXEME_PROLOGUE,
    LEXEME_DIRECTIVE,
    LEXEME_SEPARATOR,
    LEXEME_COLON,
    LEXEME_BAR,
    LEXEME_SEMICOLON,
    LEXEME_EQUALS,
    LEXEME_ARROW /* => */
} LexemeKind;

typedef struct {
    LexemeKind kind;
    Location location;
    Location inner;     /* without quotes, brackets or braces; of a rule start, the name */
    Location reference; /* of a rule start; length 0 if it has none */
    int value;          /* of a number or character; of a string, whether it is in _("...") */
} Lexeme;

typedef struct {
    const char *text;
    int at;
    Dialect dialect;
    bool long_characters; /* single quotes may hold several characters, as in a subtoken */
    bool gave_up; /* the rest of the file is not read, so what is missing from it means nothing */
    Diagnostics *diagnostics;
} Scanner;

Lexeme scanner_next(Scanner *scanner);

/* The '>' that closes the tag at `text`, or NULL. Tags nest, as in <std::vector<int>>. */
const char *code_tag_end(const char *text);

/* The first lexeme at or after an offset. */
Lexeme lexeme_from(const Source *source, int offset);

#endif
