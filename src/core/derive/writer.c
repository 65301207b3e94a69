#include "core/derive/writer.h"

enum { MOST_MOVES = 30000 };

typedef struct WriterTask {
    SymbolId symbol; /* to derive; or NO_SYMBOL, to end `rule` */
    RuleId rule;
    int depth;
    SymbolId lead;
} WriterTask;

static bool *find_usable_rules(const Shortest *shortest) {
    const Grammar *grammar = shortest->grammar;
    bool *is_usable = NEW(bool, grammar->rule_count), *has_text = NEW(bool, grammar->symbol_count);
    int *lacking = NEW(int, grammar->rule_count); /* symbols that have no text yet */
    IntVector ready = {0};
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        for (int i = 0; i < grammar->rules[id].length; i++) {
            const SymbolId symbol = grammar->rules[id].rhs[i];
            lacking[id] += symbol == SYMBOL_ERROR || symbol == SYMBOL_UNDEFINED ||
                           !grammar_is_token(grammar, symbol);
        }
        if (lacking[id] == 0)
            VECTOR_PUSH(&ready, id);
    }
    while (ready.count > 0) {
        const RuleId id = VECTOR_POP(&ready);
        const SymbolId lhs = grammar->rules[id].lhs;
        int count = 0;
        const ItemId *uses = shortest_uses(shortest, lhs, &count);
        for (int i = 0; i < count && !has_text[lhs]; i++)
            if (--lacking[grammar->items[uses[i]].rule] == 0)
                VECTOR_PUSH(&ready, grammar->items[uses[i]].rule);
        is_usable[id] = has_text[lhs] = true;
    }
    VECTOR_FREE(&ready);
    free(lacking);
    free(has_text);
    return is_usable;
}

Writer writer_open(Shortest *shortest) {
    return (Writer){shortest, shortest->grammar, .is_usable = find_usable_rules(shortest)};
}

void writer_free(Writer *writer) {
    free(writer->is_usable);
    VECTOR_FREE(&writer->moves);
    VECTOR_FREE(&writer->tasks);
}

void writer_restart(Writer *writer) {
    writer->moves.count = 0;
    writer->is_spoilt = writer->has_ended = false;
}

void write_move(Writer *writer, PostfixMove move) {
    if (move_shifts(move)) {
        const SymbolId token = move_token(move);
        writer->is_spoilt |= token == SYMBOL_ERROR || token == SYMBOL_UNDEFINED ||
                             (writer->has_ended && token != SYMBOL_END);
        writer->has_ended |= token == SYMBOL_END;
    }
    writer->is_spoilt |= writer->moves.count == MOST_MOVES;
    if (!writer->is_spoilt)
        VECTOR_PUSH(&writer->moves, move);
}

int writer_lead_position(Writer *writer, ItemId item, SymbolId token, bool at_random) {
    const Grammar *grammar = writer->grammar;
    for (;; item++) {
        const Symbol *symbol = &grammar->symbols[grammar->items[item].next];
        const bool may_pass = symbol->nullable && bitset_has(grammar->items[item + 1].first, token);
        if (bitset_has(symbol->first, token) &&
            !(at_random && may_pass && writer_random(writer, 2)))
            return item_dot(grammar, item);
    }
}

static RuleId random_rule(Writer *writer, const Symbol *symbol, SymbolId lead) {
    const Grammar *grammar = writer->grammar;
    const int first = writer_random(writer, symbol->rule_count);
    for (int i = 0; i < symbol->rule_count; i++) {
        const RuleId id = symbol->rules[(first + i) % symbol->rule_count];
        if (writer->is_usable[id] &&
            (lead == NO_SYMBOL ||
             bitset_has(grammar->items[grammar->rules[id].first_item].first, lead)))
            return id;
    }
    return NO_RULE;
}

static void expand(Writer *writer, WriterTask task) {
    const Grammar *grammar = writer->grammar;
    RuleId id =
        task.depth > 0 ? random_rule(writer, &grammar->symbols[task.symbol], task.lead) : NO_RULE;
    int lead = -1;
    if (id != NO_RULE) {
        if (task.lead != NO_SYMBOL)
            lead = writer_lead_position(writer, grammar->rules[id].first_item, task.lead, true);
    } else if (task.lead != NO_SYMBOL) {
        const ItemId item = shortest_lead_item(writer->shortest, task.symbol, task.lead);
        id = grammar->items[item].rule;
        lead = item_dot(grammar, item);
    } else {
        id = shortest_rule(writer->shortest, task.symbol);
    }
    const Rule *rule = &grammar->rules[id];
    const int depth = int_max(task.depth - (rule->length > 1), 0);
    VECTOR_PUSH(&writer->tasks, (WriterTask){NO_SYMBOL, id, 0, NO_SYMBOL});
    for (int i = rule->length - 1; i >= 0; i--)
        VECTOR_PUSH(&writer->tasks, (WriterTask){rule->rhs[i], NO_RULE, i < lead ? 0 : depth,
                                                 i == lead ? task.lead : NO_SYMBOL});
}

void write_symbol(Writer *writer, SymbolId symbol, int depth, SymbolId lead) {
    writer->tasks.count = 0;
    VECTOR_PUSH(&writer->tasks, (WriterTask){symbol, NO_RULE, depth, lead});
    while (writer->tasks.count > 0 && !writer->is_spoilt) {
        const WriterTask task = VECTOR_POP(&writer->tasks);
        if (task.symbol == NO_SYMBOL)
            write_move(writer, task.rule);
        else if (grammar_is_token(writer->grammar, task.symbol))
            write_move(writer, move_shifting(task.symbol));
        else
            expand(writer, task);
        writer->is_spoilt |= writer->tasks.count > MOST_MOVES;
    }
}

void write_variation(Writer *writer, const Postfix *derivation) {
    enum { DEEPEST_VARIATION = 2 };
    IntVector starts = {0};
    postfix_starts(writer->grammar, derivation, &starts);
    /* The last two moves are $end and rule 0, and the one before them is a reduction. */
    int end = writer_random(writer, derivation->count - 2);
    while (move_shifts(derivation->items[end]))
        end++;
    writer_restart(writer);
    for (int i = 0; i < starts.items[end]; i++)
        write_move(writer, derivation->items[i]);
    write_symbol(writer, writer->grammar->rules[derivation->items[end]].lhs,
                 1 + writer_random(writer, DEEPEST_VARIATION), NO_SYMBOL);
    for (int i = end + 1; i < derivation->count; i++)
        write_move(writer, derivation->items[i]);
    VECTOR_FREE(&starts);
}
