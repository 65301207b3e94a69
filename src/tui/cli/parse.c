#include "core/base/output.h"
#include "core/run/interpret.h"
#include "core/run/stops.h"
#include "core/run/tokens.h"
#include "core/run/trace/trace.h"
#include "render/example.h"
#include "render/json.h"
#include "render/losses/rejection.h"
#include "render/run/errors.h"
#include "render/run/forest.h"
#include "render/run/grouping.h"
#include "render/run/outcome.h"
#include "tui/cli/run_outputs.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

#include <unistd.h>

static const Option options[] = {
    {"record", 0, "TRACE", "write the steps to a file that `replay` reads"},
    {"quiet", 'q', NULL, "leave out the parse tree, or the derivation"},
    {"file", 0, "PATH", "scan and parse this file"},
    {"text", 0, "TEXT", "scan and parse this text"},
    {"json", 0, NULL, "print the result as JSON"},
    {"repair", 0, NULL, "go on after each error by the best repair"},

    RUN_OUTPUT_OPTIONS,
    {0},
};

/* The shell has taken the quotes off an alias such as "end of line", so they are put back. */
static void join_operand(Buffer *line, const Grammar *grammar, const char *operand) {
    SymbolId symbol = strpbrk(operand, " \t\n") ? grammar_find_symbol(grammar, operand) : NO_SYMBOL;
    if (line->length > 0)
        buffer_char(line, ' ');
    buffer_string(line, symbol == NO_SYMBOL ? operand : grammar->symbols[symbol].name);
}

static Source *load_tokens(const Arguments *arguments, const Grammar *grammar) {
    Buffer line = {0}, problem = {0};
    Source *source;
    if (arguments->operands.count == 0) {
        if (isatty(STDIN_FILENO))
            fputs("Type the tokens, then Ctrl-D.\n", stderr);
        source = source_load("-", TOKENS_SIZE_LIMIT, &problem);
    } else {
        for (int i = 0; i < arguments->operands.count; i++)
            join_operand(&line, grammar, arguments->operands.items[i]);
        source = source_from_bytes("<tokens>", buffer_text(&line), line.length, &problem);
    }
    if (!source)
        fprintf(stderr, "%s\n", buffer_text(&problem));
    buffer_free(&line);
    buffer_free(&problem);
    return source;
}

static void print_outcome(const Arguments *arguments, const Run *run) {
    const int token_count = example_of_run(run).count;
    Text text = {0};
    int last = run->steps.count - 1, conflicts = 0;
    if (run->steps.items[last].kind == STEP_ACCEPT && !arguments_value(arguments, "quiet")) {
        render_forest(&text, run, last, 0, console_width());
        if (run_has_source_text(run))
            render_grouping(&text, "grouped as ", run, last, console_width());
    }
    for (int step = 0; step < last; step++) {
        const Decision *decision = run_decision(run, step);
        conflicts += decision && decision->is_conflict;
    }
    text_outcome(&text, run);
    text_add(&text, STYLE_PLAIN, ": %d token%s, %d step%s", token_count, plural(token_count),
             last + 1, plural(last + 1));
    if (conflicts > 0)
        text_add(&text, STYLE_WARNING, ", %d of them at a conflict", conflicts);
    text_newline(&text);
    console_print(&text);
    text_free(&text);
}

static bool record_if_asked(const Arguments *arguments, const Run *run) {
    const char *path = arguments_value(arguments, "record");
    if (!path)
        return true;
    if (run->machine->grammar->is_glr) {
        console_error("%s", GLR_HAS_NO_TRACE);
        return false;
    }
    Buffer trace = {0}, problem = {0};
    trace_write(run, &trace);
    bool done = output_write(path, &trace, &problem);
    if (!done)
        console_error("%s", buffer_text(&problem));
    buffer_free(&trace);
    buffer_free(&problem);
    return done;
}

static void print_lalr_difference(const Loaded *loaded, const Run *run) {
    Text text = {0};
    render_lalr_outcome(&text, run, lalr_outcome_of(run, &loaded->options));
    console_print_wrapped(&text);
    text_free(&text);
}

static json_t *error_json(const Source *source, int position, const Lexeme *lexeme) {
    return json_pack("{si si si}", "at", position, "line",
                     source_line_of(source, lexeme->extent.offset), "column",
                     source_column_of(source, lexeme->extent.offset));
}

static void print_json_verdict(bool is_accepted, json_t *errors, json_t *more) {
    Buffer json = {0};
    open_json_report(&json);
    put_json_members(&json, json_pack("{sb so}", "accepted", is_accepted, "errors", errors));
    if (more)
        put_json_members(&json, more);
    close_json_report(&json);
    console_write(&json);
    buffer_free(&json);
}

static void print_run_as_json(const Run *run) {
    json_t *errors = json_array();
    for (int i = 0; i < run->steps.count; i++) {
        const RunStep *step = &run->steps.items[i];
        if (run_errs(run, i) || step->kind >= STEP_AMBIGUOUS ||
            (step->kind == STEP_ABORT && step->value != NO_RULE))
            json_array_append_new(errors, error_json(run->text.source, step->position,
                                                     input_lexeme(run->text, step->position)));
    }
    print_json_verdict(run_accepted(run), errors, NULL);
}

