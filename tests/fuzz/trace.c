/* Reads the input as a trace, else as a list of tokens, runs it on one of several machines, and
 * renders the steps. The seeds are recordings of these grammars. */
#include "core/lr/build.h"
#include "core/run/interpret.h"
#include "core/run/tokens.h"
#include "render/run/forest.h"
#include "render/run/narration.h"
#include "render/run/outcome.h"
#include "render/run/position.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define RULES                                                                                      \
    "l: %empty | l s ';' | l error ';' ;\n"                                                        \
    "s: e | p ',' ID | q ',' NUM | TYPE '*' { } ID ;\np: '!' ;\nq: '!' ;\n"                        \
    "t: NUM | ID | '(' e ')' ;\n"

static const char *const grammars[] = {
    "%token NUM ID TYPE\n%nonassoc '<'\n%left '+'\n%%\n" RULES "e: e '+' e | e '<' e | t ;\n",
    "%define parse.recovery lr1\n%token NUM ID TYPE\n%nonassoc op.'<'\n%left op.'+'\n%left op.'*'\n"
    "%oracle ID : TYPE { }\n%oracle op.'*' : '*' { }\n%%\n" RULES "e: e %use op e | t ;\n"};

static const BuildOptions options[] = {
    {ALGORITHM_LALR, .lookahead = 1},
    {ALGORITHM_CANONICAL, .lookahead = 2},
    {ALGORITHM_LANE_TABLE, .lookahead = 2, .units = UNITS_ELIMINATE_AND_MERGE}};

enum { MACHINE_COUNT = COUNT_OF(grammars) * COUNT_OF(options), STEPS_SHOWN = 4, WIDTH = 40 };

void out_of_memory(void) {
    abort();
}

static const Machine *machine_number(int number) {
    static const Machine *machines[MACHINE_COUNT];
    if (!machines[number]) {
        const char *text = grammars[number % COUNT_OF(grammars)];
        Buffer problem = {0};
        Diagnostics diagnostics = {0};
        Source *source = source_from_bytes("fuzz.y", text, strlen(text), &problem);
        machines[number] = machine_build(grammar_read(source, &diagnostics),
                                         &options[number / COUNT_OF(grammars)], &problem);
        diagnostics_free(&diagnostics);
    }
    return machines[number];
}

/* Frees the run. */
static void render(Run *run) {
    Text text = {0};
    for (int step = run->steps.count - 1; step >= 0; step -= 1 + run->steps.count / STEPS_SHOWN) {
        render_position(&text, run, step, WIDTH);
        render_narration(&text, run, step);
        render_step_line(&text, run, step, WIDTH);
        render_acting_items(&text, run, step);
        render_forest(&text, run, step, STEPS_SHOWN, WIDTH);
    }
    if (run->divergence.step != NO_STEP)
        render_divergence(&text, run, WIDTH);
    text_free(&text);
    run_free(run);
}

static void try_trace(const Trace *trace, const Machine *machine) {
    Replay replay = replay_open(trace, machine);
    for (int parse = 0; parse < replay.recordings.count; parse++)
        render(replay_run(&replay, parse));
    replay_free(&replay);
}

/* A machine must agree with its own recording. */
static void check_recording(const Run *run) {
    Buffer text = {0};
    Diagnostics diagnostics = {0};
    trace_write(run, &text);
    Source *source = source_from_bytes("own", text.data, text.length, &text);
    Trace *trace = trace_read(source, &diagnostics);
    Replay replay = replay_open(trace, run->machine);
    Run *again = replay_run(&replay, 0);
    if (again->divergence.step != NO_STEP || again->steps.count != run->steps.count)
        abort();
    run_free(again);
    replay_free(&replay);
    trace_free(trace);
    source_free(source);
    buffer_free(&text);
}

static void try_tokens(const Source *source, const Machine *machine) {
    Diagnostics diagnostics = {0};
    TokenList tokens;
    if (tokens_read(machine->grammar, source, &tokens, &diagnostics)) {
        Run *run = run_input(machine, &tokens.input);
        check_recording(run);
        render(run);
    }
    tokens_free(&tokens);
    diagnostics_free(&diagnostics);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Buffer messages = {0};
    Diagnostics diagnostics = {0};
    Source *source = source_from_bytes("input", (const char *)data, size, &messages);
    Trace *trace = source ? trace_read(source, &diagnostics) : NULL;
    const Machine *machine = machine_number((int)(size % MACHINE_COUNT));
    if (trace)
        try_trace(trace, machine);
    else if (source)
        try_tokens(source, machine);
    if (source)
        diagnostics_format(&diagnostics, source, &messages);
    trace_free(trace);
    diagnostics_free(&diagnostics);
    source_free(source);
    buffer_free(&messages);
    return 0;
}
