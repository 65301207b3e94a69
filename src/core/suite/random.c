/* A sentence grows by putting a longer random text in the place of one of its phrases. A change is
 * kept only if the parser accepts it, and the scanner has a text for it. */
#include "core/suite/suite.h"

#include "core/derive/writer.h"

enum { MOST_FAILURES = 40, MOST_IDLE_RULES = 40 };

typedef struct {
    SymbolId symbol;
    int room; /* in tokens */
    int idle; /* rules since the room was last shared */
} Part;

typedef struct {
    const Machine *machine;
    Shortest shortest;
    Writer writer;
    int *lengths;   /* by symbol, of its shortest text */
    bool *can_grow; /* by symbol: it derives texts of any length */
    TableParse parse;
    VECTOR(Part) parts;
} Growth;

static void measure(Growth *growth) {
    const Grammar *grammar = growth->machine->grammar;
    const Tree *forest = &growth->shortest.forest;
    int *left = NEW(int, grammar->symbol_count); /* uses of nonterminals that may still grow */
    IntVector finite = {0};
    for (const TreeNode *node = forest->nodes.items;
         node < forest->nodes.items + forest->nodes.count; node++) {
        int length = node->rule == NO_RULE;
        for (int i = 0; i < node->child_count; i++)
            length = cost_add(length, growth->lengths[grammar->rules[node->rule].rhs[i]]);
        growth->lengths[node->symbol] = length;
    }
    for (RuleId id = 0; id < grammar->rule_count; id++)
        left[grammar->rules[id].lhs] +=
            growth->writer.is_usable[id] ? grammar->rules[id].length : 0;
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        if (!(growth->can_grow[symbol] = left[symbol] > 0))
            VECTOR_PUSH(&finite, symbol);
    while (finite.count > 0) {
        int count = 0;
        const ItemId *uses = shortest_uses(&growth->shortest, VECTOR_POP(&finite), &count);
        for (int i = 0; i < count; i++) {
            const SymbolId lhs = item_rule(grammar, uses[i])->lhs;
            if (growth->writer.is_usable[grammar->items[uses[i]].rule] &&
                !(growth->can_grow[lhs] = --left[lhs] > 0))
                VECTOR_PUSH(&finite, lhs);
        }
    }
    VECTOR_FREE(&finite);
    free(left);
}

/* Returns its least length. `growing` gets how many of its symbols can grow. */
static int measure_rule(const Growth *growth, const Rule *rule, int *growing) {
    int length = *growing = 0;
    for (int i = 0; i < rule->length; i++) {
        length = cost_add(length, growth->lengths[rule->rhs[i]]);
        *growing += growth->can_grow[rule->rhs[i]];
    }
    return length;
}

/* Any that fits; where room is left over, one that can use it. */
static RuleId choose_rule(Growth *growth, Part part) {
    const Grammar *grammar = growth->machine->grammar;
    const Symbol *symbol = &grammar->symbols[part.symbol];
    RuleId chosen = shortest_rule(&growth->shortest, part.symbol);
    for (int i = 0, seen = 0, best = 0; i < symbol->rule_count && part.idle < MOST_IDLE_RULES;
         i++) {
        int growing = 0;
        const int length = measure_rule(growth, &grammar->rules[symbol->rules[i]], &growing);
        const int merit = growing > 0 || length + 2 >= part.room;
        if (!growth->writer.is_usable[symbol->rules[i]] || length > part.room || merit < best)
            continue;
        seen = merit > best ? 1 : seen + 1;
        best = merit;
        chosen = writer_random(&growth->writer, seen) == 0 ? symbol->rules[i] : chosen;
    }
    return chosen;
}

