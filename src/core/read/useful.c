/* Which symbols are nullable, and which symbols and rules take part in some sentence. */
#include "core/read/draft.h"

/* Lists of rules by symbol: the first entry of symbol s is heads[s], and 0 ends a list. */
typedef struct {
    int *heads;
    IntVector rules, next;
} RuleLists;

static RuleLists lists_start(const Draft *draft) {
    RuleLists lists = {.heads = NEW(int, draft->symbols.count)};
    VECTOR_PUSH(&lists.rules, 0);
    VECTOR_PUSH(&lists.next, 0);
    return lists;
}

static void lists_add(RuleLists *lists, int symbol, int rule) {
    VECTOR_PUSH(&lists->rules, rule);
    VECTOR_PUSH(&lists->next, lists->heads[symbol]);
    lists->heads[symbol] = lists->rules.count - 1;
}

static void lists_free(RuleLists *lists) {
    free(lists->heads);
    VECTOR_FREE(&lists->rules);
    VECTOR_FREE(&lists->next);
}

/* `missing` counts, for each rule, the symbols not yet known to have a property. A rule with none
 * left gives it to its left-hand side. Returns the symbols that have it. */
static bool *spread(const Draft *draft, const RuleLists *uses, int *missing) {
    bool *has = NEW(bool, draft->symbols.count);
    IntVector ready = {0};
    for (int rule = 0; rule < draft->rules.count; rule++)
        if (missing[rule] == 0)
            VECTOR_PUSH(&ready, rule);
    while (ready.count) {
        const int lhs = draft->rules.items[VECTOR_POP(&ready)].rule.lhs;
        for (int use = has[lhs] ? 0 : uses->heads[lhs]; use; use = uses->next.items[use])
            if (--missing[uses->rules.items[use]] == 0)
                VECTOR_PUSH(&ready, uses->rules.items[use]);
        has[lhs] = true;
    }
    VECTOR_FREE(&ready);
    return has;
}

static void mark_reachable(Draft *draft, const int *unproductive) {
    RuleLists rules = lists_start(draft);
    for (int rule = 0; rule < draft->rules.count; rule++)
        if (!unproductive[rule])
            lists_add(&rules, draft->rules.items[rule].rule.lhs, rule);
    IntVector pending = {0};
    VECTOR_PUSH(&pending, DRAFT_ACCEPT);
    draft_symbol(draft, DRAFT_ACCEPT)->useful = true;
    while (pending.count) {
        for (int entry = rules.heads[VECTOR_POP(&pending)]; entry;
             entry = rules.next.items[entry]) {
            DraftRule *rule = &draft->rules.items[rules.rules.items[entry]];
            rule->useful = true;
            for (int i = 0; i < rule->rule.length; i++) {
                const int id = draft_mention(draft, rule, i)->symbol;
                if (!draft_symbol(draft, id)->useful)
                    VECTOR_PUSH(&pending, draft_resolve(draft, id));
                draft_symbol(draft, id)->useful = true;
            }
        }
    }
    VECTOR_FREE(&pending);
    lists_free(&rules);
}

bool draft_reaches(const Draft *draft, int symbol) {
    RuleLists rules = lists_start(draft);
    for (int rule = 1; rule < draft->rules.count; rule++)
        lists_add(&rules, draft->rules.items[rule].rule.lhs, rule);
    IntVector pending = {0};
    for (int i = 0; i < draft->starts.count; i++)
        VECTOR_PUSH(&pending, draft->starts.items[i].symbol);
    bool found = false;
    while (pending.count && !found) {
        const int id = VECTOR_POP(&pending);
        found = id == symbol;
        for (int *entry = &rules.heads[id]; *entry; *entry = rules.next.items[*entry]) {
            const DraftRule *rule = &draft->rules.items[rules.rules.items[*entry]];
            for (int i = 0; i < rule->rule.length; i++)
                VECTOR_PUSH(&pending, draft_mention(draft, rule, i)->symbol);
        }
    }
    VECTOR_FREE(&pending);
    lists_free(&rules);
    return found;
}

static void report_useless(Draft *draft, const bool *productive) {
    for (int id = 0; id < draft->symbols.count; id++) {
        const DraftSymbol *symbol = &draft->symbols.items[id];
        if (symbol->role != ROLE_NONTERMINAL || symbol->useful || symbol->symbol.is_midrule ||
            (symbol->symbol.is_expanded && productive[id]))
            continue;
        diagnose_warning(draft->diagnostics, "other", symbol->symbol.location,
                         "nonterminal %s is useless: %s", symbol->symbol.name,
                         productive[id]     ? "no sentence of the start symbol uses it"
                         : symbol->declared ? "none of its rules ends in tokens alone"
                                            : "it has no rules");
    }
    for (int index = 1; index < draft->rules.count; index++) {
        const DraftRule *rule = &draft->rules.items[index];
        if (rule->useful || !draft_symbol(draft, rule->rule.lhs)->useful)
            continue;
        int i = 0;
        while (draft_symbol(draft, draft_mention(draft, rule, i)->symbol)->role == ROLE_TOKEN ||
               productive[draft_mention(draft, rule, i)->symbol])
            i++;
        diagnose_warning(draft->diagnostics, "other", rule->rule.location,
                         "this rule is useless, since %s derives no string of tokens",
                         draft_symbol(draft, draft_mention(draft, rule, i)->symbol)->symbol.name);
    }
}

static void remark_on_unproductive(Draft *draft, const int *unproductive) {
    const Syntax syntax = draft->grammar->syntax;
    for (int i = 1; i < draft->rules.count && syntax != SYNTAX_YACC; i++) {
        if (!unproductive[i] || !draft_symbol(draft, draft->rules.items[i].rule.lhs)->useful)
            continue;
        diagnose_remark(draft->diagnostics, NOWHERE,
                        "rules that derive no sentence are left out here; %s may keep them, with "
                        "their states and conflicts",
                        syntax_tool(syntax)->name);
        return;
    }
}

static bool starts_are_productive(Draft *draft, const bool *productive) {
    bool all = true;
    for (int i = 0; i < draft->starts.count; i++) {
        const DraftMention *start = &draft->starts.items[i];
        if (productive[start->symbol])
            continue;
        diagnose_error(draft->diagnostics, start->mention.location,
                       "the start symbol %s derives no sentence: none of its rules ends in tokens "
                       "alone",
                       draft_symbol(draft, start->symbol)->symbol.name);
        all = false;
    }
    return all;
}

void find_useful(Draft *draft) {
    RuleLists uses = lists_start(draft);
    int *nonterminals = NEW(int, draft->rules.count), *symbols = NEW(int, draft->rules.count);
    for (int index = 0; index < draft->rules.count; index++) {
        const DraftRule *rule = &draft->rules.items[index];
        symbols[index] = rule->rule.length;
        for (int i = 0; i < rule->rule.length; i++) {
            const int id = draft_mention(draft, rule, i)->symbol;
            if (draft_symbol(draft, id)->role != ROLE_TOKEN) {
                lists_add(&uses, id, index);
                nonterminals[index]++;
            }
        }
    }
    bool *nullable = spread(draft, &uses, symbols);
    for (int id = 0; id < draft->symbols.count; id++)
        draft->symbols.items[id].symbol.nullable = nullable[id];
    bool *productive = spread(draft, &uses, nonterminals);
    if (starts_are_productive(draft, productive)) {
        mark_reachable(draft, nonterminals);
        report_useless(draft, productive);
        remark_on_unproductive(draft, nonterminals);
    }
    free(productive);
    free(nullable);
    free(symbols);
    free(nonterminals);
    lists_free(&uses);
}
