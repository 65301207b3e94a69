#include "fixtures.h"

#include "core/explain/listing.h"

#include <stdio.h>

static VECTOR(Source *) sources;
static VECTOR(Grammar *) grammars;
static VECTOR(Machine *) machines;
static VECTOR(Listing) listings;
static VECTOR(Losses *) all_losses;
static Arena strings;

static _Noreturn void give_up(const char *message) {
    fprintf(stderr, "\nbad fixture: %s\n", message);
    abort();
}

static const Grammar *read_source(Source *source, Buffer *problem) {
    if (!source)
        give_up(buffer_text(problem));
    VECTOR_PUSH(&sources, source);
    Diagnostics diagnostics = {0};
    Grammar *grammar = grammar_read(source, &diagnostics);
    if (!grammar) {
        diagnostics_format(&diagnostics, source, problem);
        give_up(buffer_text(problem));
    }
    diagnostics_free(&diagnostics);
    VECTOR_PUSH(&grammars, grammar);
    return grammar;
}

const Grammar *fixture_grammar(const char *text) {
    Buffer problem = {0};
    return read_source(source_from_bytes("test.y", text, strlen(text), &problem), &problem);
}

const Grammar *fixture_file(const char *name) {
    Buffer problem = {0};
    const char *path = arena_printf(&strings, "tests/grammars/%s", name);
    return read_source(source_load(path, GRAMMAR_SIZE_LIMIT, &problem), &problem);
}

static void add_lines(Buffer *text, const char *line, int count) {
    for (int number = 0; number < count; number++) {
        for (const char *next = line; *next; next++)
            if (*next == '#' || *next == '@')
                buffer_int(text, number + (*next == '@'));
            else
                buffer_char(text, *next);
        buffer_char(text, '\n');
    }
}

const Grammar *fixture_large(const char *first_rules, const char *line, int count) {
    Buffer text = {0};
    add_lines(&text, "%token K#", count);
    buffer_printf(&text, "%%token X Y\n%%%%\n%s\n", first_rules);
    add_lines(&text, line, count);
    const Grammar *grammar = fixture_grammar(text.data);
    buffer_free(&text);
    return grammar;
}

static const Machine *build(const Grammar *grammar, const BuildOptions *options) {
    Buffer problem = {0};
    Machine *machine = machine_build(grammar, options, &problem);
    if (!machine)
        give_up(buffer_text(&problem));
    VECTOR_PUSH(&machines, machine);
    return machine;
}

const Machine *fixture_machine(const Grammar *grammar, Algorithm algorithm) {
    return build(grammar, &(BuildOptions){.algorithm = algorithm});
}

const Losses *fixture_losses(const Grammar *grammar, BuildOptions options) {
    const Machine *machine = build(grammar, &options);
    Listing listing;
    Buffer problem = {0};
    if (!listing_open(&listing, machine, &options, &problem))
        give_up(buffer_text(&problem));
    VECTOR_PUSH(&listings, listing);
    VECTOR_PUSH(&all_losses, losses_find(listing.findings, machine, 1, NULL));
    return VECTOR_LAST(&all_losses);
}

StateId fixture_state_after(const Machine *machine, const char *symbols) {
    StateId state = 0;
    while (*symbols) {
        const size_t length = strcspn(symbols, " ");
        const SymbolId symbol =
            grammar_find_symbol(machine->grammar, arena_string(&strings, symbols, length));
        state = symbol == NO_SYMBOL ? NO_STATE : machine_successor(machine, state, symbol);
        if (state == NO_STATE)
            give_up(symbols);
        symbols += length + strspn(symbols + length, " ");
    }
    return state;
}

FixTarget fixture_target(const Machine *machine, const char *symbols, const char *token) {
    return (FixTarget){fixture_state_after(machine->lalr, symbols),
                       grammar_find_symbol(machine->grammar, token), .scope = REWRITE_ANYTHING};
}

const char *fixture_string(Buffer *text) {
    const char *kept = arena_string(&strings, buffer_text(text), text->length);
    buffer_free(text);
    return kept;
}

const char *fixture_print(Text *text) {
    Buffer out = {0};
    text_print(text, (PrintStyle){.ascii = true}, &out);
    text_free(text);
    return fixture_string(&out);
}

__attribute__((destructor)) void fixtures_release(void) {
    for (int i = 0; i < listings.count; i++) {
        losses_free(all_losses.items[i]);
        listing_free(&listings.items[i]);
    }
    VECTOR_FREE(&all_losses);
    VECTOR_FREE(&listings);
    for (int i = 0; i < machines.count; i++)
        machine_free(machines.items[i]);
    for (int i = 0; i < grammars.count; i++)
        grammar_free(grammars.items[i]);
    for (int i = 0; i < sources.count; i++)
        source_free(sources.items[i]);
    VECTOR_FREE(&machines);
    VECTOR_FREE(&grammars);
    VECTOR_FREE(&sources);
    arena_free(&strings);
}