static void write_part(Growth *growth, Part whole, IntVector *tokens) {
    const Grammar *grammar = growth->machine->grammar;
    VECTOR_PUSH(&growth->parts, whole);
    while (growth->parts.count > 0) {
        const Part part = VECTOR_POP(&growth->parts);
        if (grammar_is_token(grammar, part.symbol)) {
            VECTOR_PUSH(tokens, part.symbol);
            continue;
        }
        const Rule *rule = &grammar->rules[choose_rule(growth, part)];
        int growing = 0, spare = int_max(part.room - measure_rule(growth, rule, &growing), 0);
        for (int i = rule->length - 1; i >= 0; i--) {
            const SymbolId symbol = rule->rhs[i];
            const int share = !growth->can_grow[symbol]
                                  ? writer_random(&growth->writer, int_min(spare, 2) + 1) *
                                        !grammar_is_token(grammar, symbol)
                              : --growing == 0 ? spare
                                               : writer_random(&growth->writer, spare + 1);
            const int room = growth->lengths[symbol] + share;
            spare -= share;
            if (room > 0)
                VECTOR_PUSH(&growth->parts,
                            (Part){symbol, room, room < part.room ? 0 : part.idle + 1});
        }
    }
}

/* `moves` are those of the sentence. Returns whether it has changed. */
static bool vary(Growth *growth, Sentence *sentence, const Postfix *moves, int more,
                 bool is_whole) {
    const Grammar *grammar = growth->machine->grammar;
    IntVector starts = {0}, tokens = {0};
    postfix_starts(grammar, moves, &starts);
    int last = is_whole ? moves->count - 3 : writer_random(&growth->writer, moves->count - 2);
    while (move_shifts(moves->items[last]))
        last++;
    const int start = postfix_count_tokens(moves, starts.items[last]),
              end = postfix_count_tokens(moves, last);
    ints_append(&tokens, &sentence->tokens, 0, start);
    write_part(growth, (Part){grammar->rules[moves->items[last]].lhs, end - start + more, 0},
               &tokens);
    ints_append(&tokens, &sentence->tokens, end, sentence->tokens.count);
    bool is_kept = (is_whole || tokens.count >= sentence->tokens.count) &&
                   table_parse(&growth->parse, growth->machine, &tokens) == PARSE_ACCEPTED;
    Sentence longer = is_kept ? sentence_make(growth->machine, &tokens) : (Sentence){0};
    is_kept &= longer.text || !sentence->text;
    sentence_free(is_kept ? sentence : &longer);
    *sentence = is_kept ? longer : *sentence;
    VECTOR_FREE(&starts);
    VECTOR_FREE(&tokens);
    return is_kept;
}

static Sentence grow(Growth *growth, const Sentence *seed, int size) {
    Sentence sentence = sentence_make(growth->machine, &seed->tokens);
    Postfix moves = {0};
    for (int failures = 0, tries = 0, step = size; failures < MOST_FAILURES; tries++) {
        const int lacking = size + 1 - sentence.tokens.count;
        if (tries > 0 && lacking <= size / 10)
            break;
        table_parse(&growth->parse, growth->machine, &sentence.tokens);
        ints_assign(&moves, &growth->parse.moves);
        const bool has_grown =
            vary(growth, &sentence, &moves, int_min(step, lacking), tries == 0) &&
            size + 1 - sentence.tokens.count < lacking;
        failures = has_grown ? 0 : failures + 1;
        step = has_grown ? int_min(2 * step, size) : int_max(step * 2 / 3, 4);
    }
    VECTOR_FREE(&moves);
    return sentence;
}

Suite suite_random(const Machine *machine, const Suite *seeds, int count, int size, int seed) {
    const Grammar *grammar = machine->grammar;
    Growth growth = {machine, shortest_find(grammar), .lengths = NEW(int, grammar->symbol_count),
                     .can_grow = NEW(bool, grammar->symbol_count)};
    growth.writer = writer_open(&growth.shortest);
    growth.writer.random = (uint64_t)seed;
    measure(&growth);
    Suite suite = {0};
    for (int i = 0; i < count && seeds->sentences.count > 0; i++) {
        const Sentence *start = NULL;
        for (int tries = 0; tries < MOST_FAILURES && (!start || start->tokens.count > size + 1 ||
                                                      (grammar->scanner && !start->text));
             tries++)
            start = &seeds->sentences.items[writer_random(&growth.writer, seeds->sentences.count)];
        VECTOR_PUSH(&suite.sentences, grow(&growth, start, size));
    }
    writer_free(&growth.writer);
    shortest_free(&growth.shortest);
    table_parse_free(&growth.parse);
    VECTOR_FREE(&growth.parts);
    free(growth.lengths);
    free(growth.can_grow);
    return suite;
}
