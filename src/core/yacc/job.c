#include "core/yacc/job.h"

#include "core/base/output.h"
#include "core/base/unicode.h"
#include "core/emit/emit.h"
#include "core/grammar/declarations.h"
#include "core/yacc/report.h"
#include "core/yacc/review.h"

/* Turns a problem, if there is one, into a message. */
static bool settle(Job *job, const char *start, Buffer *problem) {
    bool is_fine = problem->length == 0;
    if (!is_fine) {
        buffer_string(&job->messages, start);
        escape_for_terminal(&job->messages, problem->data, problem->length);
        buffer_char(&job->messages, '\n');
        job->status = STATUS_FAILED;
    }
    buffer_free(problem);
    return is_fine;
}

#define OWN_ERROR "ltyacc: error: "

static bool show(Job *job, Diagnostics *diagnostics) {
    bool is_fine =
        warnings_format(&job->options.warnings, diagnostics, job->source, &job->messages);
    diagnostics_free(diagnostics);
    if (!is_fine && job->status == 0)
        job->status = STATUS_FAILED;
    return is_fine;
}

bool job_read_options(Job *job, int count, char *const *words) {
    Buffer problem = {0};
    if (!options_parse(&job->options, count, words, &problem)) {
        settle(job, OWN_ERROR, &problem);
        buffer_string(&job->messages, "Try \"ltyacc --help\".\n");
    }
    return job->status == 0;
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

static void check_requirement(Job *job, Diagnostics *diagnostics) {
    const Setting *required = grammar_setting(job->grammar, "%require");
    if (required && is_newer_than_supported(required->value)) {
        diagnose_error(diagnostics, required->location,
                       "the grammar requires Bison %s, and ltyacc stands in for " BISON_VERSION,
                       required->value);
        job->status = STATUS_TOO_OLD;
    }
}

bool job_read_grammar(Job *job) {
    Options *options = &job->options;
    Buffer problem = {0};
    job->source = source_load(options->grammar_path, GRAMMAR_SIZE_LIMIT, &problem);
    if (!settle(job, "", &problem))
        return false;
    Diagnostics diagnostics = {0};
    job->grammar = grammar_read_with(job->source, options->definitions.items,
                                     options->definitions.count, &diagnostics);
    if (job->grammar) {
        options->as_yacc |= grammar_setting(job->grammar, "%yacc") != NULL;
        options->no_lines |= grammar_setting(job->grammar, "%no-lines") != NULL;
        check_requirement(job, &diagnostics);
        if (!options->no_parser)
            emit_check_settings(job->grammar, &diagnostics);
    }
    return show(job, &diagnostics);
}

/* A path in the grammar's own %skeleton starts from the grammar's folder, as in Bison. */
static const char *find_skeleton(Job *job) {
    const char *name = emit_skeleton_name(job->grammar), *grammar = job->options.grammar_path;
    const Setting *setting = grammar_setting(job->grammar, "%skeleton");
    const char *slash = strrchr(grammar, '/');
    if (!setting || setting->location.offset < 0 || !slash || name[0] == '/' || !strchr(name, '/'))
        return name;
    return arena_printf(&job->options.arena, "%.*s/%s", (int)(slash - grammar), grammar, name);
}

bool job_plan_outputs(Job *job) {
    Buffer problem = {0};
    job->skeleton = skeleton_load(job->options.no_parser ? "c" : find_skeleton(job), &problem);
    if (!settle(job, "", &problem))
        return false;
    output_paths_choose(&job->paths, &job->options, job->grammar, job->skeleton->suffix, &problem);
    return settle(job, OWN_ERROR, &problem);
}

bool job_build_machine(Job *job) {
    BuildOptions build = job->options.build;
    build.meter = job->meter;
    if (build.algorithm == ALGORITHM_COUNT)
        build.algorithm = algorithm_default(job->grammar);
    Buffer problem = {0};
    job->machine = machine_build(job->grammar, &build, &problem);
    if (!settle(job, OWN_ERROR, &problem))
        return false;
    Diagnostics diagnostics = {0};
    machine_review(job->machine, &diagnostics);
    return show(job, &diagnostics);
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

bool job_emit_parser(Job *job) {
    Options *options = &job->options;
    if (!job->paths.of[OUTPUT_PARSER])
        return true;
    EmitOptions emit = {.scheme = options->scheme,
                        .grammar_path = output_path_mapped(options, job->source->path),
                        .parser_path = output_path_mapped(options, job->paths.of[OUTPUT_PARSER]),
                        .header_path = output_path_mapped(options, job->paths.of[OUTPUT_HEADER]),
                        .line_directives = !options->no_lines,
                        .token_macros = wants_token_macros(options, job->grammar),
                        .posix_prototypes = job->posixly_correct && !options_as_bison(options)};
    Emitted emitted = {0};
    Diagnostics diagnostics = {0};
    Buffer problem = {0};
    emit_parser(job->machine, job->skeleton, &emit, &emitted, &diagnostics, &problem);
    job->outputs[OUTPUT_PARSER] = emitted.parser;
    job->outputs[OUTPUT_HEADER] = emitted.header;
    bool is_supported = show(job, &diagnostics);
    return settle(job, "", &problem) && is_supported;
}

bool job_write_outputs(Job *job) {
    const char *const *paths = job->paths.of;
    if (paths[OUTPUT_REPORT])
        report_write(job->machine, job->options.sections, &job->outputs[OUTPUT_REPORT]);
    if (paths[OUTPUT_GRAPH])
        report_write_graph(job->machine, &job->outputs[OUTPUT_GRAPH]);
    if (paths[OUTPUT_HTML])
        report_write_html(job->machine, &job->outputs[OUTPUT_HTML]);
    OutputFile files[OUTPUT_COUNT];
    int count = 0;
    for (int i = 0; i < OUTPUT_COUNT; i++)
        if (paths[i])
            files[count++] = (OutputFile){paths[i], &job->outputs[i]};
    Buffer problem = {0};
    output_write_all(files, count, &problem);
    return settle(job, OWN_ERROR, &problem);
}

void job_free(Job *job) {
    for (int i = 0; i < OUTPUT_COUNT; i++)
        buffer_free(&job->outputs[i]);
    buffer_free(&job->messages);
    machine_free(job->machine);
    skeleton_free(job->skeleton);
    grammar_free(job->grammar);
    source_free(job->source);
    options_free(&job->options);
}
