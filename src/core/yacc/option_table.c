#include "core/yacc/option_table.h"

#include "core/yacc/manual.h"

#include <limits.h>

enum { HELP_COLUMN = 30 };

const OptionSpec option_specs[] = {
    {'o', "output", "FILE", "write the parser to FILE, not y.tab.c"},
    {'o', "output-file", "FILE", NULL},
    {'b', "file-prefix", "PREFIX", "start the names of files with PREFIX, not y"},
    {'d', NULL, NULL, "write a header, y.tab.h"},
    {'H', "header", "[FILE]", "the same, optionally to FILE"},
    {'H', "defines", "[FILE]", NULL},
    {'v', "verbose", NULL, "write a report, y.output"},
    {'r', "report", "SECTIONS",
     "the same, with itemsets, lookaheads, solved, counterexamples or all"},
    {OPTION_REPORT_FILE, "report-file", "FILE", "write the report to FILE"},
    {OPTION_HTML, "html", "[FILE]", "write the report as a web page"},
    {'g', "graphviz", NULL, "write the machine for Graphviz, y.gviz"},
    {OPTION_GRAPH, "graph", "[FILE]", "the same, to y.gv or FILE"},
    {'c', "no-compiler", NULL, "write no parser and no header"},
    {'l', "no-lines", NULL, "write no #line directives"},
    {'l', "nolines", NULL, NULL},
    {'M', "file-prefix-map", "OLD=NEW", "rewrite the paths that the parser mentions"},
    {'p', "name-prefix", "PREFIX", "start external names with PREFIX, not yy"},
    {'t', "debug", NULL, "compile in yydebug and YYTRACE"},
    {'k', "token-table", NULL, "include yytname, the names of symbols"},
    {OPTION_LOCATIONS, "locations", NULL, "the same as %locations"},
    {'D', "define", "NAME[=VALUE]", "the same as %define; -D0 to -D15 add to the report"},
    {'F', "force-define", "NAME[=VALUE]", "the same, overriding the grammar"},
    {'L', "language", "NAME", "c, c++ or python"},
    {OPTION_SKELETON, "skeleton", "FILE", "fill your own skeleton"},
    {OPTION_TABLES, "tables", "SCHEME", "displacement (the default), fast, rows or code"},
    {OPTION_ALGORITHM, "algorithm", "NAME",
     "lane-table (the default), lane-pgm, pgm, honalee, canonical, lalr, slr or lr0"},
    {'Q', "lane-tracing-ltt", NULL, "the same as --algorithm lane-table"},
    {'P', "lane-tracing-pgm", NULL, "the same as --algorithm lane-pgm"},
    {'R', "lalr1", NULL, "the same as --algorithm lalr"},
    {'S', "lr0", NULL, "the same as --algorithm lr0"},
    {'O', NULL, "LEVEL", "0 canonical; 1 pgm; 2 also skip unit rules; 3 also merge equal states"},
    {OPTION_ELIMINATE_UNITS, "eliminate-units", NULL,
     "skip unit rules without actions, with any algorithm"},
    {'C', "keep-unit-production-with-action", NULL,
     "skip those with actions too, and lose the actions"},
    {OPTION_LOOKAHEAD, "lookahead", "K", "read up to K tokens where one is not enough"},
    {'K', "lrk", NULL, "the same as --lookahead 4"},
    {OPTION_STATE_LIMIT, "state-limit", "N", "give up on a machine of more than N states"},
    {'W', "warnings", "[CATEGORIES]", "all, none, error, CATEGORY or no-CATEGORY"},
    {'f', "feature", "[FEATURES]", "syntax-only: check the grammar, write nothing"},
    {'y', "yacc", NULL,
     "always use yacc's file names and token macros, and warn of what POSIX lacks"},
    {OPTION_IGNORED, "color", "[WHEN]", NULL},
    {OPTION_IGNORED, "style", "FILE", NULL},
    {'x', "xml", "[FILE]", NULL},
    {'u', "update", NULL, NULL},
    {'h', "help", NULL, "show this help"},
    {'?', NULL, NULL, NULL},
    {'m', "man-page", NULL, "show the manual"},
    {OPTION_PRINT_DATADIR, "print-datadir", NULL, "show the folder that holds skeletons/"},
    {OPTION_PRINT_LOCALEDIR, "print-localedir", NULL, "show the folder for translations"},
    {'V', "version", NULL, "show the version"},
    {0},
};

static void write_usage(const OptionSpec *spec, Buffer *out) {
    size_t start = out->length;
    if (spec->id <= CHAR_MAX)
        buffer_printf(out, "  -%c%s", spec->id, spec->name ? ", " : "");
    else
        buffer_string(out, "      ");
    if (spec->name)
        buffer_printf(out, "--%s", spec->name);
    if (spec->operand && spec->operand[0] == '[')
        buffer_printf(out, "[=%s", spec->operand + 1);
    else if (spec->operand)
        buffer_printf(out, " %s", spec->operand);
    int room = HELP_COLUMN - (int)(out->length - start);
    if (room < 1)
        buffer_char(out, '\n');
    buffer_repeat(out, ' ', room < 1 ? HELP_COLUMN : room);
}

void options_write_help(Buffer *out) {
    buffer_string(out, "Usage: ltyacc [OPTIONS] GRAMMAR\n"
                       "Writes an LR(1) parser for a yacc or Bison grammar.\n\n");
    for (const OptionSpec *spec = option_specs; spec->id; spec++) {
        if (spec->help) {
            write_usage(spec, out);
            wrap_words(out, spec->help, HELP_COLUMN);
        }
    }
    buffer_string(out, "\nTo understand a conflict, run: lanetrace GRAMMAR\n");
}
