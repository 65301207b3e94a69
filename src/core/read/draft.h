/* The reader's working state: the grammar as written, before it is checked and numbered. */
#ifndef LANETRACE_READ_DRAFT_H
#define LANETRACE_READ_DRAFT_H

#include "core/grammar/declarations.h"

#include "core/read/draft_extensions.h"

typedef enum { ROLE_UNKNOWN, ROLE_TOKEN, ROLE_NONTERMINAL } SymbolRole;

enum { NO_CODE = -1 };

/* There is one for each spelling. Its index is a "draft id". */
typedef struct {
    Symbol symbol;
    SymbolRole role;
    int same_as;   /* the draft id that an alias stands for; else its own */
    bool declared; /* by %token, or by having a rule; either fixes `symbol.location` */
    bool is_string;
    bool is_generic;
    bool in_rule;
    bool useful;
    int nterm_offset; /* of its first %nterm, or 0 */
    Location type_location;
    TreeAction tree;
    SymbolId id; /* in the finished grammar */
} DraftSymbol;

typedef struct {
    int symbol;
    Mention mention;
    bool value_used;
} DraftMention;

/* Holds draft ids and indexes of draft rules where a Rule holds ids. */
typedef struct {
    Rule rule;
    RuleExtension extension;
    int first_mention; /* in Draft.mentions */
    bool sets_result;
    bool useful;
    RuleId id;
} DraftRule;

/* A %destructor, %printer or %error-token for a <tag>. */
typedef struct {
    Code destructor, printer, maker;
} TagCode;

typedef struct {
    Grammar *grammar; /* whose arena and spellings fill as the file is read */
    Diagnostics *diagnostics;
    const char *text;   /* that of Grammar.visible */
    Source *view;       /* Grammar.visible, once something is hidden */
    const int *margins; /* by line from 0, the width of a line number; or NULL */
    const char *line_prefix;
    int consumed; /* how far the front end has read */

    VECTOR(DraftSymbol) symbols;
    VECTOR(DraftRule) rules; /* from rule 0, which is filled in last */
    VECTOR(DraftMention) mentions;
    VECTOR(DraftMention) starts;
    VECTOR(Setting) settings;
    VECTOR(Block) blocks;
    VECTOR(ErrorExample) examples;
    VECTOR(Location) levels;
    Interner tags;
    VECTOR(TagCode) tag_codes; /* by id in `tags` */
    DraftExtensions extensions;

    Location separator, expectation;
    int midrule_count, word_count;
    bool typed;   /* values have types, so each $n needs one */
    bool skipped; /* text was passed over after an error, perhaps with declarations in it */
    bool gave_up; /* the rest of the file is not read, so what is missing from it means nothing */
    bool no_default_precedence;
    bool is_lenient;         /* the debugger reads it, and takes what ltyacc would refuse */
    bool is_fragment;        /* rules without declarations: a name that has no rules is a token */
    bool declares_no_tokens; /* the syntax itself takes such a name for a token */
    bool levels_descend;
    bool is_whole;        /* the grammar has been made */
    int code_error_count; /* errors in types and actions, which leave the machine as it is */
} Draft;

/* Draft ids that are there from the start, after those of the three predefined tokens. */
enum { DRAFT_ACCEPT = SYMBOL_UNDEFINED + 1 };

/* Returns whether `count` is within `limit`; if not, says so and stops the reading. */
bool draft_within_limit(Draft *draft, int count, int limit, const char *what);
bool draft_count_word(Draft *draft);
const char *draft_text(Draft *draft, Location location);
DraftRule draft_new_rule(const Draft *draft, int lhs, Mention mention);

/* At a first rule that has no %% before it. Returns false if the reading is strict. */
bool draft_begin_fragment(Draft *draft, Location first_rule);
void draft_add_rule(Draft *draft, const DraftRule *rule);

/* Adds a symbol to the right-hand side of the rule that was started last. */
void draft_append(Draft *draft, DraftRule *rule, int symbol, Mention mention);

/* Whether the rules read so far lead from a start symbol to this one. */
bool draft_reaches(const Draft *draft, int symbol);

/* Puts blanks in the place of a stretch within one line. */
void draft_hide(Draft *draft, Location stretch);
void draft_free(Draft *draft);

/* From `start` to the end of what has been consumed. */
static inline Location draft_span(const Draft *draft, Location start) {
    return (Location){start.offset, draft->consumed - start.offset};
}

/* Where a line starts, from 1, as if it had no line number. */
static inline int draft_margin(const Draft *draft, int line) {
    return draft->margins ? draft->margins[line - 1] : 0;
}

/* symbols.c: the symbol table */
void symbols_predefine(Draft *draft);
int symbols_named(Draft *draft, const char *name, size_t length, Location location);

/* The nonterminal of the next mid-rule action. */
int symbols_midrule(Draft *draft, Location action);
void symbols_set_role(Draft *draft, int id, SymbolRole role, Location location);
void symbols_declare(Draft *draft, int id, Location location);
void symbols_set_type(Draft *draft, int id, const char *type, Location location);
void symbols_set_precedence(Draft *draft, Terminal terminal, Precedence precedence);
void symbols_set_code(Draft *draft, int id, int code, Location location);
void symbols_set_handler(Draft *draft, Code *slot, Code code, const char *kind, Location location);

/* `alias` is a string's draft id. Returns whether it has become the token's. */
bool symbols_set_alias(Draft *draft, int id, int alias, Location location);

static inline int draft_resolve(const Draft *draft, int id) {
    while (draft->symbols.items[id].same_as != id)
        id = draft->symbols.items[id].same_as;
    return id;
}

/* Valid until the next symbol is added. */
static inline DraftSymbol *draft_symbol(const Draft *draft, int id) {
    return &draft->symbols.items[draft_resolve(draft, id)];
}

static inline DraftMention *draft_mention(const Draft *draft, const DraftRule *rule, int index) {
    return &draft->mentions.items[rule->first_mention + index];
}

/* The phases that follow a front end, in order. */
void check_symbols(Draft *draft);
void check_extensions(Draft *draft);
void find_useful(Draft *draft);
void number_grammar(Draft *draft);
void compute_first_sets(Grammar *grammar, Symbol *symbols, Item *items);
void number_extensions(Draft *draft);

/* settings.c */
void settings_add(Draft *draft, Setting setting);
const Setting *settings_find(const Draft *draft, const char *name);

#endif
