/* What a grammar file says about the parser to generate, as opposed to the language. */
#ifndef LANETRACE_GRAMMAR_DECLARATIONS_H
#define LANETRACE_GRAMMAR_DECLARATIONS_H

#include "core/grammar/grammar.h"

typedef enum { VALUE_KEYWORD, VALUE_STRING, VALUE_BRACED } ValueForm;

/* A %define, under its Bison 3.8 name. %pure-parser, %error-verbose and %debug arrive as the
 * %define that they stand for. Every other directive that only sets an option arrives under its
 * own modern name, '%' included: "%locations", "%name-prefix", "%header", "%glr-parser".
 * So do "%dprec", "%merge", "%?" (a predicate) and "%start" (several start symbols), where first
 * used, so that a generator can refuse them. A setting from the command line is at NOWHERE. */
typedef struct {
    const char *name;
    const char *value; /* "" if there is none */
    ValueForm form;
    Location location;
} Setting;

typedef enum {
    BLOCK_PROLOGUE,       /* %{ %} */
    BLOCK_CODE,           /* %code, with its qualifier as the name */
    BLOCK_UNION,          /* with the union's name, if it has one */
    BLOCK_INITIAL_ACTION, /* %initial-action */
    BLOCK_PARSE_PARAM,    /* one for each pair of braces; %param gives this and the next */
    BLOCK_LEX_PARAM,
    BLOCK_EPILOGUE /* after the second %% */
} BlockKind;

typedef struct {
    BlockKind kind;
    const char *name; /* or NULL */
    Code code;
} Block;

/* A rule that is left out because it takes part in no sentence. */
typedef struct {
    const char *lhs;
    const char *const *rhs;
    int length;
    Location location;
} UselessRule;

/* %error SYMBOL... : "message". The symbols are looked up when it is used, so that one which an
 * edit has taken away is no error. */
typedef struct {
    const char *const *symbols;
    int symbol_count;
    const char *message;
    Location location;
} ErrorExample;

/* The lists are in the order of the file. */
typedef struct Declarations {
    const Setting *settings;
    int setting_count;
    const Block *blocks;
    int block_count;
    const ErrorExample *examples;
    int example_count;
    Location separator;      /* the first %%, or what else the rules start with */
    Location expectation;    /* the number of %expect, in a syntax other than yacc's */
    const char *line_prefix; /* that each line of a literate file needs; else NULL */
    bool levels_descend;     /* the file has the tightest level first, as Racc's may */
    /* Each %left, %right, %nonassoc or %precedence with its tokens; level n is at index n - 1. */
    const Location *levels;
    int level_count;
    const char *const *useless_nonterminals;
    int useless_nonterminal_count;
    const UselessRule *useless_rules; /* Bison numbers them from Grammar.rule_count on */
    int useless_rule_count;
} Declarations;

/* NULL if absent. */
const Setting *settings_search(const Setting *settings, int count, const char *name);
const Setting *grammar_setting(const Grammar *grammar, const char *name);

/* Whether it uses something that only Bison 3 and ltyacc have, so that an edit may do so too. */
bool grammar_needs_bison_3(const Grammar *grammar);

enum { USUAL_REPAIR_WINDOW = 64, MOST_REPAIR_WINDOW = 1000 };

/* How many tokens a parser with `parse.recovery repair` reads at an error; 0 for other parsers. */
int grammar_repair_window(const Grammar *grammar);

/* Whether its parser makes no reduction on a token that would not be shifted in the end. */
bool grammar_tries_tokens(const Grammar *grammar);

/* Whether it has something that Bison refuses. */
bool grammar_needs_ltyacc(const Grammar *grammar);

#endif
