#include "core/base/output.h"
#include "core/run/interpret.h"
#include "core/run/stops.h"
#include "core/run/tokens.h"
#include "core/run/trace/trace.h"
#include "render/json.h"
#include "render/losses/rejection.h"
#include "render/run/forest.h"
#include "render/run/lexemes.h"
#include "render/run/narration.h"
#include "render/run/outcome.h"
#include "render/run/position.h"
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
    {"json", 0, NULL, "with --file or --text, print the verdict as JSON"},
    SCANNER_OPTION,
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

static void diagnose_step(Diagnostics *diagnostics, const Run *run, int index, Location location) {
    const RunStep *step = &run->steps.items[index];
    Text text = {0};
    if (step->kind == STEP_RECOVER) {
        text_input_token(&text, run, step->position, step->token);
        diagnose_note(diagnostics, location, "parsing resumes with %s", buffer_text(&text.bytes));
    } else if (step->kind == STEP_ERROR) {
        text_input_token(&text, run, step->position, step->token);
        text_add(&text, STYLE_PLAIN, "; expected ");
        text_expected(&text, run, index);
        diagnose_error(diagnostics, location, "unexpected %s", buffer_text(&text.bytes));
    } else if (step->kind == STEP_AMBIGUOUS) {
        diagnose_error(diagnostics, location, "syntax is ambiguous");
    } else if (step->kind == STEP_UNFOLLOWED) {
        diagnose_remark(diagnostics, location, "the GLR parser splits here. " UNFOLLOWED_REASON);
    } else if (step->kind == STEP_LOOP) {
        diagnose_error(diagnostics, location, "the tables loop for ever here; --steps shows how");
    } else {
        diagnose_error(diagnostics, location, "the parse takes more than %d steps", RUN_STEP_LIMIT);
    }
    text_free(&text);
}

/* yacc's recovery may shift `error` many times; parsing has resumed once a token is shifted. */
static void diagnose_run(Diagnostics *diagnostics, const Run *run, const TokenList *tokens) {
    int recovery = NO_STEP;
    for (int i = 0; i < run->steps.count && diagnostics->error_count <= ERROR_LIMIT; i++) {
        const RunStep *step = &run->steps.items[i];
        Location location =
            tokens->locations.items[int_min(step->position, tokens->input.count - 1)];
        if (run_errs(run, i) || step->kind >= STEP_AMBIGUOUS)
            diagnose_step(diagnostics, run, i, location);
        if (step->kind == STEP_SHIFT && recovery != NO_STEP)
            diagnose_step(diagnostics, run, recovery, location);
        if (step->kind == STEP_SHIFT || step->kind == STEP_RECOVER)
            recovery = step->kind == STEP_RECOVER ? i : NO_STEP;
    }
}

