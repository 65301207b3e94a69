#include "core/grammar/grammar.h"

/* Mid-rule actions are numbered through the file, so their numbers say nothing after an edit. */
static const char *lasting_name(const Grammar *grammar, SymbolId symbol) {
    return grammar->symbols[symbol].is_midrule ? "{...}" : grammar->symbols[symbol].name;
}

void rule_spell(Buffer *out, const Grammar *grammar, RuleId id, int dot, const char *mark) {
    const Rule *rule = &grammar->rules[id];
    buffer_printf(out, "%s:%s", lasting_name(grammar, rule->lhs), rule->length ? "" : " %empty");
    for (int i = 0; i <= rule->length; i++) {
        if (i == dot)
            buffer_printf(out, " %s", mark);
        if (i < rule->length)
            buffer_printf(out, " %s", lasting_name(grammar, rule->rhs[i]));
    }
}
