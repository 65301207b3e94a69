#include "render/compare/comparison.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

#include <stdio.h>

static const Option options[] = {
    {"json", 0, NULL, "write JSON instead of a table"},
    {0},
};

/* Each line appears as soon as it is known, so that a slow algorithm hides no result. */
static void print_now(Text *text) {
    console_print(text);
    fflush(stdout);
    text_clear(text);
}

static void measure(Comparison *comparison, const Arguments *arguments, bool prints) {
    Text text = {0};
    render_comparison_head(&text);
    text_newline(&text);
    for (int row = 0; row < ALGORITHM_COUNT; row++) {
        if (arguments_value(arguments, "algorithm") &&
            comparison->rows[row].algorithm != arguments->build.algorithm)
            continue;
        comparison_measure(comparison, row, NULL);
        render_measurement(&text, &comparison->rows[row], "");
        text_newline(&text);
        if (prints)
            print_now(&text);
    }
    text_free(&text);
}

static void print_conclusions(const Comparison *comparison, const GrammarClass *found) {
    Text text = {0};
    text_add(&text, STYLE_DIM,
             "\ns/r and r/r count shift/reduce and reduce/reduce conflicts. The last column\n"
             "says whether the parser always acts as that of canonical, the exact LR(1).\n"
             "By default Bison uses lalr, and ltyacc, Lanetrace's own yacc, uses lane-table.\n\n");
    render_grammar_class(&text, found);
    render_comparison_notes(&text, comparison);
    console_print(&text);
    text_free(&text);
}

static void print_json(const Comparison *comparison, const GrammarClass *found) {
    Buffer out = {0};
    render_comparison_json(&out, comparison, found);
    console_write(&out);
    buffer_free(&out);
}

static Status run_compare(const Arguments *arguments) {
    Loaded loaded;
    bool is_loaded = load_grammar(arguments, &loaded);
    if (is_loaded) {
        bool wants_json = arguments_value(arguments, "json") != NULL;
        loaded.options.meter = load_meter();
        Comparison *comparison = comparison_new(loaded.grammar, &loaded.options, false);
        measure(comparison, arguments, !wants_json);
        GrammarClass found;
        grammar_classify(loaded.grammar, &loaded.options, &found);
        (wants_json ? print_json : print_conclusions)(comparison, &found);
        comparison_free(comparison);
    }
    loaded_free(&loaded);
    return is_loaded ? STATUS_OK : STATUS_TROUBLE;
}

const Subcommand compare_subcommand = {
    .name = "compare",
    .usage = "[--json] GRAMMAR",
    .summary = "compare the algorithms, and tell which one the grammar needs",
    .options = options,
    .run = run_compare,
};
