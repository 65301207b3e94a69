/* How symbols, rules, items, states and actions are written everywhere, with their links.
 * None of these ends the line. */
#ifndef LANETRACE_RENDER_NAMES_H
#define LANETRACE_RENDER_NAMES_H

#include "core/lr/machine.h"
#include "render/text.h"

void text_symbol(Text *text, const Grammar *grammar, SymbolId symbol);

/* Whether a name could be taken for a word of the sentence that it stands in, as a can. */
bool symbol_needs_quotes(const Grammar *grammar, SymbolId symbol);

/* A symbol in a sentence: in quotes if it needs them. */
void text_symbol_in_words(Text *text, const Grammar *grammar, SymbolId symbol);

/* Separated by spaces. */
void text_symbols(Text *text, const Grammar *grammar, const SymbolId *symbols, int count);

/* "{a b c}"; past `limit` members, unless it is 0, "{a b and 7 more}". */
void text_token_set(Text *text, const Grammar *grammar, const Word *tokens, int limit);

/* "X: k t" and "X: k . t" */
void text_rule(Text *text, const Grammar *grammar, RuleId rule);
void text_item(Text *text, const Grammar *grammar, ItemId item);

/* "calc.y:12" */
void text_rule_place(Text *text, const Grammar *grammar, RuleId rule);

/* "40" */
void text_state(Text *text, const Machine *machine, StateId state);

/* "27", or for a copy "27'". Commands take either. */
void text_state_name(Text *text, const Machine *machine, StateId state);

/* The same where the number matters: "27' (state 40)", or "25 (LALR 27)" if it has changed. */
void text_state_with_origin(Text *text, const Machine *machine, StateId state);

/* "shift to 4", "reduce X: k t", "error (%nonassoc)" or "error" */
void text_action(Text *text, const Machine *machine, Action action);

#endif
