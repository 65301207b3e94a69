/* y.output, laid out as Bison lays it out, and the same machine as a web page and a graph. */
#ifndef LANETRACE_YACC_REPORT_H
#define LANETRACE_YACC_REPORT_H

#include "core/lr/machine.h"

/* What a report has beyond conflicts, rules, symbols, states and a summary. */
typedef enum {
    SECTION_CLOSURES = 1 << 0,
    SECTION_CONTEXTS = 1 << 1,
    SECTION_SOLVED = 1 << 2,
    SECTION_PREDECESSORS = 1 << 3,
    SECTION_TABLE = 1 << 4,
    SECTION_ORIGINS = 1 << 5,
    SECTION_UNIT_RULES = 1 << 6,
    SECTION_FIRST_SETS = 1 << 7,
    SECTION_SIZES = 1 << 8,
    SECTION_ALL = (1 << 9) - 1,
    SECTION_NO_STATES = 1 << 9,
    SECTION_COUNTEREXAMPLES = 1 << 10
} Section;

/* Hyacc's -D0 to -D15. */
enum { GREATEST_REPORT_LEVEL = 15 };
unsigned report_level_sections(int level);

/* Adds what a word of Bison's --report stands for. Returns false if it is not one. */
bool report_add_section(unsigned *sections, const char *word);

void report_write(const Machine *machine, unsigned sections, Buffer *out);
void report_write_html(const Machine *machine, Buffer *out);
void report_write_graph(const Machine *machine, Buffer *out);

#endif
