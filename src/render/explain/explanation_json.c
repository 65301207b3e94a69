#include "render/explain/explanation_json.h"

#include "render/json.h"

static void json_readings(Buffer *out, const Grammar *grammar, const Explanation *explanation) {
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
        buffer_char(out, '}');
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
    buffer_char(out, ']');
    VECTOR_FREE(&next);
    free(tokens);
}

void json_explanation(Buffer *out, const Explanation *explanation, const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    buffer_printf(out, ", \"verdict\": \"%s\"", verdict_name(explanation->verdict));
    if (explanation->verdict == VERDICT_LOOKAHEAD)
        json_deciding(out, grammar, &explanation->analysis);
    if (explanation->verdict == VERDICT_UNDECIDED)
        buffer_printf(out, ", \"lookahead_tried\": %d, \"steps\": %lld", explanation->lookahead,
                      explanation->steps);
    json_readings(out, grammar, explanation);
}
