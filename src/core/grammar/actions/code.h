/* What can be told about the user's actions without parsing C. Where an answer is in doubt, it is
 * the one that makes a rewrite more careful. */
#ifndef LANETRACE_GRAMMAR_ACTIONS_CODE_H
#define LANETRACE_GRAMMAR_ACTIONS_CODE_H

#include "core/grammar/actions/lexer.h"
#include "core/grammar/grammar.h"

enum { NO_SLOT = -1 };

bool text_has_word(const char *text, const char *word);

/* Of the name or number that the text starts with. `words` are separated by spaces. */
size_t word_length(const char *text);
bool word_is_among(const char *text, const char *words);

static inline bool same_type(const char *one, const char *other) {
    return one && other ? strcmp(one, other) == 0 : one == other;
}

static inline bool same_destructor(const Symbol *one, const Symbol *other) {
    return same_type(one->destructor.text, other->destructor.text);
}

bool code_is_blank(const Code *code);
bool code_has_result(const Code *code); /* mentions $$ */

/* The E of an action that is `$$ = E;` and nothing else, as a place in the file; else length 0. */
Location code_sole_value(const Code *code);

/* Whether it is sure to set $$ before it reads it, and so does not need the default `$$ = $1`. */
bool code_sets_result_first(const Code *code);

bool code_sets_location(const Code *code);

/* A word in it, such as YYERROR, whose meaning depends on the rule that is reduced; or NULL. */
const char *code_control_word(const Code *code);

/* The next three take NO_RULE for a rule that only hands on its first value. */

/* Whether reducing by the rule runs code, builds a tree or selects a subtoken. */
bool rule_has_effect(const Grammar *grammar, RuleId rule);

/* If the rule does nothing but hand on one symbol's value, the index of that; else NO_SLOT. */
int rule_hands_on(const Grammar *grammar, RuleId id);

bool rules_act_alike(const Grammar *grammar, RuleId one, RuleId other);

/* Appends the action in a form that is equal for those that are written alike. */
void rule_write_action(const Grammar *grammar, RuleId id, Buffer *out);

/* Whether some action may read the symbol's value, perhaps after others have handed it on. */
bool symbol_value_is_read(const Grammar *grammar, SymbolId symbol);

/* For each token, whether the scanner must give it a value. The caller frees it. */
bool *tokens_with_values(const Grammar *grammar);

/* Whether parsing the symbol can run any code. */
bool symbol_runs_code(const Grammar *grammar, SymbolId symbol);

/* For each symbol, how far below itself on the stack actions reach, through $0, $-1 and so on.
 * The caller frees it. */
int *symbols_reach_below(const Grammar *grammar);

/* Values are C++ objects in a variant, so nothing is copied to $$ before an action. */
static inline bool grammar_has_variants(const Grammar *grammar) {
    const char *type = grammar_define(grammar, "api.value.type");
    return type && strcmp(type, "variant") == 0;
}

#endif
