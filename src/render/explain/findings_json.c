#include "render/explain/findings_json.h"

#include "core/base/unicode.h"
#include "core/explain/hazards.h"
#include "core/lr/build.h"

static const char *json_bool(bool value) {
    return value ? "true" : "false";
}

static void json_symbols(Buffer *out, const Grammar *grammar, const SymbolId *symbols, int count) {
    buffer_char(out, '[');
    for (int i = 0; i < count; i++) {
        buffer_string(out, i > 0 ? ", " : "");
        escape_for_json(out, grammar->symbols[symbols[i]].name);
    }
    buffer_char(out, ']');
}

static void json_tree(Buffer *out, const Grammar *grammar, const Tree *tree) {
    for (TreeWalk walk = tree_walk(tree, tree_root(tree)); tree_walk_next(&walk);) {
        const TreeNode *node = &tree->nodes.items[walk.node];
        if (walk.visit == VISIT_ENTER && node->rule == NO_RULE)
            escape_for_json(out, grammar->symbols[node->symbol].name);
        else if (walk.visit == VISIT_ENTER)
            buffer_printf(out, "{\"rule\": %d, \"children\": [", node->rule);
        else if (walk.visit == VISIT_LEAVE)
            buffer_printf(out, "%s%s", node->rule == NO_RULE ? "" : "]}", walk.is_last ? "" : ", ");
    }
}

static void json_readings(Buffer *out, const Grammar *grammar, const Explanation *explanation) {
    buffer_string(out, ",\n   \"examples\": [");
    for (int i = 0; i < explanation->reading_count; i++) {
        buffer_string(out, i > 0 ? ",\n                " : "");
        json_tree(out, grammar, &explanation->readings[i].phrase);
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

static void json_finding(Buffer *out, const Findings *findings, const Finding *finding,
                         const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    const Explanation *explanation = finding->explanation;
    buffer_printf(out, "  {\"state\": %d, \"token\": ", finding->state);
    escape_for_json(out, grammar->symbols[finding->token].name);
    buffer_printf(out, ", \"shift\": %s, \"rules\": [", json_bool(finding->shift));
    for (int i = 0; i < finding->rule_count; i++)
        buffer_printf(out, "%s%d", i > 0 ? ", " : "", finding->rules[i]);
    buffer_printf(out, "], \"cause\": %d, \"remains\": %s, \"verdict\": \"%s\"", finding->cause + 1,
                  json_bool(finding_remains(findings, finding, machine)),
                  verdict_name(explanation->verdict));
    if (explanation->verdict == VERDICT_LOOKAHEAD)
        json_deciding(out, grammar, &explanation->analysis);
    if (explanation->verdict == VERDICT_UNDECIDED)
        buffer_printf(out, ", \"lookahead_tried\": %d, \"steps\": %lld", explanation->lookahead,
                      explanation->steps);
    json_readings(out, grammar, explanation);
    buffer_char(out, '}');
}

void render_findings_json(Buffer *out, const Findings *findings, const Machine *machine) {
    const Expectation expectation = expectation_check(machine);
    buffer_printf(out,
                  "{\"format\": 1, \"algorithm\": \"%s\", \"shift_reduce\": %d, "
                  "\"reduce_reduce\": %d, \"as_expected\": %s,\n \"findings\": [",
                  algorithm_name(machine->algorithm), expectation.shift_reduce.found,
                  expectation.reduce_reduce.found, json_bool(expectation_is_met(expectation)));
    for (int i = 0; i < findings->count; i++) {
        buffer_string(out, i > 0 ? ",\n" : "\n");
        json_finding(out, findings, &findings->list[i], machine);
    }
    buffer_string(out, "]}\n");
}
