/* Twin nonterminals are followed by strings that begin alike, cut across an inner and an outer rule
 * so that contexts run short. Noise rules then make some of the grammars harder, or ambiguous. */
#include "brute_lookahead.h"
#include "fixtures.h"

enum { FOLLOWERS = 3 };

static void add_follower(Buffer *text, uint64_t *random, int token) {
    buffer_printf(text, draw_below(random, 6) ? " %c" : " F%c", 'a' + token);
    if (draw_below(random, 12) == 0)
        buffer_string(text, " O");
}

static void add_use(Buffer *text, uint64_t *random, int use, const int *shared, int length) {
    const int decider = draw_below(random, FOLLOWERS), step = 1 + draw_below(random, 2);
    for (int twin = 0; twin < 2; twin++) {
        const int cut = draw_below(random, length + 2);
        Buffer parts[2] = {0};
        for (int i = 0; i <= length; i++)
            add_follower(&parts[i >= cut], random,
                         i < length ? shared[i] : (decider + twin * step) % FOLLOWERS);
        buffer_printf(text, "S: U%d%d %s ;\n", use, twin, buffer_text(&parts[1]));
        buffer_printf(text, "U%d%d: %c T%d %s ;\n", use, twin, 'p' + use, twin,
                      buffer_text(&parts[0]));
        buffer_free(&parts[0]);
        buffer_free(&parts[1]);
    }
}

static void add_twins(Buffer *text, uint64_t *random) {
    static const char *const shapes[] = {"x",       "x | y #",   "x | x #", "x | y # a",
                                         "x | x a", "x | y # O", "y x",     "%empty | y #"};
    const char *shape = shapes[draw_below(random, COUNT_OF(shapes))];
    for (int twin = 0; twin < 2; twin++) {
        buffer_printf(text, "T%d: ", twin);
        for (const char *next = shape; *next; next++)
            if (*next == '#')
                buffer_printf(text, "T%d", twin);
            else
                buffer_char(text, *next);
        buffer_string(text, " ;\n");
    }
}

static void add_noise_rule(Buffer *text, uint64_t *random, const char *const *symbols, int count,
                           int nonterminals) {
    buffer_printf(text, "%s:", symbols[draw_below(random, nonterminals)]);
    for (int length = draw_below(random, 4); length > 0; length--)
        buffer_printf(text, " %s", symbols[draw_below(random, count)]);
    buffer_string(text, " ;\n");
}

static void add_twin_rules(Buffer *text, uint64_t *random) {
    static const char *const symbols[] = {"S", "T0", "T1", "U00", "U11", "O", "Fa",
                                          "a", "a",  "b",  "b",   "c",   "x", "p"};
    const int shared[] = {draw_below(random, FOLLOWERS), draw_below(random, FOLLOWERS)};
    for (int use = 0, uses = 2 + draw_below(random, 2); use < uses; use++)
        add_use(text, random, use, shared, draw_below(random, 5) ? 1 + shared[0] % 2 : 0);
    add_twins(text, random);
    buffer_printf(text, "O: %%empty | %c ;\nFa: a ;\nFb: b ;\nFc: c ;\n",
                  "abcy"[draw_below(random, 4)]);
    for (int rules = draw_below(random, 3); rules > 0; rules--)
        add_noise_rule(text, random, symbols, COUNT_OF(symbols), 7);
}

static void add_uniform_rules(Buffer *text, uint64_t *random) {
    static const char *const symbols[] = {"S", "A", "B", "a", "a", "b", "b", "c", "x"};
    buffer_string(text, "S: A B c ;\nA: a ;\nB: b ;\n");
    for (int rules = 2 + draw_below(random, 3); rules > 0; rules--)
        add_noise_rule(text, random, symbols, COUNT_OF(symbols), 3);
}

const Grammar *lookahead_random_grammar(unsigned seed) {
    uint64_t random = seed;
    Buffer text = {0};
    buffer_string(&text, "%token a b c p q r x y\n%%\n");
    if (draw_below(&random, 4))
        add_twin_rules(&text, &random);
    else
        add_uniform_rules(&text, &random);
    const Grammar *grammar = fixture_grammar(text.data);
    buffer_free(&text);
    return grammar;
}
