/* Relates what a recording names to the current grammar, which may have changed since. */
#ifndef LANETRACE_RUN_TRACE_TRANSLATION_H
#define LANETRACE_RUN_TRACE_TRANSLATION_H

#include "core/run/trace/trace.h"

typedef struct {
    const Vocabulary *vocabulary;
    const Grammar *grammar;
    bool is_same_grammar;
    SymbolId *symbols;   /* by recorded number; NO_SYMBOL where the grammar has none */
    IntVector *homonyms; /* by recorded number, in Bison's output; `symbols` has the shortest */
    SubtokenId *subtokens;
} Translation;

Translation translation_open(const Vocabulary *vocabulary, const Grammar *grammar,
                             const Fingerprint *fingerprint);
void translation_free(Translation *translation);

/* A recorded symbol's name, and for a built-in token the one that Bison prints. */
const char *translation_printed_name(const Translation *translation, SymbolId recorded);

/* A token that the grammar lacks becomes the undefined token. */
Terminal translate_terminal(const Translation *translation, Terminal recorded);
Input translate_input(const Translation *translation, const Input *recorded);

bool translation_matches(const Translation *translation, RuleId recorded, RuleId rule);

/* The first rule that matches, or NO_RULE. */
RuleId translate_rule(const Translation *translation, RuleId recorded);

/* As in "a: b c". */
const char *translation_spell_rule(const Translation *translation, RuleId recorded, Arena *arena);

#endif
