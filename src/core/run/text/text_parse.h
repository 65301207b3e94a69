/* Scans and parses a file in step, as its program would, since the parser's actions may steer the
 * scanner. It keeps no steps. */
#ifndef LANETRACE_RUN_TEXT_TEXT_PARSE_H
#define LANETRACE_RUN_TEXT_TEXT_PARSE_H

#include "core/derive/parsing/table_parse.h"
#include "core/run/run.h"
#include "core/scan/wording.h"

/* An action of the grammar that has steered the scanner after it had read this token. */
typedef struct {
    RuleId rule;
    int token;
} LateAction;

/* A zeroed one asks for no more than the verdict. */
typedef struct {
    /* Keeps the tokens up to the first error, and after it up to so many in all; 0 keeps none. */
    int kept_tokens;
    int offset, rank; /* with a rank, a detour as in Scanning */
    LateAction early; /* with a rule, runs that action before its token is read */
    void (*observe)(void *context, const Scanning *scanning,
                    const Lexeme *lexeme); /* each token but the end */
    void *context;
} TextAim;

typedef struct {
    ParseResult result;
    bool lalr_agrees; /* if it is accepted: LALR(1) surely builds the same tree */
    int count;        /* of the tokens before the error, or else before the end */
    Lexeme last;      /* the one at the error, or the end */
    Lexeme detoured;
    Lexemes lexemes;     /* end in $end, unless there are more than were to be kept */
    LateAction late;     /* the last before the error; rule 0 if there is none */
    const char *failure; /* as in Scanning */
    int failed_line;
} TextParse;

/* The machine's grammar must have a scanner. */
TextParse text_parse(const Machine *machine, const Source *source, TextAim aim);

/* Appends all the tokens and $end. It parses only if that steers the scanner. */
void text_tokens_of(const Machine *machine, const Source *source, IntVector *tokens);

/* A run takes about 500 bytes for each token. */
enum { MOST_TOKENS_OF_A_RUN = 500000 };

static inline bool text_fits_a_run(const TextParse *parse) {
    return parse->lexemes.count <= MOST_TOKENS_OF_A_RUN &&
           VECTOR_LAST(&parse->lexemes).token == SYMBOL_END;
}

/* With all its steps. The tokens must have been kept, and fit. It borrows only the source. */
Run *run_text(const Machine *machine, const Source *source, const TextParse *parse);

/* As wording_find, and where the grammar's actions steer the scanner, tried with them. */
bool text_of_sentence(const Machine *machine, const IntVector *tokens, Wording *wording);

/* Gives the run of an example a text, if the scanner has one for it. */
void run_find_text(Run *run);

#endif
