#include "core/yacc/option_table.h"
#include "core/yacc/report.h"

#include <errno.h>
#include <limits.h>

enum { USUAL_LOOKAHEAD = 4, GREATEST_LOOKAHEAD = 16 };

static void define(Options *options, const char *name, const char *value) {
    const char *text = arena_printf(&options->arena, "%s=\"%s\"", name, value);
    VECTOR_PUSH(&options->definitions, (Definition){text, true});
}

static bool read_number(const char *text, const char *what, int least, int most, int *number,
                        Buffer *problem) {
    char *end;
    errno = 0;
    long value = strtol(text, &end, 10);
    if (end == text || *end || errno || value < least || value > most) {
        buffer_printf(problem, "%s takes a number from %d to %d, not \"%s\"", what, least, most,
                      text);
        return false;
    }
    *number = (int)value;
    return true;
}

static bool choose(Options *options, Algorithm algorithm) {
    options->build.algorithm = algorithm;
    options->algorithm_given = true;
    return true;
}

static bool choose_by_name(Options *options, const char *name, Buffer *problem) {
    Algorithm algorithm;
    if (algorithm_from_name(name, &algorithm))
        return choose(options, algorithm);
    buffer_printf(problem, "unknown algorithm \"%s\"; choose from", name);
    for (algorithm = 0; algorithm < ALGORITHM_COUNT; algorithm++)
        buffer_printf(problem, "%s %s", algorithm ? "," : "", algorithm_name(algorithm));
    return false;
}

static bool choose_scheme(Options *options, const char *name, Buffer *problem) {
    static const char *const names[] = {[TABLES_DISPLACEMENT] = "displacement",
                                        [TABLES_FAST] = "fast",
                                        [TABLES_ROWS] = "rows",
                                        [TABLES_CODE] = "code"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            options->scheme = (TableScheme)i;
            return true;
        }
    }
    buffer_printf(problem, "--tables takes displacement, fast, rows or code, not \"%s\"", name);
    return false;
}

/* A level names a construction only where no other option does. */
static bool optimise(Options *options, const char *value, Buffer *problem) {
    int level;
    if (!read_number(value, "-O", 0, 3, &level, problem))
        return false;
    if (level >= 2)
        options->build.units = level == 2 ? UNITS_ELIMINATE : UNITS_ELIMINATE_AND_MERGE;
    if (!options->algorithm_given)
        options->build.algorithm = level == 0 ? ALGORITHM_CANONICAL : ALGORITHM_PGM;
    return true;
}

static bool define_or_report(Options *options, const char *value, Buffer *problem) {
    int level;
    if (value[0] < '0' || value[0] > '9') {
        VECTOR_PUSH(&options->definitions, (Definition){value, false});
        return true;
    }
    if (!read_number(value, "-D", 0, GREATEST_REPORT_LEVEL, &level, problem))
        return false;
    options->report.wanted = true;
    options->sections |= report_level_sections(level);
    return true;
}

static bool add_section(Options *options, const char *word, Buffer *problem) {
    bool is_negated = strncmp(word, "no-", strlen("no-")) == 0;
    unsigned named = 0;
    if (strcmp(word, "none") == 0) {
        options->report.wanted = false;
        options->sections = 0;
    } else if (report_add_section(&named, word + (is_negated ? strlen("no-") : 0))) {
        options->report.wanted |= !is_negated;
        options->sections = is_negated ? options->sections & ~named : options->sections | named;
    } else {
        buffer_printf(problem,
                      "--report has no section \"%s\"; try states, itemsets, lookaheads, solved, "
                      "counterexamples or all",
                      word);
    }
    return problem->length == 0;
}

static bool add_warning(Options *options, const char *word, Buffer *problem) {
    return warnings_configure(&options->warnings, word, problem);
}

/* Bison's other features concern only how its messages look. */
static bool add_feature(Options *options, const char *word, Buffer *problem) {
    static const char *const looks[] = {
        "caret", "diagnostics-show-caret", "fixit", "diagnostics-parseable-fixits", "all", "none"};
    bool is_negated = strncmp(word, "no-", strlen("no-")) == 0;
    const char *name = word + (is_negated ? strlen("no-") : 0);
    if (*name && strncmp("syntax-only", name, strlen(name)) == 0) {
        options->no_output = !is_negated;
        return true;
    }
    for (int i = 0; i < COUNT_OF(looks); i++)
        if (strncmp(looks[i], name, strlen(name)) == 0)
            return true;
    buffer_printf(problem, "--feature has no \"%s\"; try syntax-only", word);
    return false;
}

