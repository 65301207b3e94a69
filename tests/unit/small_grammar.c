/* Uniform rules are seldom harmless in an interesting way, so most have a familiar shape. */
#include "brute_parser.h"
#include "fixtures.h"

enum { MOST_RULES = 12, LONGEST_RULE = 5, TOKENS = 3 };

typedef struct {
    char lhs, rhs[LONGEST_RULE + 1];
} SmallRule;

typedef struct {
    SmallRule rules[MOST_RULES];
    int rule_count, nonterminal_count;
    int levels[TOKENS], kinds[TOKENS]; /* by token, 0 for none; by level */
    const char *tokens, *names;
} SmallGrammar;

static char random_token(uint64_t *random) {
    return (char)('a' + draw_below(random, TOKENS));
}

static char random_nonterminal(const SmallGrammar *grammar, uint64_t *random) {
    return (char)('A' + draw_below(random, grammar->nonterminal_count));
}

/* In a shape, S is the rule's own nonterminal, N any, t any token, and k the same token twice. */
static SmallRule random_rule(const SmallGrammar *grammar, uint64_t *random) {
    static const char *const shapes[] = {"StS", "StS", "kS",  "kSkS", "aS", "aSbS", "St",
                                         "N",   "N",   "NN",  "NtN",  "tN", "Nt",   "tNt",
                                         "tt",  "",    "Ntt", "t",    "SN", "NS",   "NNt"};
    const char *shape = shapes[draw_below(random, COUNT_OF(shapes))], same = random_token(random);
    SmallRule rule = {random_nonterminal(grammar, random), {0}};
    for (int i = 0; shape[i]; i++)
        rule.rhs[i] = (char)(shape[i] == 'S'   ? rule.lhs
                             : shape[i] == 'N' ? random_nonterminal(grammar, random)
                             : shape[i] == 't' ? random_token(random)
                             : shape[i] == 'k' ? same
                                               : shape[i]);
    return rule;
}

static void draw_precedence(SmallGrammar *grammar, uint64_t *random) {
    for (int i = 0; i < TOKENS; i++) {
        grammar->levels[i] = draw_below(random, TOKENS + 1);
        grammar->kinds[i] = draw_below(random, 6);
    }
}

/* The first rule of each nonterminal ends its recursion, and no edit touches those. */
static void apply_edit(SmallGrammar *grammar, uint64_t random) {
    const int first = grammar->nonterminal_count, last = grammar->rule_count - 1;
    SmallRule *chosen = &grammar->rules[first + draw_below(&random, last + 1 - first)];
    const SmallRule kept = *chosen;
    switch (draw_below(&random, 6)) {
    case 0:
        *chosen = grammar->rules[--grammar->rule_count];
        break;
    case 1:
        grammar->rules[grammar->rule_count] = random_rule(grammar, &random);
        grammar->rule_count++;
        break;
    case 2:
        *chosen = grammar->rules[last];
        grammar->rules[last] = kept;
        break;
    case 3:
        grammar->tokens = "c a b";
        grammar->names = "XYZ";
        break;
    default:
        draw_precedence(grammar, &random);
    }
}

static void write_grammar(const SmallGrammar *grammar, Buffer *text) {
    static const char *const kinds[] = {"left", "left", "right", "right", "nonassoc", "precedence"};
    buffer_printf(text, "%%token %s\n", grammar->tokens);
    for (int level = 1; level <= TOKENS; level++)
        for (int i = 0, count = 0; i < TOKENS; i++) {
            if (grammar->levels[i] != level)
                continue;
            if (count++ == 0)
                buffer_printf(text, "\n%%%s", kinds[grammar->kinds[level - 1]]);
            buffer_printf(text, " %c", 'a' + i);
        }
    buffer_string(text, "\n%%\n");
    for (int i = 0; i < grammar->rule_count; i++) {
        buffer_printf(text, "%c:", grammar->names[grammar->rules[i].lhs - 'A']);
        for (const char *at = grammar->rules[i].rhs; *at; at++)
            buffer_printf(text, " %c", *at < 'a' ? grammar->names[*at - 'A'] : *at);
        buffer_string(text, " ;\n");
    }
}

const Grammar *small_random_grammar(unsigned seed, unsigned edit) {
    uint64_t random = seed;
    SmallGrammar grammar = {
        .nonterminal_count = 1 + draw_below(&random, 3), .tokens = "a b c", .names = "ABC"};
    for (int i = 0; i < grammar.nonterminal_count; i++)
        grammar.rules[grammar.rule_count++] = (SmallRule){(char)('A' + i), {random_token(&random)}};
    for (int more = 1 + grammar.nonterminal_count + draw_below(&random, 3); more > 0; more--) {
        grammar.rules[grammar.rule_count] = random_rule(&grammar, &random);
        grammar.rule_count++;
    }
    if (draw_below(&random, 2))
        draw_precedence(&grammar, &random);
    if (edit)
        apply_edit(&grammar, (uint64_t)seed << 16 | edit);
    Buffer text = {0};
    write_grammar(&grammar, &text);
    const Grammar *read = fixture_grammar(text.data);
    buffer_free(&text);
    return read;
}
