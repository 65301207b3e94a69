/* The input is a scanner, then a form feed, then the text to scan. */
#include "core/lr/edition.h"
#include "core/scan/wording.h"
#include "render/run/errors.h"

#include <limits.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void out_of_memory(void) {
    abort();
}

static const Edition *edition(void) {
    static Edition made;
    if (!made.machine) {
        Buffer problem = {0};
        const BuildOptions options = {.algorithm = ALGORITHM_LALR};
        made = edition_of_yacc("g.y",
                               "%token NAME NUMBER IF\n%%\ns: %empty | s e ';' | s IF { mode = 1; "
                               "} e ;\ne: NAME | NUMBER | '(' e '+' e ')' ;\n",
                               &options, &problem);
    }
    return &made;
}

static void try_input(const Machine *machine, const Source *input, Diagnostics *diagnostics) {
    TextParse parse = text_parse(machine, input, (TextAim){.kept_tokens = INT_MAX});
    IntVector tokens = {0};
    for (int i = 0; i < parse.lexemes.count; i++)
        VECTOR_PUSH(&tokens, parse.lexemes.items[i].token);
    Wording wording = {0};
    wording_find(machine->grammar->scanner, tokens.items, int_min(tokens.count, 8), &wording);
    wording_free(&wording);
    if (parse.result == PARSE_REJECTED) {
        Hints hints = hints_of_text(machine, input, &parse);
        diagnose_rejection(diagnostics, &hints);
        hints_free(&hints);
    }
    VECTOR_FREE(&tokens);
    VECTOR_FREE(&parse.lexemes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *bytes = (const char *)data, *cut = memchr(bytes, '\f', size);
    const size_t length = cut ? (size_t)(cut - bytes) : size, skipped = cut ? length + 1 : size;
    const Settings settings = {0};
    Grammar *grammar = edition()->grammar;
    Buffer messages = {0};
    Source *source = source_from_bytes("g.l", bytes, length, &messages);
    Source *input = source_from_raw("input", bytes + skipped, size - skipped);
    Scanner *scanner = source ? scanner_open(grammar, source, &settings, &messages) : NULL;
    Diagnostics of_input = {0}, of_scanner = {0}, of_grammar = {0};
    if (scanner) {
        grammar->scanner = scanner;
        scanner_find_faults(scanner, &of_scanner, &of_grammar);
        try_input(edition()->machine, input, &of_input);
        diagnostics_format(&of_input, input, &messages);
        diagnostics_format(&of_scanner, source, &messages);
        grammar->scanner = NULL;
    }
    diagnostics_free(&of_input);
    diagnostics_free(&of_scanner);
    diagnostics_free(&of_grammar);
    scanner_free(scanner);
    source_free(input);
    source_free(source);
    buffer_free(&messages);
    return 0;
}