static void print_run(const Arguments *arguments, const Loaded *loaded, const Run *run) {
    Diagnostics diagnostics = {0};
    Listing listing = {0};
    print_steps_if_asked(arguments, run);
    diagnose_run(&diagnostics, run);
    console_diagnose(&diagnostics, run->text.source);
    print_rejection(loaded, &listing, run, !arguments_value(arguments, "quiet"));
    print_lalr_difference(loaded, run);
    print_outcome(arguments, run);
    listing_free(&listing);
    diagnostics_free(&diagnostics);
}

static void print_repairs_as_json(const Run *run, const IntVector *tokens, const Repairs *repairs) {
    json_t *errors = json_array();
    IntVector repaired = {0};
    for (int i = 0; i < repairs->errors.count; i++) {
        const int at = repairs->errors.items[i].at;
        json_array_append_new(errors,
                              error_json(run->text.source, at, input_lexeme(run->text, at)));
    }
    repair_apply(&repairs->edits, tokens, &repaired);
    print_json_verdict(
        repairs->errors.count == 0, errors,
        json_pack("{so si}", "repaired",
                  repairs->is_whole ? sentence_json(run->machine->grammar, &repaired) : json_null(),
                  "edits", repair_cost(repairs->edits.items, repairs->edits.count)));
    VECTOR_FREE(&repaired);
}

/* Returns the run of the repaired input, which borrows from the other. */
static Run *report_repairs(const Arguments *arguments, Run *plain) {
    IntVector tokens = {0};
    Diagnostics diagnostics = {0};
    run_input_tokens(plain, int_min(plain->input.count, plain->text.count), &tokens);
    Repairs repairs = repairs_find(plain->machine, &tokens, plain->text);
    Run *run = run_edited(plain->machine, &plain->input, &repairs.edits);
    run_set_text(run, plain->text);
    run->error_count += repairs.errors.count - !repairs.is_whole;
    if (arguments_value(arguments, "json")) {
        print_repairs_as_json(run, &tokens, &repairs);
    } else {
        print_steps_if_asked(arguments, run);
        diagnose_repairs(&diagnostics, run, &repairs);
        console_diagnose(&diagnostics, run->text.source);
        print_outcome(arguments, run);
    }
    diagnostics_free(&diagnostics);
    repairs_free(&repairs);
    VECTOR_FREE(&tokens);
    return run;
}

/* Frees the run. */
static Status report_run(const Arguments *arguments, const Loaded *loaded, Run *plain) {
    Run *run = arguments_value(arguments, "repair") ? report_repairs(arguments, plain) : plain;
    if (run == plain && arguments_value(arguments, "json"))
        print_run_as_json(run);
    else if (run == plain)
        print_run(arguments, loaded, run);
    const bool is_written =
        record_if_asked(arguments, run) && draw_if_asked(arguments, loaded, run);
    const Status status = !is_written         ? STATUS_TROUBLE
                          : run_accepted(run) ? STATUS_OK
                                              : STATUS_FOUND;
    if (run != plain)
        run_free(run);
    run_free(plain);
    return status;
}

static Status parse_tokens(const Arguments *arguments, const Loaded *loaded, const Source *source) {
    Diagnostics diagnostics = {0};
    Run *run = run_typed(loaded->machine, source, &diagnostics);
    console_diagnose(&diagnostics, source);
    diagnostics_free(&diagnostics);
    return run ? report_run(arguments, loaded, run) : STATUS_TROUBLE;
}

static bool needs_steps(const Arguments *arguments) {
    return !(arguments_value(arguments, "quiet") || arguments_value(arguments, "json")) ||
           arguments_value(arguments, "repair") || arguments_value(arguments, "steps") ||
           arguments_value(arguments, "record") || arguments_value(arguments, "tree") ||
           arguments_value(arguments, "path");
}

/* The verdict, and the first error. */
static Status report_without_steps(const Arguments *arguments, const Machine *machine,
                                   const Source *input, const TextParse *parse) {
    const bool is_accepted = parse->result == PARSE_ACCEPTED;
    if (arguments_value(arguments, "json")) {
        print_json_verdict(is_accepted,
                           is_accepted
                               ? json_array()
                               : json_pack("[o]", error_json(input, parse->count, &parse->last)),
                           NULL);
    } else if (is_accepted) {
        printf("accepted: %d token%s\n", parse->count, plural(parse->count));
    } else {
        Hints hints = hints_of_text(machine, input, parse);
        Diagnostics diagnostics = {0};
        diagnose_rejection(&diagnostics, &hints);
        console_diagnose(&diagnostics, input);
        diagnostics_free(&diagnostics);
        hints_free(&hints);
    }
    return is_accepted ? STATUS_OK : STATUS_FOUND;
}

