#include "run_support.h"

#include "core/run/expected.h"
#include "core/run/interpret.h"
#include "core/run/tokens.h"
#include "fixtures.h"
#include "render/run/narration.h"

Run *run_words(const Machine *machine, const char *words) {
    Buffer problem = {0};
    Diagnostics diagnostics = {0};
    TokenList tokens;
    Source *source = source_from_bytes("tokens", words, strlen(words), &problem);
    if (!tokens_read(machine->grammar, source, &tokens, &diagnostics))
        abort();
    Run *run = run_input(machine, &tokens.input);
    tokens_free(&tokens);
    source_free(source);
    return run;
}

static SymbolId plausible_token(const Machine *machine, const Input *input, uint64_t *random) {
    Run *run = run_input(machine, input);
    Terminals expected = {0};
    int step = 0;
    while (step + 1 < run->steps.count && run->steps.items[step].position < input->count)
        step++;
    run_expected(run, step, &expected);
    SymbolId token =
        expected.count ? expected.items[draw_below(random, expected.count)].token : SYMBOL_END;
    VECTOR_FREE(&expected);
    run_free(run);
    return token;
}

Input random_input(const Machine *machine, uint64_t *random) {
    enum { LONGEST = 12, FIRST_OWN = SYMBOL_UNDEFINED + 1 };
    int own_tokens = machine->grammar->token_count - FIRST_OWN;
    Input input = {0};
    while (input.count < LONGEST && own_tokens > 0) {
        SymbolId token = draw_below(random, LONGEST) ? plausible_token(machine, &input, random)
                                                     : FIRST_OWN + draw_below(random, own_tokens);
        if (token == SYMBOL_END)
            break;
        VECTOR_PUSH(&input, input_token(token));
    }
    return input;
}

Trace *trace_from_text(const char *text, size_t length, Buffer *messages) {
    Buffer problem = {0};
    Diagnostics diagnostics = {0};
    Source *source = source_from_bytes("trace", text, length, &problem);
    Trace *trace = trace_read(source, &diagnostics);
    if (messages)
        diagnostics_format(&diagnostics, source, messages);
    diagnostics_free(&diagnostics);
    source_free(source);
    return trace;
}

Trace *trace_of_run(const Run *run) {
    Buffer text = {0};
    trace_write(run, &text);
    Trace *trace = trace_from_text(text.data, text.length, NULL);
    buffer_free(&text);
    return trace;
}

static const char *without_newline(Text *text) {
    char *printed = (char *)fixture_print(text);
    printed[strcspn(printed, "\n")] = '\0';
    return printed;
}

const char *spell_steps(const Run *run) {
    Text text = {0};
    for (int step = 0; step < run->steps.count; step++) {
        text_add(&text, STYLE_PLAIN, "%s", step ? "; " : "");
        text_step(&text, run, step);
    }
    return without_newline(&text);
}

const char *spell_narration(const Run *run, int step) {
    Text text = {0};
    render_narration(&text, run, step);
    return without_newline(&text);
}
