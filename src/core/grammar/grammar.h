/* A grammar as every later phase sees it: numbered as Bison numbers it, useless rules left out.
 * It never changes once read, so threads and machines can share it. */
#ifndef LANETRACE_GRAMMAR_GRAMMAR_H
#define LANETRACE_GRAMMAR_GRAMMAR_H

#include "core/base/arena.h"
#include "core/base/bitset.h"
#include "core/base/diagnostics.h"
#include "core/base/interner.h"

#include "core/grammar/syntax.h"

#include <stdatomic.h>

typedef int SymbolId; /* tokens first, then nonterminals, starting with $accept */
typedef int RuleId;   /* rule 0 is $accept: start $end */
typedef int ItemId;   /* a rule with a dot; the next id has the dot one symbol further on */

enum { NO_SYMBOL = -1, NO_RULE = -1, NO_ITEM = -1 };
enum { SYMBOL_END, SYMBOL_ERROR, SYMBOL_UNDEFINED };

/* ASSOC_NONE is that of %precedence, and of a token without a level. */
typedef enum { ASSOC_NONE, ASSOC_LEFT, ASSOC_RIGHT, ASSOC_NONASSOC } Associativity;

typedef struct {
    int level; /* 0 for none; higher binds tighter */
    Associativity associativity;
    Location location; /* where it is declared */
} Precedence;

/* A $ or @ in the user's code, checked, and with any name resolved to its position. */
typedef struct {
    Location location; /* all of it, as in $<tag>2 or @[name] */
    bool is_location;  /* @ rather than $ */
    bool is_result;    /* $$ or @$, or the name of the left-hand side */
    bool is_named;
    bool has_tag;     /* `type` is written out, as in $<tag>2 */
    int position;     /* the n of $n; in a mid-rule action it counts the holder's symbols */
    const char *type; /* the tag, else that of the symbol; NULL if none, and in a destructor */
} Reference;

/* The user's code, without its braces or %{ %}. `text` is NULL where there is none. */
typedef struct {
    const char *text;
    Location location;           /* of `text` */
    const Reference *references; /* in order; of actions, destructors, printers, %initial-action */
    int reference_count;
} Code;

typedef struct {
    const char *name;       /* as reports show it: the alias in its quotes, if there is one */
    const char *identifier; /* as declared; NULL for a token that is only a literal */
    const char *alias;      /* the string alias with its escapes decoded, or NULL */
    const char *type;       /* the <tag>, or NULL */
    int code;               /* of a token: what the scanner returns for it */
    Precedence precedence;
    Code destructor, printer; /* with <tag>, <*> and <> already applied */
    Code maker;               /* %error-token: gives a value to a token that a repair inserts */
    Location location;        /* the declaration of a token, the first rule of a nonterminal */
    bool is_translatable;     /* the alias is written _("...") */
    bool is_midrule;
    bool is_expanded;      /* made from a call, a group or a suffix, and named as that is written */
    bool is_multiterminal; /* Lemon's A|B: it has a rule for each token */
    SymbolId fallback;     /* Lemon's: what a token is taken for where it has no action; or 0 */
    bool nullable;
    const Word *first;   /* of a token, the token itself */
    const RuleId *rules; /* of a nonterminal, in order */
    int rule_count;
} Symbol;

/* One symbol as it is written in a rule. */
typedef struct {
    Location location;
    const char *reference; /* the [name], or NULL */
} Mention;

/* What an action does to the parse, whenever it runs. A zeroed one does nothing. */
typedef struct {
    bool calls_errok, calls_clearin;
    enum { CONTROL_GOES_ON, CONTROL_ACCEPTS, CONTROL_ABORTS, CONTROL_RAISES } ending;
    const char *doubt; /* such a macro that it calls only at times, for all we can tell; or NULL */
} Control;

static inline bool control_may_errok(const Control *control) {
    return control->calls_errok || (control->doubt && strcmp(control->doubt, "yyerrok") == 0);
}

typedef struct {
    SymbolId lhs;
    const SymbolId *rhs;
    int length;
    ItemId first_item;         /* with the dot at the start */
    SymbolId precedence_token; /* that of %prec, else the last token, else NO_SYMBOL */
    bool has_prec;             /* %prec is written out */
    Precedence precedence;
    Code action;
    Control control;
    RuleId holder;       /* of a mid-rule action, the rule that holds it; else NO_RULE */
    int holder_position; /* the number of the holder's symbols before the action */
    Location location;   /* the alternative, from after ':' or '|' to the end of its action */
    Mention lhs_mention;
    const Mention *mentions; /* one for each symbol of `rhs` */
    Location empty_location; /* of %empty, or a comment that says it; this and the next have length
                                0 if not written */
    Location prec_location;  /* of %prec with its token */
    int expected_shift_reduce, expected_reduce_reduce; /* the rule's own %expect, or -1 */
    Location expectation_locations[2];                 /* of those two numbers */
    /* What a GLR parser does with two readings of one phrase: 0 and NULL if not written. */
    int dprec;
    const char *merger;
    bool is_predicate; /* its action is %?{ } */
    bool yields;       /* Happy's %shift: it gives way to any other action */
    bool is_expanded;  /* it is not in the file as it stands; `location` is what it comes from */
    /* For editing a syntax other than yacc's. Each is 0 where that edit cannot be made. */
    int prec_slot;    /* the offset at which a precedence can be added */
    Location removal; /* the alternative with one of its bars */
} Rule;

