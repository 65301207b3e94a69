/* Grammars and machines for tests. All of them live until fixtures_release or the end of the run.
 */
#ifndef LANETRACE_TESTS_FIXTURES_H
#define LANETRACE_TESTS_FIXTURES_H

#include "core/base/random.h"
#include "core/fix/fix.h"
#include "render/text.h"

/* The bounds in the tests, and the kept reports, are for the grammars that this draws. */
static inline int draw_below(uint64_t *state, int bound) {
    return (int)(random_bits(state) % (uint64_t)bound);
}

/* Both abort on an invalid grammar. */
const Grammar *fixture_grammar(const char *text);
const Grammar *fixture_file(const char *name); /* in tests/grammars */

/* The tokens X, Y and K0, K1 and so on; `first_rules`; and `count` times `line`, with its number in
 * place of # and the next in place of @. */
const Grammar *fixture_large(const char *first_rules, const char *line, int count);

/* A small seeded grammar. Many need their states split; a third of them declare precedence. */
const Grammar *fixture_random(unsigned seed);

const Machine *fixture_machine(const Grammar *grammar, Algorithm algorithm);

/* With the machine and its findings, which have no verdicts yet. */
const Losses *fixture_losses(const Grammar *grammar, BuildOptions options);

/* The state that symbols, separated by spaces, lead to from state 0. */
StateId fixture_state_after(const Machine *machine, const char *symbols);

/* The conflict of machine->lalr after those symbols, for any rewrite. */
FixTarget fixture_target(const Machine *machine, const char *symbols, const char *token);

/* Empties `text`. */
const char *fixture_string(Buffer *text);

/* The text in ASCII, unwrapped. Empties `text`. */
const char *fixture_print(Text *text);

/* A number below `bound` from a generator that is the same everywhere. */

void fixtures_release(void);

#endif
