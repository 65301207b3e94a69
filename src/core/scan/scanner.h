/* A grammar's scanner, ready to run. It never changes once it is open, so threads can share it. */
#ifndef LANETRACE_SCAN_SCANNER_H
#define LANETRACE_SCAN_SCANNER_H

#include "core/scan/flex/matcher.h"
#include "core/scan/settings.h"

enum { SCANNER_SIZE_LIMIT = 4 << 20, INPUT_SIZE_LIMIT = 64 << 20 };

/* What a rule does, where that needs no following: a token, or one of these. */
enum { RULE_SKIPS = -1, RULE_IS_FOLLOWED = -2, RULE_IS_SLOW = -3 };

enum { MOST_TOKEN_TEXTS = 16 };

/* So many of an endless token are given, and then the end. */
enum { ENDLESS_COPIES = 4 };

/* Texts that have been seen to scan to one token, the plainest first. */
typedef struct {
    const char *texts[MOST_TOKEN_TEXTS];
    int count;
    int variety; /* the first so many differ only as a, b and c do */
} TokenTexts;

/* A code that a rule was seen to return, and that is no token's. */
typedef struct {
    int rule, code;
} StrayCode;

typedef struct Scanner {
    const Grammar *grammar;
    const Settings *settings;
    FlexFile file;
    Matcher matcher;
    Program program;
    int *plans; /* by rule */
    /* By state: the plan for a match that ends there; RULE_IS_SLOW if there is more to do. */
    int *quick_plans;
    SymbolId first_token;   /* or NO_SYMBOL */
    SymbolId endless_token; /* that it returns for ever in place of the end; else SYMBOL_END */
    SymbolId *token_of_code;
    int code_count;
    /* For a guess at what a table of keywords returns; in lower case. */
    Interner keywords;
    IntVector keyword_tokens;
    SymbolId plain_tokens[2]; /* for any other word, and for a number */
    TokenTexts *texts;        /* by token */
    TokenSort *sorts;         /* by token */
    bool *is_returned;        /* by token: the file names it, or a rule was seen to return it */
    bool returns_unknowns;
    VECTOR(StrayCode) strays;
    Arena arena;
} Scanner;

/* Returns NULL if it appends errors, as whole lines, to `messages`. It borrows all three. */
Scanner *scanner_open(const Grammar *grammar, const Source *source, const Settings *settings,
                      Buffer *messages);
void scanner_free(Scanner *scanner);

/* Whether the token at the position is the $end that stands for ever more of the endless token. */
static inline bool scanner_is_past_the_end(const Scanner *scanner, const SymbolId *tokens,
                                           int position) {
    bool is_past =
        scanner->endless_token && position >= ENDLESS_COPIES && tokens[position] == SYMBOL_END;
    for (int i = 1; is_past && i <= ENDLESS_COPIES; i++)
        is_past = tokens[position - i] == scanner->endless_token;
    return is_past;
}

/* SYMBOL_UNDEFINED if there is none. */
SymbolId scanner_token_of_code(const Scanner *scanner, long code);

/* What a call that is not followed probably returns for the text. */
SymbolId scanner_guess_token(const Scanner *scanner, const char *text, int length);

/* Flex miscounts the lines of some files. Returns the nearest line whose rule wins the text in some
 * start condition, or else the line itself. */
int scanner_line_near(const Scanner *scanner, int line, const char *text, int length);

/* By the grammar's scanner, if it has one; else by the token's literal or alias. */
bool token_is_written(const Grammar *grammar, SymbolId token, const char *text);

/* Whether the rule matches one byte of nearly any kind, as `.` does. */
bool scanner_is_catch_all(const Scanner *scanner, int rule);

/* Fills in the fields from `texts` on, by running the rules on short texts. */
void scanner_find_texts(Scanner *scanner);

/* Warnings about the scanner's file, and about the grammar's. */
void scanner_find_faults(const Scanner *scanner, Diagnostics *of_scanner, Diagnostics *of_grammar);

#endif