static Status parse_text(const Arguments *arguments, const Loaded *loaded, const Source *input) {
    const Machine *machine = loaded->machine;
    const bool is_brief = !needs_steps(arguments);
    TextParse parse = is_brief ? text_parse(machine, input, (TextAim){0}) : (TextParse){0};
    const bool is_done = is_brief && parse.result == PARSE_ACCEPTED &&
                         (parse.lalr_agrees || !machine_of_bison(machine, &loaded->options));
    if (!is_done)
        parse = text_parse(machine, input, (TextAim){.kept_tokens = MOST_TOKENS_OF_A_RUN});
    Diagnostics diagnostics = {0};
    diagnose_early_end(&diagnostics, machine->grammar->scanner, input, &parse.last);
    console_diagnose(&diagnostics, input);
    diagnostics_free(&diagnostics);
    Status status = STATUS_TROUBLE;
    if (!is_done && text_fits_a_run(&parse))
        status = report_run(arguments, loaded, run_text(machine, input, &parse));
    else if (parse.result == PARSE_REJECTED || (is_brief && parse.result == PARSE_ACCEPTED)) {
        status = report_without_steps(arguments, machine, input, &parse);
        if (!is_done && status == STATUS_OK && !parse.lalr_agrees &&
            machine_of_bison(machine, &loaded->options))
            fputs("Bison's parser, which is LALR(1), may act otherwise; try --algorithm lalr.\n",
                  stderr);
    } else
        console_error("steps are kept for at most %d tokens; %s", MOST_TOKENS_OF_A_RUN,
                      is_brief ? "without them the tables do not decide this input"
                               : "--quiet only says whether it is accepted");
    VECTOR_FREE(&parse.lexemes);
    return status;
}

/* A scanner that is found, and not named, is unknown when the command line is checked. */
static bool spares_scanner(const Arguments *arguments, const Loaded *loaded) {
    const char *trace = arguments_value(arguments, "record");
    if (!trace || !loaded->scanning->path || !is_same_file(trace, loaded->scanning->path))
        return true;
    console_error("--record would overwrite the scanner %s; name another file", trace);
    return false;
}

static Status parse_typed(const Arguments *arguments, Loaded *loaded) {
    load_scanner_quietly(arguments->grammar_path, loaded);
    Source *source =
        spares_scanner(arguments, loaded) ? load_tokens(arguments, loaded->grammar) : NULL;
    Status status = STATUS_TROUBLE;
    if (source && typed_is_text(loaded->grammar, source)) {
        Buffer line = {0};
        for (int i = 0; i < arguments->operands.count; i++)
            buffer_printf(&line, i ? " %s" : "%s", arguments->operands.items[i]);
        Source *text =
            arguments->operands.count
                ? source_from_raw("<text>", line.data, line.length)
                : source_from_raw(source->path, source_bytes(source), (size_t)source->saved_length);
        tell_of_scanner(loaded);
        status = parse_text(arguments, loaded, text);
        source_free(text);
        buffer_free(&line);
    } else if (source) {
        status = parse_tokens(arguments, loaded, source);
        if (status == STATUS_TROUBLE)
            fputs(buffer_text(&loaded->scanning->messages), stderr);
    }
    source_free(source);
    return status;
}

static bool can_repair_if_asked(const Arguments *arguments, const Loaded *loaded) {
    if (arguments_value(arguments, "repair") && !can_repair(loaded->grammar))
        console_error("--repair does not work on GLR grammars, nor with oracles, generic tokens, "
                      "tree building or LR(1) recovery");
    else if (arguments_value(arguments, "repair") && arguments_value(arguments, "record"))
        console_error("--record writes what the parser does, so it cannot go with --repair");
    else
        return true;
    return false;
}

static Status run(const Arguments *arguments) {
    const char *path = arguments_value(arguments, "file"),
               *text = arguments_value(arguments, "text");
    const int input_count = (path != NULL) + (text != NULL) + (arguments->operands.count > 0);
    if (input_count > 1) {
        console_error("give one input: --file, --text or tokens");
        return STATUS_TROUBLE;
    }
    if (input_count == 0 && strcmp(arguments->grammar_path, "-") == 0) {
        console_error("the grammar and the tokens cannot both come from standard input");
        return STATUS_TROUBLE;
    }
    if (!check_picture_options(arguments))
        return STATUS_TROUBLE;
    Loaded loaded;
    Source *input = NULL;
    Status status = STATUS_TROUBLE;
    const bool is_loaded =
        load_machine(arguments, &loaded) && can_repair_if_asked(arguments, &loaded);
    if (is_loaded && !path && !text)
        status = parse_typed(arguments, &loaded);
    else if (is_loaded && load_scanner(arguments, &loaded) && spares_scanner(arguments, &loaded))
        input = path ? load_input(path) : source_from_raw("<text>", text, strlen(text));
    if (input)
        status = parse_text(arguments, &loaded, input);
    source_free(input);
    loaded_free(&loaded);
    return status;
}

const Subcommand parse_subcommand = {
    "parse",
    "GRAMMAR [--file PATH | TEXT | TOKEN...]",
    "run the parser on a file, text or tokens; on standard input if none is given",
    options,
    0,
    ANY_NUMBER,
    run};
