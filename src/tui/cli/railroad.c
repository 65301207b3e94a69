#include "render/railroad/railroad.h"
#include "core/base/output.h"
#include "core/explain/listing.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

static const Option options[] = {
    {"output", 'o', "FILE", "write to this .svg file instead of standard output"},
    {0},
};

static bool find_nonterminal(const Grammar *grammar, const char *name, SymbolId *symbol,
                             Buffer *problem) {
    *symbol = grammar_find_symbol(grammar, name);
    if (*symbol != NO_SYMBOL)
        return railroad_can_draw(grammar, *symbol, problem);
    const SymbolId near = grammar_nearest_symbol(grammar, name);
    buffer_printf(problem, "the grammar has no nonterminal %s", name);
    if (near != NO_SYMBOL && !grammar_is_token(grammar, near))
        buffer_printf(problem, "; did you mean %s?", grammar->symbols[near].name);
    return false;
}

static bool draw(const Arguments *arguments, Buffer *svg, Buffer *problem) {
    const int count = arguments->operands.count;
    SymbolId *symbols = NEW(SymbolId, count);
    Loaded loaded;
    Listing listing = {0};
    bool is_good = load_grammar(arguments, &loaded);
    for (int i = 0; is_good && i < count; i++)
        is_good =
            find_nonterminal(loaded.grammar, arguments->operands.items[i], &symbols[i], problem);
    is_good = is_good && load_build(&loaded) &&
              listing_open(&listing, loaded.machine, &loaded.options, problem);
    if (is_good)
        render_railroad(svg, listing.findings, symbols, count);
    listing_free(&listing);
    loaded_free(&loaded);
    free(symbols);
    return is_good;
}

static Status run(const Arguments *arguments) {
    const char *path = arguments_value(arguments, "output");
    const bool is_to_file = path && strcmp(path, "-") != 0;
    Buffer svg = {0}, problem = {0};
    bool is_done =
        (!is_to_file || railroad_can_write(path, &problem)) && draw(arguments, &svg, &problem);
    if (is_done && is_to_file)
        is_done = output_write(path, &svg, &problem);
    else if (is_done)
        console_write(&svg);
    if (problem.length)
        console_error("%s", problem.data);
    buffer_free(&svg);
    buffer_free(&problem);
    return is_done ? STATUS_OK : STATUS_TROUBLE;
}

const Subcommand railroad_subcommand = {
    .name = "railroad",
    .usage = "[-o FILE] GRAMMAR [NONTERMINAL...]",
    .summary = "draw the rules as railroad diagrams in SVG, with the conflicts marked",
    .options = options,
    .most_operands = ANY_NUMBER,
    .run = run,
};
