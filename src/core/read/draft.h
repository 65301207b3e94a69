/* The reader's working state: the grammar as written, before it is checked and numbered. */
#ifndef LANETRACE_READ_DRAFT_H
#define LANETRACE_READ_DRAFT_H

#include "core/grammar/declarations.h"
#include "core/read/draft_extensions.h"
#include "core/read/yacc/scanner.h"

typedef enum { CLASS_UNKNOWN, CLASS_TOKEN, CLASS_NONTERMINAL } SymbolClass;

enum { NO_CODE = -1 };

/* There is one for each spelling. Its index is a "draft id". */
typedef struct {
    Symbol symbol;
    SymbolClass class;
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

/* A %destructor or %printer for a <tag>. */
typedef struct {
    Code destructor, printer;
} TagCode;

typedef struct {
    Grammar *grammar; /* whose arena and spellings fill as the file is read */
    Diagnostics *diagnostics;
    Scanner scanner;
    Lexeme next;
    int consumed; /* the end of the lexeme before `next` */
    VECTOR(DraftSymbol) symbols;
    VECTOR(DraftRule) rules; /* from rule 0, which is filled in last */
    VECTOR(DraftMention) mentions;
    VECTOR(DraftMention) starts;
    VECTOR(Setting) settings;
    VECTOR(Block) blocks;
    VECTOR(Location) levels;
    Interner tags;
    VECTOR(TagCode) tag_codes; /* by id in `tags` */
    DraftExtensions extensions;
    const Definition *definitions;
    int definition_count;
    Location separator;
    int midrule_count, word_count;
    bool typed;   /* values have types, so each $n needs one */
    bool skipped; /* text was passed over after an error, perhaps with declarations in it */
    bool no_default_precedence;
} Draft;

/* Draft ids that are there from the start, after those of the three predefined tokens. */
enum { DRAFT_ACCEPT = SYMBOL_UNDEFINED + 1 };

/* draft.c: moving through the lexemes */
Lexeme draft_advance(Draft *draft);
bool draft_accept(Draft *draft, LexemeKind kind, Lexeme *taken);

/* The same, but reports that `wanted` is missing. */
bool draft_expect(Draft *draft, LexemeKind kind, const char *wanted, Lexeme *taken);
void draft_unexpected(Draft *draft, const char *wanted);

/* Whether the last error is at the next lexeme; one mistake gets one message. */
bool draft_next_is_reported(const Draft *draft);

/* Whether the next lexeme is this directive, in which '_' may stand for '-'. The second takes it.
 */
bool draft_at_directive(const Draft *draft, const char *name);
bool draft_accept_directive(Draft *draft, const char *name);

/* Returns whether `count` is within `limit`; if not, says so and stops the reading. */
bool draft_within_limit(Draft *draft, int count, int limit, const char *what);
bool draft_count_word(Draft *draft);
const char *draft_text(Draft *draft, Location location);
const char *draft_decode(Draft *draft, const Lexeme *string);
Code draft_code(Draft *draft, const Lexeme *code);
DraftRule draft_new_rule(const Draft *draft, int lhs, Mention mention);
void draft_warn_not_posix(Draft *draft, Location location, const char *what);
void draft_free(Draft *draft);

/* From `start` to the end of what has been consumed. */
static inline Location draft_span(const Draft *draft, Location start) {
    return (Location){start.offset, draft->consumed - start.offset};
}

static inline bool lexeme_is_symbol(const Lexeme *lexeme) {
    return lexeme->kind == LEXEME_NAME || lexeme->kind == LEXEME_CHARACTER ||
           lexeme->kind == LEXEME_STRING;
}

/* symbols.c: the symbol table */
void symbols_predefine(Draft *draft);
int symbols_named(Draft *draft, const char *name, size_t length, Location location);
int symbols_of_lexeme(Draft *draft, const Lexeme *lexeme);
void symbols_set_class(Draft *draft, int id, SymbolClass class, Location location);
void symbols_declare(Draft *draft, int id, Location location);
void symbols_set_type(Draft *draft, int id, const char *type, Location location);
void symbols_set_precedence(Draft *draft, Terminal terminal, Precedence precedence);
void symbols_set_code(Draft *draft, int id, int code, Location location);
void symbols_set_alias(Draft *draft, int id, const Lexeme *string);
void symbols_set_handler(Draft *draft, Code *slot, Code code, const char *kind, Location location);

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

/* The phases, in order. Each parse_ function returns false if the next lexeme is not its own. */
void parse_file(Draft *draft);
bool parse_symbol_declaration(Draft *draft);
bool parse_setting(Draft *draft);
bool parse_rules(Draft *draft);
bool parse_extension_declaration(Draft *draft);
bool parse_tree_action(Draft *draft, TreeAction *tree);
void check_symbols(Draft *draft);
void check_extensions(Draft *draft);
void check_actions(Draft *draft);
void find_useful(Draft *draft);
void number_grammar(Draft *draft);
void compute_first_sets(Grammar *grammar, Symbol *symbols, Item *items);
void number_extensions(Draft *draft);

/* Takes a symbol or a subtoken; the next lexeme must be a symbol. */
Terminal parse_terminal(Draft *draft);

/* settings.c */
void settings_define_from_command_line(Draft *draft);
void settings_add(Draft *draft, Setting setting);
const Setting *settings_find(const Draft *draft, const char *name);

/* The known directive that is nearest to a misspelt one, or NULL. */
const char *settings_nearest_directive(const char *name);

/* references.c: `rule` is NULL for code outside the rules. */
void references_resolve(Draft *draft, Code *code, DraftRule *rule);

#endif
