#include "core/yacc/invocation.h"

#include "core/base/output.h"
#include "core/base/unicode.h"
#include "core/emit/emit.h"
#include "core/grammar/declarations.h"
#include "core/yacc/counterexamples.h"
#include "core/yacc/report.h"
#include "core/yacc/review.h"

/* Turns a problem, if there is one, into a message. */
static bool settle(Invocation *run, const char *start, Buffer *problem) {
    bool is_fine = problem->length == 0;
    if (!is_fine) {
        buffer_string(&run->messages, start);
        escape_for_terminal(&run->messages, problem->data, problem->length);
        buffer_char(&run->messages, '\n');
        run->status = STATUS_FAILED;
    }
    buffer_free(problem);
    return is_fine;
}

#define OWN_ERROR "ltyacc: error: "

static bool show(Invocation *run, Diagnostics *diagnostics) {
    bool is_fine =
        warnings_format(&run->options.warnings, diagnostics, run->source, &run->messages);
    diagnostics_free(diagnostics);
    if (!is_fine && run->status == 0)
        run->status = STATUS_FAILED;
    return is_fine;
}

bool invocation_read_options(Invocation *run, int count, char *const *words) {
    Buffer problem = {0};
    if (!options_parse(&run->options, count, words, &problem)) {
        settle(run, OWN_ERROR, &problem);
        buffer_string(&run->messages, "Try \"ltyacc --help\".\n");
    }
    return run->status == 0;
}

static bool is_newer_than_supported(const char *version) {
    for (const char *supported = BISON_VERSION; *supported;) {
        char *end, *supported_end;
        long number = strtol(version, &end, 10), most = strtol(supported, &supported_end, 10);
        if (number != most)
            return number > most;
        version = end + (*end == '.');
        supported = supported_end + (*supported_end == '.');
    }
    return false;
}

static void check_requirement(Invocation *run, Diagnostics *diagnostics) {
    const Setting *required = grammar_setting(run->grammar, "%require");
    if (required && is_newer_than_supported(required->value)) {
        diagnose_error(diagnostics, required->location,
                       "the grammar requires Bison %s, and ltyacc stands in for " BISON_VERSION,
                       required->value);
        run->status = STATUS_TOO_OLD;
    }
}

bool invocation_read_grammar(Invocation *run) {
    Options *options = &run->options;
    Buffer problem = {0};
    run->source = source_load(options->grammar_path, GRAMMAR_SIZE_LIMIT, &problem);
    if (!settle(run, "", &problem))
        return false;
    Diagnostics diagnostics = {0};
    run->grammar = grammar_read_with(run->source, options->definitions.items,
                                     options->definitions.count, &diagnostics);
    if (run->grammar) {
        options->as_yacc |= grammar_setting(run->grammar, "%yacc") != NULL;
        options->no_lines |= grammar_setting(run->grammar, "%no-lines") != NULL;
        check_requirement(run, &diagnostics);
        if (!options->no_parser)
            emit_check_settings(run->grammar, &diagnostics);
    }
    return show(run, &diagnostics);
}

/* A path in the grammar's own %skeleton starts from the grammar's folder, as in Bison. */
static const char *find_skeleton(Invocation *run) {
    const char *name = emit_skeleton_name(run->grammar), *grammar = run->options.grammar_path;
    const Setting *setting = grammar_setting(run->grammar, "%skeleton");
    const char *slash = strrchr(grammar, '/');
    if (!setting || setting->location.offset < 0 || !slash || name[0] == '/' || !strchr(name, '/'))
        return name;
    return arena_printf(&run->options.arena, "%.*s/%s", (int)(slash - grammar), grammar, name);
}

bool invocation_plan_outputs(Invocation *run) {
    Buffer problem = {0};
    run->skeleton = skeleton_load(run->options.no_parser ? "c" : find_skeleton(run), &problem);
    if (!settle(run, "", &problem))
        return false;
    output_paths_choose(&run->paths, &run->options, run->grammar, run->skeleton, &problem);
    return settle(run, OWN_ERROR, &problem);
}

