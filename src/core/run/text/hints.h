/* What there is to say of an input's first error: where the parser was, and what would have helped.
 */
#ifndef LANETRACE_RUN_TEXT_HINTS_H
#define LANETRACE_RUN_TEXT_HINTS_H

#include "core/run/expected.h"
#include "core/run/repairs.h"
#include "core/run/text/text_parse.h"

/* The innermost construct that has begun and cannot end here. */
typedef struct {
    ItemId item; /* NO_ITEM if the input could end here */
    int start;   /* a position */
    /* The longest phrase that is whole within it, just before the error; or NO_SYMBOL. */
    SymbolId phrase;
    int phrase_start;
} OpenConstruct;

/* Round brackets about the tokens from `start` up to `end` would let the input parse. */
typedef struct {
    int start, end;
    SymbolId opening, closing;
    ItemId item; /* that then takes the token of the error; NO_ITEM if brackets do not help */
} Bracketing;

typedef enum {
    SCANNER_NOT_AT_FAULT,
    SCANNER_HAS_FAILED,
    SCANNER_STEERED_LATE,
    SCANNER_SPLITS_OTHERWISE, /* a shorter match, or a later rule for the same text, would parse */
    SCANNER_CATCHES_ALL
} ScannerFaultKind;

typedef struct {
    ScannerFaultKind kind;
    int position;   /* of the token at fault */
    Lexeme instead; /* that the other match gives */
    RuleId late_action;
    const char *failure; /* as in Scanning */
    int failed_line;
} ScannerFault;

typedef struct {
    const Machine *machine;
    IntVector tokens;
    InputText text;
    int at;           /* the position of the error */
    bool is_followed; /* the tables alone get there, so the next five are known */
    Terminals expected;
    ExpectedGroups groups;
    OpenConstruct open;
    Bracketing brackets;
    TokenEdits repair; /* empty if none is found */
    ScannerFault fault;
} Hints;

/* Both borrow what they are given. The first is zeroed, and says nothing, if the tables have found
 * no error. The second needs a rejection, and the tokens. */
Hints hints_of_run(const Run *run);
Hints hints_of_text(const Machine *machine, const Source *source, const TextParse *parse);
void hints_free(Hints *hints);

/* The item of the OpenConstruct alone. The machine must have its unit rules. */
ItemId open_item_find(const Machine *machine, const IntVector *tokens, int at);

/* For text that was scanned here. */
ScannerFault scanner_fault_find(const Machine *machine, InputText text, int at);

#endif
