#include "render/json.h"
#include "render/names.h"
#include "render/run/errors.h"
#include "render/run/guess.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

static const Option options[] = {
    {"json", 0, NULL, "print the tokens as JSON"},

    {0},
};

typedef struct {
    const Source *input;
    bool wants_json;
    Buffer json;
    Diagnostics diagnostics;
    IntVector guessed_lines; /* of the scanner; each is told of once */
    Location last;           /* the token before */
    SourcePlace place;
} Lister;

static void tell_of_guess(Lister *lister, const Scanner *scanner, const Lexeme *lexeme) {
    const int line = code_line(&scanner->program, lexeme->guess.node);
    for (int i = 0; i < lister->guessed_lines.count; i++)
        if (lister->guessed_lines.items[i] == line)
            return;
    VECTOR_PUSH(&lister->guessed_lines, line);
    diagnose_guess(&lister->diagnostics, scanner, lexeme);
}

static void list_token(void *context, const Scanning *scanning, const Lexeme *lexeme) {
    Lister *lister = context;
    const Grammar *grammar = scanning->scanner->grammar;
    source_move_place(lister->input, &lister->place, lexeme->extent.offset);
    const int line = lister->place.line, column = lister->place.column;
    lister->last = lexeme->extent;
    if (lexeme->guess.node)
        tell_of_guess(lister, scanning->scanner, lexeme);
    if (lister->wants_json) {
        put_json(&lister->json,
                 json_pack("{so so si si si sb}", "name", symbol_json(grammar, lexeme->token),
                           "text",
                           bytes_json(scanning_text(scanning, lexeme), (size_t)lexeme->text.length),
                           "line", line, "column", column, "rule", lexeme->rule_line, "guessed",
                           lexeme->guess.node != NULL));
        flush_json(&lister->json, stdout);
        return;
    }
    enum { TOKEN_COLUMN = 10, TEXT_COLUMN = 34 };
    Arena arena = {0};
    Text text = {0};
    text_add(&text, STYLE_DIM, "%d:%d ", line, column);
    text_pad(&text, TOKEN_COLUMN);
    if (lexeme->token == SYMBOL_UNDEFINED)
        text_add(&text, STYLE_BAD, "(no token)");
    else
        text_symbol(&text, grammar, lexeme->token);
    const char *value =
        lexeme_value(&grammar->symbols[lexeme->token], lister->input, lexeme, &arena);
    if (value) {
        text_pad(&text, TEXT_COLUMN);
        text_add(&text, STYLE_PLAIN, " %s", value);
    }
    if (lexeme->guess.node)
        text_add(&text, STYLE_WARNING, "  (a guess)");
    text_newline(&text);
    console_print(&text);
    text_free(&text);
    arena_free(&arena);
}

static Status scan(const Arguments *arguments, const Machine *machine, const Source *input) {
    Lister lister = {input, .wants_json = arguments_value(arguments, "json") != NULL};
    if (lister.wants_json) {
        open_json_report(&lister.json);
        open_json(&lister.json, "tokens", '[');
    }
    const TextParse parse =
        text_parse(machine, input, (TextAim){.observe = list_token, .context = &lister});
    if (lister.wants_json) {
        close_json(&lister.json, ']');
        close_json_report(&lister.json);
        console_write(&lister.json);
    }
    diagnose_early_end(&lister.diagnostics, machine->grammar->scanner, input, &parse.last);
    if (parse.failure)
        diagnose_error(&lister.diagnostics, lister.last, "the scanner %s", parse.failure);
    console_diagnose(&lister.diagnostics, input);
    diagnostics_free(&lister.diagnostics);
    VECTOR_FREE(&lister.guessed_lines);
    buffer_free(&lister.json);
    return parse.failure ? STATUS_TROUBLE : STATUS_OK;
}

static Status run(const Arguments *arguments) {
    Loaded loaded;
    Source *input = load_machine(arguments, &loaded) && load_scanner(arguments, &loaded)
                        ? load_input(arguments->operands.items[0])
                        : NULL;
    const Status status = input ? scan(arguments, loaded.machine, input) : STATUS_TROUBLE;
    source_free(input);
    loaded_free(&loaded);
    return status;
}

const Subcommand scan_subcommand = {"scan",
                                    "[--json] GRAMMAR FILE",
                                    "list the tokens that the grammar's scanner makes of a file",
                                    options,
                                    1,
                                    1,
                                    run};