static void print_outcome(const Arguments *arguments, const Run *run, int token_count) {
    Text text = {0};
    int last = run->steps.count - 1, conflicts = 0;
    if (run->steps.items[last].kind == STEP_ACCEPT && !arguments_value(arguments, "quiet"))
        render_forest(&text, run, last, 0, console_width());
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

static Status parse_source(const Arguments *arguments, const Loaded *loaded, const Source *source) {
    const Machine *machine = loaded->machine;
    Diagnostics diagnostics = {0};
    TokenList tokens;
    Run *run = NULL;
    Status status = STATUS_TROUBLE;
    if (tokens_read(machine->grammar, source, &tokens, &diagnostics)) {
        run = run_input(machine, &tokens.input);
        print_steps_if_asked(arguments, run);
        diagnose_run(&diagnostics, run, &tokens);
    }
    console_diagnose(&diagnostics, source);
    if (run) {
        Listing listing = {0};
        print_rejection(loaded, &listing, run, !arguments_value(arguments, "quiet"));
        print_lalr_difference(loaded, run);
        listing_free(&listing);
        print_outcome(arguments, run, tokens.input.count - 1);
        if (record_if_asked(arguments, run) && draw_if_asked(arguments, run, run_fullest_step(run)))
            status = run_accepted(run) ? STATUS_OK : STATUS_FOUND;
    }
    run_free(run);
    tokens_free(&tokens);
    diagnostics_free(&diagnostics);
    return status;
}

static void print_json_verdict(const Source *input, const TextParse *parse) {
    const int offset = parse->last.extent.offset;
    json_t *errors = json_array();
    if (parse->result != PARSE_ACCEPTED)
        json_array_append_new(errors, json_pack("{si si si}", "at", parse->count, "line",
                                                source_line_of(input, offset), "column",
                                                source_column_of(input, offset)));
    Buffer json = {0};
    open_json_report(&json);
    put_json_members(
        &json, json_pack("{sb so}", "accepted", parse->result == PARSE_ACCEPTED, "errors", errors));
    close_json_report(&json);
    console_write(&json);
    buffer_free(&json);
}

static void print_hints(const Machine *machine, const Source *input, const TextParse *parse) {
    IntVector tokens = {0};
    for (int i = 0; i < parse->lexemes.count; i++)
        VECTOR_PUSH(&tokens, parse->lexemes.items[i].token);
    Hints hints = hints_find(machine, tokens,
                             (InputText){input, parse->lexemes.items, parse->lexemes.count, true},
                             parse->count);
    Diagnostics diagnostics = {0};
    diagnose_rejection(&diagnostics, &hints);
    console_diagnose(&diagnostics, input);
    diagnostics_free(&diagnostics);
    hints_free(&hints);
}

static bool needs_steps(const Arguments *arguments) {
    return !arguments_value(arguments, "quiet") || arguments_value(arguments, "steps") ||
           arguments_value(arguments, "record") || arguments_value(arguments, "tree") ||
           arguments_value(arguments, "path");
}

static Status show_run(const Arguments *arguments, const Machine *machine, const Source *input,
                       const TextParse *parse) {
    if (parse->lexemes.count > MOST_TOKENS_OF_A_RUN) {
        console_error("steps are kept for at most %d tokens; --quiet gives the verdict alone",
                      MOST_TOKENS_OF_A_RUN);
        return STATUS_TROUBLE;
    }
    Run *run = run_text(machine, input, parse);
    print_steps_if_asked(arguments, run);
    print_outcome(arguments, run, parse->lexemes.count - 1);
    const bool is_written =
        record_if_asked(arguments, run) && draw_if_asked(arguments, run, run_fullest_step(run));
    const Status status = !is_written         ? STATUS_TROUBLE
                          : run_accepted(run) ? STATUS_OK
                                              : STATUS_FOUND;
    run_free(run);
    return status;
}

static Status parse_text(const Arguments *arguments, const Machine *machine, const Source *input) {
    const bool wants_json = arguments_value(arguments, "json") != NULL;
    TextParse parse = text_parse(machine, input, (TextAim){0});
    Status status = parse.result == PARSE_ACCEPTED ? STATUS_OK : STATUS_FOUND;
    if (wants_json && parse.result != PARSE_UNKNOWN) {
        print_json_verdict(input, &parse);
    } else if (wants_json) {
        console_error("the tables alone do not decide this input; leave out --json");
        status = STATUS_TROUBLE;
    } else if (parse.result == PARSE_ACCEPTED && !needs_steps(arguments)) {
        printf("accepted: %d token%s\n", parse.count, plural(parse.count));
    } else {
        parse = text_parse(machine, input, (TextAim){.keeps_tokens = true});
        if (parse.result == PARSE_REJECTED)
            print_hints(machine, input, &parse);
        if (parse.result == PARSE_UNKNOWN || needs_steps(arguments))
            status = show_run(arguments, machine, input, &parse);
        VECTOR_FREE(&parse.lexemes);
    }
    return status;
}

/* A scanner that is found, and not named, is unknown when the command line is checked. */
static bool spares_scanner(const Arguments *arguments, const Loaded *loaded) {
    const char *trace = arguments_value(arguments, "record");
    if (!trace || !is_same_file(trace, loaded->scanning->path))
        return true;
    console_error("--record would overwrite the scanner %s; name another file", trace);
    return false;
}

static Status run_on_text(const Arguments *arguments, const char *path, const char *text) {
    if ((path && text) || arguments->operands.count) {
        console_error("give one input: --file, --text or tokens");
        return STATUS_TROUBLE;
    }
    Loaded loaded;
    Source *input = NULL;
    if (load_machine(arguments, &loaded) && load_scanner(arguments, &loaded) &&
        spares_scanner(arguments, &loaded))
        input = path ? load_input(path) : source_from_raw("<text>", text, strlen(text));
    const Status status = input ? parse_text(arguments, loaded.machine, input) : STATUS_TROUBLE;
    source_free(input);
    loaded_free(&loaded);
    return status;
}

static Status run(const Arguments *arguments) {
    const char *path = arguments_value(arguments, "file"),
               *text = arguments_value(arguments, "text");
    if (path || text)
        return run_on_text(arguments, path, text);
    if (arguments_value(arguments, "json")) {
        console_error("--json needs --file or --text");
        return STATUS_TROUBLE;
    }
    if (arguments->operands.count == 0 && strcmp(arguments->grammar_path, "-") == 0) {
        console_error("the grammar and the tokens cannot both come from standard input");
        return STATUS_TROUBLE;
    }
    Loaded loaded;
    Source *source =
        load_machine(arguments, &loaded) ? load_tokens(arguments, loaded.grammar) : NULL;
    Status status = source ? parse_source(arguments, &loaded, source) : STATUS_TROUBLE;
    source_free(source);
    loaded_free(&loaded);
    return status;
}

const Subcommand parse_subcommand = {
    "parse",
    "[--record TRACE] GRAMMAR [TOKEN...]",
    "run the tables on tokens, from standard input if none is given",
    options,
    0,
    ANY_NUMBER,
    run};
