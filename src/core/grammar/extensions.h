/* Generic tokens, oracles, tree building and LR(1) error recovery; see doc/extensions.md. Every
 * function here also takes a grammar that uses none of them. */
#ifndef LANETRACE_GRAMMAR_EXTENSIONS_H
#define LANETRACE_GRAMMAR_EXTENSIONS_H

#include "core/grammar/grammar.h"

typedef int SubtokenId; /* counts through all generic tokens; those of one token are adjacent */
enum { NO_SUBTOKEN = -1, NO_TREE_NODE = -1, NO_MAP = -1, NO_SELECTION = -1 };

typedef struct {
    SymbolId token;
    const char *name;      /* dualop.'*' */
    const char *text;      /* what stands between the quotes, decoded */
    int code;              /* what the scanner returns for it; these follow the tokens' codes */
    Precedence precedence; /* its own, else its token's */
    Location location;
} Subtoken;

/* A token as the parser meets it. */
typedef struct {
    SymbolId token;
    SubtokenId subtoken;
} Terminal;

typedef struct {
    Terminal from; /* without a subtoken, it stands for all of them */
    Terminal to;
    Code code;
    Location location;
} Oracle;

typedef struct {
    const char *name;
    const int *nodes; /* by subtoken; NO_TREE_NODE for those that the map leaves out */
} NodeMap;

/* What follows "=>": a node, a map, or neither. */
typedef struct {
    int node, map;
} TreeAction;

static inline bool tree_action_builds(TreeAction tree) {
    return tree.node != NO_TREE_NODE || tree.map != NO_MAP;
}

typedef struct {
    SubtokenId first_subtoken;
    int subtoken_count; /* 0 unless the token is generic */
    TreeAction tree;
} TokenExtension;

typedef struct {
    int selected;             /* the index in `rhs` after %use or %ref, or NO_SELECTION */
    bool borrows_precedence;  /* %use without %prec: it has that of the selected subtoken */
    SubtokenId prec_subtoken; /* named by %prec, whose level is then in Rule.precedence */
    TreeAction tree;
} RuleExtension;

typedef struct Extensions {
    const Subtoken *subtokens;
    const Oracle *oracles; /* in the order in which they are asked */
    const char *const *nodes;
    const NodeMap *maps;
    int subtoken_count, oracle_count, node_count, map_count;
    const TokenExtension *tokens; /* one for each token */
    const RuleExtension *rules;   /* one for each rule */
    Location tree_location;       /* of the first "=>" */
    bool lr1_recovery;
} Extensions;

static inline bool grammar_has_lr1_recovery(const Grammar *grammar) {
    return grammar->extensions && grammar->extensions->lr1_recovery;
}

static inline bool grammar_has_oracles(const Grammar *grammar) {
    return grammar->extensions && grammar->extensions->oracle_count > 0;
}

static inline bool token_is_generic(const Grammar *grammar, SymbolId token) {
    return grammar->extensions && grammar->extensions->tokens[token].subtoken_count > 0;
}

/* The token as a scanner can return it: a generic one as its first subtoken. */
static inline Terminal terminal_for(const Grammar *grammar, SymbolId token) {
    return (Terminal){token, token_is_generic(grammar, token)
                                 ? grammar->extensions->tokens[token].first_subtoken
                                 : NO_SUBTOKEN};
}

static inline bool rule_borrows_precedence(const Grammar *grammar, RuleId rule) {
    return grammar->extensions && grammar->extensions->rules[rule].borrows_precedence;
}

/* How far below the top of the stack the rule's selected token lies when the rule is reduced, 0
 * being the top; NO_SELECTION if it has none. */
int rule_selection_depth(const Grammar *grammar, RuleId rule);

/* By its name, as in dualop.'*' or dualop.*, or by its text alone, quoted or not, if only one
 * subtoken has that text. NO_SUBTOKEN if there is none. */
SubtokenId grammar_find_subtoken(const Grammar *grammar, const char *spelling);

const char *terminal_name(const Grammar *grammar, Terminal terminal);
Precedence terminal_precedence(const Grammar *grammar, Terminal terminal);

static inline bool oracle_is_about(const Oracle *oracle, Terminal scanned) {
    return oracle->from.token == scanned.token &&
           (oracle->from.subtoken == NO_SUBTOKEN || oracle->from.subtoken == scanned.subtoken);
}

/* The name of the node that a reduction builds, given its selected subtoken; NULL for none. */
const char *rule_node_name(const Grammar *grammar, RuleId rule, SubtokenId selected);

/* Whether reducing by the rule does something for the tree, so that it may not be skipped. */
bool rule_builds_tree(const Grammar *grammar, RuleId rule);

#endif
