/* Turns bytes into tokens, as the scanner that flex makes would. */
#ifndef LANETRACE_SCAN_SCANNING_H
#define LANETRACE_SCAN_SCANNING_H

#include "core/scan/code/follow.h"
#include "core/scan/scanner.h"

enum { NO_SCANNER_RULE = -1 };

typedef struct {
    SymbolId token;
    int rule,
        rule_line;   /* NO_SCANNER_RULE and 0 where there is none; a recording has only the line */
    int code;        /* that was returned, if the token is SYMBOL_UNDEFINED */
    Location text;   /* yytext */
    Location extent; /* with what earlier rules or input() have read of it, as of a string */
    Guess guess;     /* made since the token before */
} Lexeme;

typedef VECTOR(Lexeme) Lexemes;

/* For a token that was not scanned here. */
static inline Lexeme lexeme_at(SymbolId token, Location place) {
    return (Lexeme){token, NO_SCANNER_RULE, .text = place, .extent = place};
}

/* What a repeatable action has done. */
typedef struct {
    int rule;            /* plus 1 */
    int condition, byte; /* -1 unless the text was one byte */
    SymbolId token;
    int code;
    Builtin steering;
    int target;
} Precedent;

/* One that has only its scanner is ready to start. */
typedef struct {
    const Scanner *scanner;
    ActionFollower follower;
    int calls;
    int endless_count;
    Precedent *precedents;      /* a cache; NULL for short input */
    int quick_rule, quick_code; /* of the last quick match */
    Guess guess;                /* for the next token */
    /* To see what else the text could be: passes over so many matches at one offset. */
    int detour_offset, detour_rank;
    /* Once the scanner cannot go on, it gives SYMBOL_UNDEFINED and then the end. */
    const char *failure; /* completes "the scanner ..." */
    int failed_line;     /* of its file, or 0 */
} Scanning;

void scanning_start(Scanning *scanning, const char *bytes, int size);
void scanning_free(Scanning *scanning);
Lexeme scanning_next(Scanning *scanning);

/* The same in two halves, for speed. The first passes over blanks, and returns NO_SYMBOL where the
 * next match needs more than its plan; scanning_next must then go on. Else the second gives the
 * whole lexeme, until anything else is called. */
SymbolId scanning_next_quickly(Scanning *scanning);
Lexeme scanning_quick_lexeme(const Scanning *scanning, SymbolId token);

/* Follows the action of a rule of the grammar, if that steers the scanner. */
void scanning_steer(Scanning *scanning, RuleId rule);

/* yytext, until the next call. It differs from the input where bytes have been put back. */
static inline const char *scanning_text(const Scanning *scanning, const Lexeme *lexeme) {
    return scanning->follower.bytes + lexeme->text.offset;
}

#endif
