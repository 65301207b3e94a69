/* A call is plain if it is a statement of its own, outside every `if`, loop and #if, and nothing
 * before it can leave the action. One of the file's macros counts as its body, where it has one
 * definition and no parameters. Any other mention is a doubt. */
#include "core/grammar/actions/control.h"

#include "core/grammar/actions/code.h"
#include "core/grammar/actions/defines.h"

static const char *const CALLS[] = {"yyerrok", "yyclearin", "YYACCEPT", "YYABORT", "YYERROR"};
enum { CALL_ERROK, CALL_CLEARIN, CALL_ACCEPT, CALL_ABORT, CALL_RAISE, NO_CALL };

typedef struct {
    Defines macros;
    Control *of_macros; /* by name */
} Reader;

static bool does_something(const Control *control) {
    return control->calls_errok || control->calls_clearin || control->ending || control->doubt;
}

static Control control_of_word(const Reader *reader, const char *word) {
    const int macro = interner_find(&reader->macros.names, word, word_length(word));
    int call = 0;
    while (call < NO_CALL && !word_is_among(word, CALLS[call]))
        call++;
    if (call == NO_CALL && macro >= 0)
        return reader->of_macros[macro];
    return (Control){call == CALL_ERROK, call == CALL_CLEARIN,
                     call == CALL_ACCEPT  ? CONTROL_ACCEPTS
                     : call == CALL_ABORT ? CONTROL_ABORTS
                     : call == CALL_RAISE ? CONTROL_RAISES
                                          : CONTROL_GOES_ON,
                     NULL};
}

/* What bears on recovery comes first. */
static const char *chief_call(const Control *control) {
    return control->calls_errok     ? CALLS[CALL_ERROK]
           : control->calls_clearin ? CALLS[CALL_CLEARIN]
           : control->ending        ? CALLS[CALL_ACCEPT + control->ending - CONTROL_ACCEPTS]
                                    : control->doubt;
}

static void add_doubt(Control *control, const char *call) {
    if (!control->doubt || call == CALLS[CALL_ERROK] || call == CALLS[CALL_CLEARIN])
        control->doubt = call ? call : control->doubt;
}

static Control control_of_text(const Reader *reader, const char *bare) {
    Control control = {0};
    bool starts_statement = true, may_have_left = false;
    int depth = 0, blocks = 0; /* of braces that hang on something, and of those that do not */
    for (const char *at = past_blanks(bare); *at && !control.ending;) {
        const size_t length = word_length(at);
        const char *next = past_blanks(at + (length ? length : 1));
        const Control own = length ? control_of_word(reader, at) : (Control){0};
        const bool is_plain =
            starts_statement && depth == 0 && !may_have_left && strchr(";}", *next);
        if (is_plain) {
            control.calls_errok |= own.calls_errok;
            control.calls_clearin |= own.calls_clearin;
            control.ending = own.ending;
        }
        add_doubt(&control, is_plain ? own.doubt : chief_call(&own));
        if (word_is_among(at, "yychar") && next[0] == '=' && next[1] != '=')
            add_doubt(&control, CALLS[CALL_CLEARIN]);
        if (word_is_among(at, "exit longjmp throw return"))
            add_doubt(&control, "exit");
        may_have_left |= *at == '#' || word_is_among(at, "return goto");
        if (*at == '{' && starts_statement && depth == 0)
            blocks++;
        else if (*at == '}' && depth == 0)
            blocks--;
        else
            depth += (*at == '{' || *at == '(') - (*at == '}' || *at == ')');
        starts_statement = strchr(";{}", *at) || (starts_statement && word_is_among(at, "do"));
        at = next;
    }
    return blocks >= 0 ? control : (Control){.doubt = chief_call(&control)};
}

/* A macro may use those that are defined after it, so this takes a few rounds. */
static bool study_macros(Reader *reader) {
    enum { ROUNDS = 4 };
    const Defines *macros = &reader->macros;
    int *definitions = NEW(int, macros->names.keys.count);
    bool any_steers = false;
    reader->of_macros = NEW(Control, macros->names.keys.count);
    for (int i = 0; i < macros->list.count; i++)
        definitions[macros->list.items[i].name]++;
    for (int round = 0; round < (any_steers ? ROUNDS : 1); round++)
        for (int i = 0; i < macros->list.count; i++) {
            const Define *macro = &macros->list.items[i];
            const Control own = control_of_text(reader, macro->body);
            any_steers |= does_something(&own);
            if (definitions[macro->name] == 1 && *macro->body != '(')
                reader->of_macros[macro->name] = own;
            else
                add_doubt(&reader->of_macros[macro->name], chief_call(&own));
        }
    free(definitions);
    return any_steers;
}

void find_controls(const Grammar *grammar, Rule *rules) {
    if (grammar->dialect != DIALECT_C)
        return;
    Reader reader = {defines_find(grammar), NULL};
    const bool has_macros = study_macros(&reader);
    for (Rule *rule = rules; rule < rules + grammar->rule_count; rule++) {
        const char *text = rule->action.text;
        if (!text || !(has_macros || strstr(text, "YY") || strstr(text, "yy")))
            continue;
        char *bare = code_bare(text);
        rule->control = control_of_text(&reader, bare);
        free(bare);
    }
    defines_free(&reader.macros);
    free(reader.of_macros);
}
