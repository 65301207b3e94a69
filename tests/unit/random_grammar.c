/* Rules drawn uniformly almost never need their states split. So a few twin nonterminals get the
 * same bodies, are used after different openers with shuffled followers, and noise is added. */
#include "fixtures.h"

enum { TOKENS = 7, BODY_TOKENS = 3, MOST_TWINS = 3, MOST_USES = 4 };

static void shuffle_tokens(uint64_t *random, char *tokens) {
    for (int i = 0; i < TOKENS; i++) {
        const int place = draw_below(random, i + 1);
        tokens[i] = tokens[place];
        tokens[place] = (char)('a' + i);
    }
}

static void add_precedence(Buffer *text, uint64_t *random) {
    static const char *const kinds[] = {"left", "right", "nonassoc", "precedence"};
    char tokens[TOKENS] = {0};
    shuffle_tokens(random, tokens);
    for (int i = draw_below(random, TOKENS - 1); i < TOKENS; i++)
        buffer_printf(text, "%%%s %c\n", kinds[draw_below(random, COUNT_OF(kinds))], tokens[i]);
}

static void add_uses(Buffer *text, uint64_t *random, int twins, int uses) {
    char openers[TOKENS] = {0}, followers[TOKENS] = {0};
    shuffle_tokens(random, openers);
    for (int use = 0; use < uses; use++) {
        shuffle_tokens(random, followers);
        const bool inherits = draw_below(random, 3) == 0;
        buffer_printf(text, "S: U%d %c ;\n", use, inherits ? followers[0] : ' ');
        for (int twin = 0; twin < twins; twin++)
            buffer_printf(text, "U%d: %c T%d %c ;\n", use, openers[use], twin,
                          inherits && twin == 0 ? ' ' : followers[twin]);
    }
}

static void add_twins(Buffer *text, uint64_t *random, int twins) {
    const char lead = (char)('a' + draw_below(random, BODY_TOKENS));
    const char stem = (char)('a' + draw_below(random, BODY_TOKENS));
    const int outer = draw_below(random, 3), inner = draw_below(random, 5);
    for (int twin = 0; twin < twins; twin++) {
        buffer_printf(text, "T%d: %c V%d %s ;\nV%d: %c", twin, outer ? lead : ' ', twin,
                      draw_below(random, 4) ? "" : "O", twin, stem);
        if (inner == 0)
            buffer_printf(text, " | %c V%d", lead, twin);
        else if (inner == 1)
            buffer_printf(text, " | %c %c", stem, 'a' + draw_below(random, TOKENS));
        else if (inner == 2)
            buffer_printf(text, " | %c T%d %c", stem, twin, 'a' + draw_below(random, TOKENS));
        buffer_string(text, " ;\n");
    }
    buffer_printf(text, "O: %%empty | %c ;\n", 'a' + draw_below(random, TOKENS));
}

static void add_nonterminal(Buffer *text, uint64_t *random, int twins, int uses) {
    const char family = "SOUTV"[draw_below(random, 5)];
    buffer_char(text, family);
    if (family != 'S' && family != 'O')
        buffer_int(text, draw_below(random, family == 'U' ? uses : twins));
}

static void add_noise(Buffer *text, uint64_t *random, int twins, int uses) {
    for (int rules = draw_below(random, 4); rules > 0; rules--) {
        add_nonterminal(text, random, twins, uses);
        buffer_char(text, ':');
        for (int length = draw_below(random, 4); length > 0; length--) {
            buffer_char(text, ' ');
            if (draw_below(random, 2))
                buffer_char(text, (char)('a' + draw_below(random, TOKENS)));
            else
                add_nonterminal(text, random, twins, uses);
        }
        buffer_string(text, " ;\n");
    }
}

const Grammar *fixture_random(unsigned seed) {
    uint64_t random = seed;
    const int twins = 2 + draw_below(&random, MOST_TWINS - 1);
    const int uses = 2 + draw_below(&random, MOST_USES - 1);
    Buffer text = {0};
    buffer_string(&text, "%token a b c d e f g\n");
    if (draw_below(&random, 3) == 0)
        add_precedence(&text, &random);
    buffer_string(&text, "%%\n");
    add_uses(&text, &random, twins, uses);
    add_twins(&text, &random, twins);
    add_noise(&text, &random, twins, uses);
    const Grammar *grammar = fixture_grammar(text.data);
    buffer_free(&text);
    return grammar;
}
