#include "render/explain/explanation_json.h"

#include "core/explain/outcome.h"
#include "render/json.h"

static void put_readings(Buffer *out, const Machine *machine, const Explanation *explanation) {
    const Grammar *grammar = machine->grammar;
    json_t *inputs = json_array();
    IntVector tokens = {0};
    open_json(out, "examples", '[');
    for (int i = 0; i < explanation->reading_count; i++) {
        const Reading *reading = &explanation->readings[i];
        put_json_tree(out, NULL, grammar, &reading->phrase, tree_root(&reading->phrase));
        const int mark = tree_leaves(&reading->sentence, tree_root(&reading->sentence), &tokens);
        json_array_append_new(
            inputs, json_pack("{si so sb}", "conflict_at", mark, "tokens",
                              sentence_json(grammar, &tokens), "rejected",
                              outcome_of(machine, &reading->sentence).kind == OUTCOME_REJECTED));
    }
    close_json(out, ']');
    put_json_members(out, json_pack("{so}", "inputs", inputs));
    VECTOR_FREE(&tokens);
}

static json_t *lookahead_json(const Grammar *grammar, const LookaheadResult *analysis) {
    Word *tokens = NEW(Word, grammar->set_words);
    json_t *deciding = json_array();
    for (int action = 0; action < analysis->action_count; action++)
        for (int i = 0; i < analysis->extension_count; i++) {
            const Extension *extension = &analysis->extensions[i];
            if (extension->string.length == 0 ||
                !extension_deciding(grammar, extension, action, tokens))
                continue;
            json_t *next = json_array();
            BITSET_FOR_EACH (token, tokens, grammar->set_words)
                json_array_append_new(next, symbol_json(grammar, token));
            json_array_append_new(
                deciding,
                json_pack("{si so so}", "example", action, "tokens",
                          symbols_json(grammar, extension->string.tokens, extension->string.length),
                          "then", next));
        }
    free(tokens);
    return json_pack("{si so so*}", "k", analysis->k, "deciding", deciding, "deciding_is_sample",
                     analysis->is_sample ? json_true() : NULL);
}

static json_t *repetition_json(const Grammar *grammar, const Repetition *repetition) {
    const int lead = repetition->count - int_max(repetition->repeated, 1);
    return json_pack("{so so so}", "examples", numbers_json(repetition->readings, 2), "lead",
                     symbols_json(grammar, repetition->symbols, lead),
                     repetition->repeated > 0 ? "repeats" : "grows",
                     symbols_json(grammar, &repetition->symbols[lead], repetition->count - lead));
}

static json_t *undecided_json(const Grammar *grammar, const Explanation *explanation) {
    return json_pack(
        "{si sI s[s*s*] so*}", "lookahead_tried", explanation->lookahead, "steps",
        (json_int_t)explanation->steps, "proved", explanation->is_unbounded ? "no-k" : NULL,
        explanation->is_unambiguous ? "unambiguous" : NULL, "shared",
        explanation->repetition.count > 0 ? repetition_json(grammar, &explanation->repetition)
                                          : NULL);
}

void put_explanation_json(Buffer *out, const Explanation *explanation, const Machine *machine) {
    put_json_members(out, json_pack("{ss}", "verdict", verdict_name(explanation->verdict)));
    if (explanation->verdict == VERDICT_LOOKAHEAD)
        put_json_members(out, lookahead_json(machine->grammar, &explanation->analysis));
    if (explanation->verdict == VERDICT_UNDECIDED)
        put_json_members(out, undecided_json(machine->grammar, explanation));
    put_readings(out, machine->plain ? machine->plain : machine, explanation);
}

typedef struct {
    Buffer *out;
    const Machine *machine;
} Destination;

static void write_to(void *context, const Explanation *explanation) {
    const Destination *destination = context;
    put_explanation_json(destination->out, explanation, destination->machine);
}

void put_finding_explanation_json(Buffer *out, const Findings *findings, const Finding *finding,
                                  const Machine *machine) {
    finding_visit_explanation(findings, finding, write_to, &(Destination){out, machine});
}