bool invocation_build_machine(Invocation *run) {
    BuildOptions build = run->options.build;
    build.meter = run->meter;
    if (build.algorithm == ALGORITHM_COUNT)
        build.algorithm = algorithm_default(run->grammar);
    Buffer problem = {0};
    run->machine = machine_build(run->grammar, &build, &problem);
    if (!settle(run, OWN_ERROR, &problem))
        return false;
    Diagnostics diagnostics = {0};
    machine_review(run->machine, &diagnostics);
    if (warnings_show(&run->options.warnings, "counterexamples"))
        counterexamples_warn(run->machine, &diagnostics);
    return show(run, &diagnostics);
}

static bool has_define_or_code(const Declarations *declarations) {
    for (int i = 0; i < declarations->setting_count; i++)
        if (declarations->settings[i].name[0] != '%' &&
            declarations->settings[i].location.offset >= 0)
            return true;
    for (int i = 0; i < declarations->block_count; i++)
        if (declarations->blocks[i].kind == BLOCK_CODE)
            return true;
    return false;
}

/* POSIX asks for macros. Bison writes none, so its users give the same names to other things. */
static bool wants_token_macros(const Options *options, const Grammar *grammar) {
    bool names_output = options->output_path || grammar_setting(grammar, "%output");
    bool is_for_bison =
        options->called_bison || (names_output && has_define_or_code(grammar->declarations));
    return options->as_yacc || !is_for_bison;
}

bool invocation_emit_parser(Invocation *run) {
    Options *options = &run->options;
    if (!run->paths.of[OUTPUT_PARSER])
        return true;
    EmitOptions emit = {.scheme = options->scheme,
                        .grammar_path = output_path_mapped(options, run->source->path),
                        .parser_path = output_path_mapped(options, run->paths.of[OUTPUT_PARSER]),
                        .header_path = output_path_mapped(options, run->paths.of[OUTPUT_HEADER]),
                        .line_directives = !options->no_lines,
                        .token_macros = wants_token_macros(options, run->grammar),
                        .posix_prototypes = run->posixly_correct && !options_as_bison(options)};
    for (int i = 0; i < SIDE_COUNT; i++)
        emit.sides[i] = output_path_mapped(options, run->paths.of[OUTPUT_SIDES + i]);
    Emitted emitted = {0};
    Diagnostics diagnostics = {0};
    Buffer problem = {0};
    emit_parser(run->machine, run->skeleton, &emit, &emitted, &diagnostics, &problem);
    run->outputs[OUTPUT_PARSER] = emitted.parser;
    run->outputs[OUTPUT_HEADER] = emitted.header;
    for (int i = 0; i < SIDE_COUNT; i++)
        run->outputs[OUTPUT_SIDES + i] = emitted.sides[i];
    bool is_supported = show(run, &diagnostics);
    return settle(run, "", &problem) && is_supported;
}

bool invocation_write_outputs(Invocation *run) {
    const char *const *paths = run->paths.of;
    if (paths[OUTPUT_REPORT])
        report_write(run->machine, run->options.sections, &run->outputs[OUTPUT_REPORT]);
    if (paths[OUTPUT_GRAPH])
        report_write_graph(run->machine, &run->outputs[OUTPUT_GRAPH]);
    if (paths[OUTPUT_HTML])
        report_write_html(run->machine, &run->outputs[OUTPUT_HTML]);
    OutputFile files[OUTPUT_COUNT];
    int count = 0;
    for (int i = 0; i < OUTPUT_COUNT; i++)
        if (paths[i])
            files[count++] = (OutputFile){paths[i], &run->outputs[i], false};
    Buffer problem = {0};
    output_write_all(files, count, &problem);
    return settle(run, OWN_ERROR, &problem);
}

void invocation_free(Invocation *run) {
    for (int i = 0; i < OUTPUT_COUNT; i++)
        buffer_free(&run->outputs[i]);
    buffer_free(&run->messages);
    machine_free(run->machine);
    skeleton_free(run->skeleton);
    grammar_free(run->grammar);
    source_free(run->source);
    options_free(&run->options);
}
