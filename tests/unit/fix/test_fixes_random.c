/* Holds what each fix claims against the edited grammar itself. */
#include "brute_lookahead.h"
#include "fixtures.h"
#include "harness.h"

#include "core/fix/fix.h"

#include <stdio.h>

enum { SEEDS = 120, LONGEST_SENTENCE = 7 };

static void add_gap(Buffer *text, uint64_t *random) {
    static const char *const gaps[] = {" ",  " ",    " ",           " ",      "\t",
                                       "\n", "\n  ", " /* | ; */ ", " // :\n"};
    buffer_string(text, gaps[draw_below(random, COUNT_OF(gaps))]);
}

/* The same rules with alternatives joined by bars, odd spacing, comments and actions. */
static const Grammar *restyle(const Grammar *grammar, uint64_t random) {
    const char *source = grammar->source->text;
    Buffer text = {0};
    buffer_printf(&text, "%.*s%%%%\n", (int)(strstr(source, "%%") - source), source);
    for (SymbolId id = grammar->start; id < grammar->symbol_count; id++) {
        const Symbol *symbol = &grammar->symbols[id];
        for (int r = 0; r < symbol->rule_count; r++) {
            const Rule *rule = &grammar->rules[symbol->rules[r]];
            if (r > 0 && draw_below(&random, 4))
                buffer_char(&text, '|');
            else
                buffer_printf(&text, "%s%s:",
                              text.data[text.length - 2] != '%' && draw_below(&random, 4) ? ";\n"
                                                                                          : "",
                              symbol->name);
            for (int i = 0; i < rule->length; i++) {
                add_gap(&text, &random);
                buffer_printf(&text, draw_below(&random, 25) ? "%s" : "{ f(); } %s",
                              grammar->symbols[rule->rhs[i]].name);
            }
            buffer_string(&text, draw_below(&random, 5) ? "" : " { $$ = '}'; }");
            add_gap(&text, &random);
        }
    }
    const Grammar *restyled = fixture_grammar(text.data);
    buffer_free(&text);
    return restyled;
}

static int count_conflicts(const Machine *machine) {
    int count = 0;
    for (StateId id = 0; id < machine->state_count; id++)
        for (int i = 0; i < machine->states[id].decision_count; i++)
            count += machine->states[id].decisions[i].is_conflict;
    return count;
}

/* Both grammars declare their tokens in the same order. */
static bool same_language(const Grammar *one, const Grammar *other) {
    PackedSet a = brute_sentences(one, LONGEST_SENTENCE);
    PackedSet b = brute_sentences(other, LONGEST_SENTENCE);
    bool same = a.count == b.count;
    for (int i = 0; i < a.count && same; i++)
        same = a.items[i] == b.items[i];
    VECTOR_FREE(&a);
    VECTOR_FREE(&b);
    return same;
}

/* Walks two machines of the same rules in step, along the actions that win. */
static bool same_parser(const Machine *one, const Machine *other) {
    Interner pairs = {0};
    interner_add(&pairs, (StateId[]){0, 0}, 2 * sizeof(StateId), NULL);
    bool same = true;
    for (int i = 0; i < pairs.keys.count && same; i++) {
        const StateId *pair = pairs.keys.items[i].bytes;
        for (SymbolId id = 0; id < one->grammar->symbol_count; id++) {
            const SymbolId twin =
                grammar_find_symbol(other->grammar, one->grammar->symbols[id].name);
            const StateId next[] = {machine_successor(one, pair[0], id),
                                    machine_successor(other, pair[1], twin)};
            if (grammar_is_token(one->grammar, id))
                same &= action_alike(machine_action(one, pair[0], id),
                                     machine_action(other, pair[1], twin));
            if (next[0] != NO_STATE && next[0] < one->state_count)
                interner_add(&pairs, next, sizeof next, NULL);
        }
    }
    interner_free(&pairs);
    return same;
}

static bool keeps_its_word(const Machine *machine, const Fix *fix) {
    Buffer text = {0};
    fix_apply(fix, machine->grammar->source, &text);
    const Grammar *edited = fixture_grammar(text.data);
    const BuildOptions options = {.algorithm = fix->algorithm, .lookahead = fix->lookahead};
    Machine *after = machine_build(edited, &options, &text);
    /* A change of construction splits states, and with them the conflicts that stay. */
    const bool splits = fix->kind == FIX_ALGORITHM || fix->kind == FIX_LOOKAHEAD;
    bool keeps = fix->conflicts_removed > 0;
    if (!splits || count_conflicts(machine) == fix->conflicts_removed)
        keeps &= count_conflicts(after) == count_conflicts(machine) - fix->conflicts_removed;
    if (fix->kind != FIX_PRECEDENCE)
        keeps &= same_language(machine->grammar, edited);
    else
        keeps &= same_parser(machine, after) ==
                 (strstr(fix->effect, "the parser does not change") != NULL);
    if (!keeps)
        printf("\nThe edited grammar:\n%s\n", edited->source->text);
    machine_free(after);
    buffer_free(&text);
    return keeps;
}

static void check_conflict(const Machine *machine, StateId state, SymbolId token, int *tally) {
    Fixes *fixes = fixes_find(machine, &(BuildOptions){.algorithm = ALGORITHM_LALR},
                              (FixTarget){state, token, .scope = REWRITE_KEEPING_LANGUAGE});
    for (int i = 0; i < fixes->list.count; i++) {
        const Fix *fix = &fixes->list.items[i];
        tally[fix->kind]++;
        if (!ASSERT_INT(keeps_its_word(machine, fix), true))
            printf("%s\n%s\n%s", fix->title, fix->effect, machine->grammar->source->text);
    }
    fixes_free(fixes);
}

TEST(fixes_do_what_they_claim_on_seeded_grammars) {
    int tally[FIX_KIND_COUNT] = {0};
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Grammar *grammar = seed % 2 ? lookahead_random_grammar(seed) : fixture_random(seed);
        const Machine *machine =
            fixture_machine(seed % 3 ? restyle(grammar, seed) : grammar, ALGORITHM_LALR);
        for (StateId id = 0; id < machine->state_count; id++)
            if (machine->states[id].decision_count && machine->states[id].decisions[0].is_conflict)
                check_conflict(machine, id, machine->states[id].decisions[0].token, tally);
        fixtures_release();
    }
    for (FixKind kind = 0; kind < FIX_LANGUAGE; kind++)
        CU_ASSERT(tally[kind] > SEEDS / 30);
}
