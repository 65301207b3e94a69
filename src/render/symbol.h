/* What the grammar says about one symbol. `follow` is from grammar_follow_sets. */
#ifndef LANETRACE_RENDER_SYMBOL_H
#define LANETRACE_RENDER_SYMBOL_H

#include "core/grammar/grammar.h"
#include "render/text.h"

/* Nullable, FIRST, FOLLOW, precedence, and the rules that define and use it. */
void render_symbol(Text *text, const Grammar *grammar, const Word *follow, SymbolId id,
                   int set_limit);

/* The tokens that a sequence of symbols can start with, and whether it can be empty. */
void render_first(Text *text, const Grammar *grammar, const SymbolId *symbols, int count);
void render_follow(Text *text, const Grammar *grammar, const Word *follow, SymbolId symbol);

#endif