static bool apply_list(Options *options, const char *list,
                       bool (*apply)(Options *, const char *, Buffer *), Buffer *problem) {
    for (const char *at = list; *at; at += *at == ',') {
        size_t length = strcspn(at, ",");
        if (!apply(options, arena_string(&options->arena, at, length), problem))
            return false;
        at += length;
    }
    return true;
}

static bool request(OutputRequest *output, const char *path) {
    output->wanted = true;
    if (path && *path)
        output->path = path;
    return true;
}

static bool set(bool *flag) {
    *flag = true;
    return true;
}

static bool fail(Buffer *problem, const char *message) {
    buffer_string(problem, message);
    return false;
}

bool option_apply(Options *options, int id, const char *value, Buffer *problem) {
    BuildOptions *build = &options->build;
    switch (id) {
    case 'o':
        options->output_path = value;
        return true;
    case 'b':
        options->file_prefix = value;
        return true;
    case 'd':
    case 'H':
        return request(&options->header, value);
    case 'v':
        return request(&options->report, NULL);
    case 'r':
        return apply_list(options, value, add_section, problem);
    case OPTION_REPORT_FILE:
        options->report.path = value;
        return true;
    case OPTION_HTML:
        return request(&options->html, value);
    case 'g':
    case OPTION_GRAPH:
        options->graph_suffix = id == 'g' ? ".gviz" : ".gv";
        return request(&options->graph, value);
    case 'c':
        return set(&options->no_parser);
    case 'l':
        return set(&options->no_lines);
    case 'M':
        VECTOR_PUSH(&options->prefix_maps, value);
        return strchr(value, '=') || fail(problem, "--file-prefix-map takes OLD=NEW");
    case 'p':
        define(options, "%name-prefix", value);
        return true;
    case 't':
        define(options, "parse.trace", "");
        return true;
    case 'k':
        define(options, "%token-table", "");
        return true;
    case OPTION_LOCATIONS:
        define(options, "%locations", "");
        return true;
    case 'L':
        define(options, "%language", value);
        return true;
    case OPTION_SKELETON:
        define(options, "%skeleton", value);
        return true;
    case 'D':
        return define_or_report(options, value, problem);
    case 'F':
        VECTOR_PUSH(&options->definitions, (Definition){value, true});
        return true;
    case OPTION_TABLES:
        return choose_scheme(options, value, problem);
    case OPTION_ALGORITHM:
        return choose_by_name(options, value, problem);
    case 'Q':
        return choose(options, ALGORITHM_LANE_TABLE);
    case 'P':
        return choose(options, ALGORITHM_LANE_PGM);
    case 'R':
        return choose(options, ALGORITHM_LALR);
    case 'S':
        return choose(options, ALGORITHM_LR0);
    case 'O':
        return optimise(options, value, problem);
    case OPTION_ELIMINATE_UNITS:
        build->units = UNITS_ELIMINATE_AND_MERGE;
        return true;
    case 'C':
        return set(&build->drop_unit_actions);
    case OPTION_LOOKAHEAD:
        return read_number(value, "--lookahead", 1, GREATEST_LOOKAHEAD, &build->lookahead, problem);
    case 'K':
        build->lookahead = build->lookahead ? build->lookahead : USUAL_LOOKAHEAD;
        return true;
    case OPTION_STATE_LIMIT:
        return read_number(value, "--state-limit", 1, INT_MAX, &build->state_limit, problem);
    case 'W':
        return apply_list(options, value ? value : "all", add_warning, problem);
    case 'f':
        return apply_list(options, value ? value : "", add_feature, problem);
    case 'y':
        return set(&options->as_yacc) && add_warning(options, "yacc", problem);
    case 'x':
        return fail(problem, "--xml is not supported; \"lanetrace export --format json\" writes "
                             "the machine for other programs");
    case 'u':
        return fail(problem, "--update is not supported; ltyacc reads old spellings as they are");
    case '?':
    case 'h':
        options->task = TASK_HELP;
        return true;
    case 'm':
        options->task = TASK_MANUAL;
        return true;
    case OPTION_PRINT_DATADIR:
        options->task = TASK_DATA_FOLDER;
        return true;
    case OPTION_PRINT_LOCALEDIR:
        options->task = TASK_LOCALE_FOLDER;
        return true;
    case 'V':
        options->task = TASK_VERSION;
        return true;
    default:
        return true;
    }
}
