#include "core/derive/repair/repair.h"
#include "core/emit/describe.h"
#include "core/grammar/actions/code.h"
#include "core/run/errors/messages.h"

enum { PLAN_LENGTH = 32 };

static void describe_messages(Emitter *emitter) {
    const Declarations *declarations = emitter->grammar->declarations;
    if (declarations->example_count == 0)
        return;
    emitter_need(emitter, "examples", "%error", declarations->examples[0].location);
    if (setting_equal(emitter->grammar, "parse.recovery", "lr1"))
        diagnose_error(emitter->diagnostics, declarations->examples[0].location,
                       "%%error cannot be used with LR(1) recovery, which words its own messages");
    ErrorMessages messages = error_messages_find(emitter->machine, emitter->diagnostics);
    for (int i = 0; i < messages.count; i++) {
        Record *record = record_append(emitter->model, "error_messages");
        record_number(record, "state", messages.items[i].state);
        record_number(record, "token", messages.items[i].token);
        record_text(record, "text", messages.items[i].example->message);
    }
    VECTOR_FREE(&messages);
}

static void describe_insertions(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    Insertions insertions = insertions_find(emitter->machine, true);
    int *codes = ARENA_NEW(emitter->arena, int, grammar->token_count);
    for (int i = 0; i < insertions.tokens.count; i++) {
        const SymbolId id = insertions.tokens.items[i];
        const Symbol *token = &grammar->symbols[id];
        codes[id] = emitter->is_class ? id : token->code;
        if (!token->maker.text)
            continue;
        Record *maker = record_append(emitter->model, "error_tokens");
        record_number(maker, "symbol", id);
        record_text(maker, "type", token->type);
        emitter_lookahead_code(emitter, maker, "code", token->maker, id);
    }
    VECTOR_PUSH(&insertions.tokens, 0);
    record_numbers(emitter->model, "insertable",
                   ARENA_COPY(emitter->arena, insertions.tokens.items, insertions.tokens.count),
                   insertions.tokens.count);
    record_numbers(emitter->model, "inserted_code", codes, grammar->token_count);
    record_numbers(emitter->model, "completion",
                   ARENA_COPY(emitter->arena, insertions.completion, emitter->machine->state_count),
                   emitter->machine->state_count);
    insertions_free(&insertions);
}

static bool uses_scanner_state(const Code *code, Diagnostics *diagnostics) {
    static const char *const names[] = {"yytext", "yylineno", "yyleng"};
    char *bare = code->text ? code_bare(code->text) : NULL;
    const char *found = NULL;
    for (int i = 0; bare && i < COUNT_OF(names); i++)
        found = text_has_word(bare, names[i]) ? names[i] : found;
    if (found)
        diagnose_warning(
            diagnostics, "other",
            (Location){code->location.offset + (int)(strstr(bare, found) - bare),
                       (int)strlen(found)},
            "to repair an error the parser reads ahead, so %s then belongs to a later token; use "
            "%%locations and the tokens' values",
            found);
    free(bare);
    return found != NULL;
}

static void warn_of_reading_ahead(const Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    bool has_warned = false;
    for (RuleId rule = 0; rule < grammar->rule_count && !has_warned; rule++)
        has_warned = uses_scanner_state(&grammar->rules[rule].action, emitter->diagnostics);
    for (int i = grammar->declarations->block_count - 1; i >= 0 && !has_warned; i--)
        has_warned =
            uses_scanner_state(&grammar->declarations->blocks[i].code, emitter->diagnostics);
}

static void describe_repair(Emitter *emitter) {
    static const struct {
        const char *name;
        int value;
    } LIMITS[] = {{"repair_shifts", REPAIR_SHIFTS},
                  {"repair_cost", REPAIR_COST},
                  {"repair_attempts", REPAIR_ATTEMPTS},
                  {"repair_steps", REPAIR_STEPS},
                  {"repair_completion", REPAIR_COMPLETION},
                  {"repair_height", REPAIR_HEIGHT},
                  {"plan_length", PLAN_LENGTH}};
    const Setting *setting = setting_equal(emitter->grammar, "parse.recovery", "repair");
    if (!setting)
        return;
    emitter_need_setting(emitter, "repair", setting);
    if (emitter->grammar->extensions || emitter->tables->choices.count > 0)
        diagnose_error(
            emitter->diagnostics, setting->location,
            "parse.recovery repair does not support oracles, generic tokens, tree building or more "
            "than one token of lookahead");
    record_number(emitter->model, "repair_window", grammar_repair_window(emitter->grammar));
    record_number(emitter->model, "names", 1);
    record_number(emitter->model, "planned",
                  emitter->options->scheme != TABLES_CODE && !emitter->grammar->extensions);
    for (int i = 0; i < COUNT_OF(LIMITS); i++)
        record_number(emitter->model, LIMITS[i].name, LIMITS[i].value);
    describe_insertions(emitter);
    if (grammar_repair_window(emitter->grammar) > 1)
        warn_of_reading_ahead(emitter);
}

void describe_errors(Emitter *emitter) {
    describe_messages(emitter);
    describe_repair(emitter);
    record_number(
        emitter->model, "worded",
        !record_find(emitter->model, "custom_errors") &&
            (record_find(emitter->model, "repair") || record_find(emitter->model, "examples")));
}
