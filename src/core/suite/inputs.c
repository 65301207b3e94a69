#include "core/suite/inputs.h"

#include "core/run/text/text_parse.h"
#include "core/run/tokens.h"
#include "core/run/trace/replay.h"

#include <stdio.h>

enum { FILES_BETWEEN_REPORTS = 64 };

static bool ends_in(const char *path, const char *ending) {
    return strcmp(path + stem_length(path), ending) == 0;
}

static void read_trace(UserInputs *inputs, UserInput input, const Machine *machine,
                       Buffer *messages) {
    Trace *trace = trace_load(input.path, messages);
    if (!trace)
        return;
    Replay replay = replay_open(trace, machine);
    for (input.form = INPUT_TRACE; input.parse < replay.recordings.count; input.parse++) {
        Run *run = replay_run(&replay, input.parse);
        input.tokens = (IntVector){0};
        run_input_tokens(run, run->input.count, &input.tokens);
        if (input.tokens.count == 0 || VECTOR_LAST(&input.tokens) != SYMBOL_END)
            VECTOR_PUSH(&input.tokens, SYMBOL_END);
        VECTOR_PUSH(&inputs->list, input);
        run_free(run);
    }
    replay_free(&replay);
    trace_free(trace);
}

static void read_tokens(UserInputs *inputs, UserInput input, const Machine *machine,
                        const Source *source, Buffer *messages) {
    Diagnostics diagnostics = {0};
    TokenList list;
    if (tokens_read(machine->grammar, source, &list, &diagnostics)) {
        input.form = INPUT_TOKENS;
        for (int i = 0; i < list.input.count; i++)
            VECTOR_PUSH(&input.tokens, list.input.items[i].token);
        VECTOR_PUSH(&inputs->list, input);
    } else {
        diagnostic_format(&diagnostics.list.items[0], source, messages);
    }
    tokens_free(&list);
    diagnostics_free(&diagnostics);
}

/* Adds the inputs of one file, or else one with its problem. */
static void read_file(UserInputs *inputs, UserInput input, const Machine *machine) {
    const bool is_trace = ends_in(input.path, ".trace");
    const bool is_text = machine->grammar->scanner && !ends_in(input.path, ".tokens");
    const int before = inputs->list.count;
    Buffer messages = {0};
    Source *source =
        is_trace || input.problem
            ? NULL
            : (is_text ? source_load_raw : source_load)(input.path, INPUT_SIZE_LIMIT, &messages);
    if (source ? !is_text && trace_is_recognised(source) : is_trace && !input.problem) {
        read_trace(inputs, input, machine, &messages);
    } else if (source && is_text) {
        text_tokens_of(machine, source, &input.tokens);
        VECTOR_PUSH(&inputs->list, input);
    } else if (source) {
        read_tokens(inputs, input, machine, source, &messages);
    }
    if (inputs->list.count == before) {
        const bool is_whole = messages.length > 0 && messages.data[messages.length - 1] == '\n';
        input.problem = input.problem ? input.problem
                                      : arena_printf(&inputs->arena, "%s%s", buffer_text(&messages),
                                                     is_whole ? "" : "\n");
        VECTOR_PUSH(&inputs->list, input);
    }
    source_free(source);
    buffer_free(&messages);
}

void inputs_read(UserInputs *inputs, const Machine *machine, const BuildOptions *options) {
    UserInputs files = {.list = inputs->list};
    inputs->list.items = NULL;
    inputs->list.count = inputs->list.capacity = 0;
    for (int i = 0; i < files.list.count && budget_report(options->budget, i, files.list.count);
         i++) {
        if (options->meter && i % FILES_BETWEEN_REPORTS == 0) {
            char line[64];
            snprintf(line, sizeof line, "Reading file %d of %d", i + 1, files.list.count);
            options->meter(line);
        }
        read_file(inputs, files.list.items[i], machine);
    }
    if (options->meter)
        options->meter("");
    VECTOR_FREE(&files.list);
}

void inputs_free(UserInputs *inputs) {
    for (int i = 0; i < inputs->list.count; i++)
        VECTOR_FREE(&inputs->list.items[i].tokens);
    VECTOR_FREE(&inputs->list);
    arena_free(&inputs->arena);
}

Source *input_source(const UserInput *input, const Grammar *grammar, Buffer *problem) {
    if (input->form != INPUT_TRACE)
        return (input->form == INPUT_TEXT ? source_load_raw
                                          : source_load)(input->path, INPUT_SIZE_LIMIT, problem);
    Buffer names = {0};
    tokens_spell(grammar, &input->tokens, &names);
    Source *source = source_from_raw(input->path, buffer_text(&names), names.length);
    buffer_free(&names);
    return source;
}

Run *input_run(const UserInput *input, const Machine *machine) {
    if (input->problem || input->tokens.count > MOST_TOKENS_OF_A_RUN)
        return NULL;
    Buffer problem = {0};
    Diagnostics diagnostics = {0};
    Source *source = input_source(input, machine->grammar, &problem);
    Run *run = NULL;
    if (source && input->form == INPUT_TEXT) {
        TextParse parse =
            text_parse(machine, source, (TextAim){.kept_tokens = MOST_TOKENS_OF_A_RUN});
        run = text_fits_a_run(&parse) ? run_text(machine, source, &parse) : NULL;
        VECTOR_FREE(&parse.lexemes);
    } else if (source) {
        run = run_typed(machine, source, &diagnostics);
    }
    if (run)
        run->own_source = source;
    else
        source_free(source);
    diagnostics_free(&diagnostics);
    buffer_free(&problem);
    return run;
}