typedef struct {
    RuleId rule;
    SymbolId next;     /* after the dot; NO_SYMBOL at the end */
    bool nullable;     /* all that follows the dot can be empty */
    const Word *first; /* FIRST of all that follows the dot */
} Item;

/* How well a token suits an example. */
typedef enum { SORT_OTHER, SORT_NAME, SORT_NUMBER, SORT_ERROR, SORT_UNSCANNED } TokenSort;

typedef struct Grammar {
    const Source *source; /* borrowed */
    /* The same, with blanks for what is no part of the grammar, such as a fence or prose. */
    const Source *visible;
    Syntax syntax;
    Dialect dialect;     /* of its actions */
    bool is_glr;         /* its parser follows every action that precedence leaves */
    ReadOptions options; /* that it was read with */
    bool is_lenient;     /* read by grammar_open */
    int error_count;     /* in types and actions, if it is */
    const Symbol *symbols;
    int symbol_count, token_count;
    int set_words; /* the size of every set of tokens */
    const Rule *rules;
    int rule_count;
    const Item *items;
    int item_count;
    SymbolId start;
    SymbolId wildcard; /* Lemon's: what any token is taken for where it has no action; or 0 */
    bool has_multiterminals, has_fallbacks; /* the wildcard is a fallback too */
    bool has_conditions; /* Lemon's %if and its like, so other -D give other grammars */
    int expected_shift_reduce, expected_reduce_reduce; /* %expect and %expect-rr, or -1 */
    const struct Declarations *declarations;           /* see declarations.h */
    const struct Extensions *extensions;               /* see extensions.h; NULL if none is used */
    /* NULL unless the debugger gives it a scanner, which it does before it shares the grammar. */
    const struct Scanner *scanner;
    const TokenSort *sorts;   /* by token, as that scanner has them */
    atomic_bool shows_tokens; /* the user wants examples as tokens, not as text */
    Interner spellings;       /* for grammar_find_symbol */
    const SymbolId *symbol_of_spelling;
    Arena arena;
} Grammar;

/* Reads yacc, strictly. Returns NULL if it adds errors to `diagnostics`. The source must outlive
 * the grammar. */
Grammar *grammar_read(const Source *source, Diagnostics *diagnostics);

/* The same, with %define settings from a command line. */
Grammar *grammar_read_with(const Source *source, const Definition *definitions, int count,
                           Diagnostics *diagnostics);

/* Reads any syntax, and pasted or unfinished text, with a remark for all that it assumes. Errors in
 * types and actions are added too, but only others make it return NULL. */
Grammar *grammar_open(const Source *source, const ReadOptions *options, Diagnostics *diagnostics);

/* Reads an edited copy as the original was read. NULL if it has errors that the original lacks. */
Grammar *grammar_read_edited(const Grammar *original, const Source *source);
void grammar_free(Grammar *grammar);

/* The largest grammar file, for source_load. */
enum { GRAMMAR_SIZE_LIMIT = 64 << 20 };

/* By name, or by alias or literal with or without its quotes. NO_SYMBOL if there is none. */
SymbolId grammar_find_symbol(const Grammar *grammar, const char *spelling);

/* The symbol that a misspelling probably means, or NO_SYMBOL. */
SymbolId grammar_nearest_symbol(const Grammar *grammar, const char *spelling);

/* The value of a %define without its quotes or braces, "" if it has none, NULL if absent. */
const char *grammar_define(const Grammar *grammar, const char *name);

/* As the messages of a generated parser show it. */
const char *symbol_label(const Grammar *grammar, SymbolId id, bool is_verbose);

bool grammar_has_error_rules(const Grammar *grammar);

/* Whether `from` is `to`, or derives it by rules of one symbol. */
bool grammar_derives_by_units(const Grammar *grammar, SymbolId from, SymbolId to);

/* By what the token is called; the second asks the scanner, if there is one. */
TokenSort token_sort_by_name(const Grammar *grammar, SymbolId token);
TokenSort token_sort(const Grammar *grammar, SymbolId token);

/* The token that a letter or a number stands for in examples without a scanner, or NO_SYMBOL. */
SymbolId grammar_plain_token(const Grammar *grammar, TokenSort sort);

/* FOLLOW of every symbol, `set_words` words each. The caller frees it. */
Word *grammar_follow_sets(const Grammar *grammar);

static inline bool grammar_is_token(const Grammar *grammar, SymbolId symbol) {
    return symbol < grammar->token_count;
}

static inline const Rule *item_rule(const Grammar *grammar, ItemId item) {
    return &grammar->rules[grammar->items[item].rule];
}

static inline int item_dot(const Grammar *grammar, ItemId item) {
    return item - item_rule(grammar, item)->first_item;
}

/* Appends "s: IF s • ELSE s", with the mark before the symbol at `dot`; -1 gives no mark. */
void rule_spell(Buffer *out, const Grammar *grammar, RuleId id, int dot, const char *mark);

static inline ItemId rule_last_item(const Grammar *grammar, RuleId rule) {
    return grammar->rules[rule].first_item + grammar->rules[rule].length;
}

/* For a mid-rule action, whether its holder has. */
static inline bool rule_has_error(const Grammar *grammar, RuleId id) {
    const Rule *rule =
        &grammar->rules[grammar->rules[id].holder == NO_RULE ? id : grammar->rules[id].holder];
    for (int i = 0; i < rule->length; i++)
        if (rule->rhs[i] == SYMBOL_ERROR)
            return true;
    return false;
}

static inline int rule_line(const Grammar *grammar, RuleId rule) {
    return source_line_of(grammar->source, grammar->rules[rule].location.offset);
}

#endif
