#include "render/explain/explanation_json.h"

#include "core/explain/outcome.h"
#include "render/json.h"

static void json_readings(Buffer *out, const Machine *machine, const Explanation *explanation) {
    const Grammar *grammar = machine->grammar;
    buffer_string(out, ",\n   \"examples\": [");
    for (int i = 0; i < explanation->reading_count; i++) {
        buffer_string(out, i > 0 ? ",\n                " : "");
        const Tree *phrase = &explanation->readings[i].phrase;
        json_tree(out, grammar, phrase, tree_root(phrase));
    }
    buffer_string(out, "],\n   \"inputs\": [");
    IntVector tokens = {0};
    for (int i = 0; i < explanation->reading_count; i++) {
        const Tree *sentence = &explanation->readings[i].sentence;
        const int mark = tree_leaves(sentence, tree_root(sentence), &tokens);
        buffer_printf(out, "%s{\"conflict_at\": %d, \"tokens\": ", i > 0 ? ", " : "", mark);
        json_symbols(out, grammar, tokens.items, tokens.count - 1);
        buffer_printf(out, ", \"rejected\": %s}",
                      json_bool(outcome_of(machine, sentence).kind == OUTCOME_REJECTED));
    }
    buffer_char(out, ']');
    VECTOR_FREE(&tokens);
}

static void json_deciding(Buffer *out, const Grammar *grammar, const LookaheadResult *analysis) {
    Word *tokens = NEW(Word, grammar->set_words);
    IntVector next = {0};
    const char *separator = "";
    buffer_printf(out, ", \"k\": %d,\n   \"deciding\": [", analysis->k);
    for (int action = 0; action < analysis->action_count; action++)
        for (int i = 0; i < analysis->extension_count; i++) {
            const Extension *extension = &analysis->extensions[i];
            if (extension->string.length == 0 ||
                !extension_deciding(grammar, extension, action, tokens))
                continue;
            next.count = 0;
            BITSET_FOR_EACH (token, tokens, grammar->set_words)
                VECTOR_PUSH(&next, token);
            buffer_printf(out, "%s{\"example\": %d, \"tokens\": ", separator, action);
            json_symbols(out, grammar, extension->string.tokens, extension->string.length);
            buffer_string(out, ", \"then\": ");
            json_symbols(out, grammar, next.items, next.count);
            buffer_char(out, '}');
            separator = ", ";
        }
    buffer_printf(out, "]%s", analysis->is_sample ? ", \"deciding_is_sample\": true" : "");
    VECTOR_FREE(&next);
    free(tokens);
}

static void json_repetition(Buffer *out, const Grammar *grammar, const Repetition *repetition) {
    const int lead = repetition->count - int_max(repetition->repeated, 1);
    buffer_printf(out,
                  ",\n   \"shared\": {\"examples\": [%d, %d], \"lead\": ", repetition->readings[0],
                  repetition->readings[1]);
    json_symbols(out, grammar, repetition->symbols, lead);
    buffer_printf(out, ", \"%s\": ", repetition->repeated > 0 ? "repeats" : "grows");
    json_symbols(out, grammar, &repetition->symbols[lead], repetition->count - lead);
    buffer_char(out, '}');
}

static void json_undecided(Buffer *out, const Grammar *grammar, const Explanation *explanation) {
    const bool no_k = explanation->is_unbounded, unambiguous = explanation->is_unambiguous;
    buffer_printf(out, ", \"lookahead_tried\": %d, \"steps\": %lld, \"proved\": [%s%s%s]",
                  explanation->lookahead, explanation->steps, no_k ? "\"no-k\"" : "",
                  no_k && unambiguous ? ", " : "", unambiguous ? "\"unambiguous\"" : "");
    if (explanation->repetition.count > 0)
        json_repetition(out, grammar, &explanation->repetition);
}

void json_explanation(Buffer *out, const Explanation *explanation, const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    buffer_printf(out, ", \"verdict\": \"%s\"", verdict_name(explanation->verdict));
    if (explanation->verdict == VERDICT_LOOKAHEAD)
        json_deciding(out, grammar, &explanation->analysis);
    if (explanation->verdict == VERDICT_UNDECIDED)
        json_undecided(out, grammar, explanation);
    json_readings(out, machine->plain ? machine->plain : machine, explanation);
}

typedef struct {
    Buffer *out;
    const Machine *machine;
} Destination;

static void write_to(void *context, const Explanation *explanation) {
    const Destination *destination = context;
    json_explanation(destination->out, explanation, destination->machine);
}

void json_explanation_of(Buffer *out, const Findings *findings, const Finding *finding,
                         const Machine *machine) {
    finding_visit_explanation(findings, finding, write_to, &(Destination){out, machine});
}
