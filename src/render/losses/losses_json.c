#include "render/losses/losses_json.h"

#include "render/json.h"
#include "render/losses/sentence.h"

void json_sentence(Buffer *out, const Grammar *grammar, const IntVector *tokens) {
    json_symbols(out, grammar, tokens->items, tokens->count - 1);
}

/* By state before unit elimination, the states that it has become part of. */
static IntVector *find_heirs(const Machine *machine) {
    IntVector *heirs = NEW(IntVector, machine->plain->total_count);
    for (StateId id = 0; id < machine->state_count; id++)
        for (int i = 0; i < machine->combinations[id].member_count; i++)
            VECTOR_PUSH(&heirs[machine->combinations[id].members[i]], id);
    return heirs;
}

static void json_places(Buffer *out, const Grammar *grammar, const Loss *loss,
                        const IntVector *heirs) {
    const char *separator = "";
    for (const ChoicePlace *place = loss->places; place < loss->places + loss->place_count; place++)
        for (int i = 0; i < (heirs ? heirs[place->state].count : 1); i++) {
            buffer_printf(out, "%s[%d, ", separator,
                          heirs ? heirs[place->state].items[i] : place->state);
            escape_for_json(out, grammar->symbols[place->token].name);
            buffer_char(out, ']');
            separator = ", ";
        }
}

static void json_loss(Buffer *out, const Grammar *grammar, const Loss *loss,
                      const IntVector *heirs) {
    const LostSentence *example = loss->example;
    buffer_printf(out, "  {\"by\": \"%s\"", loss_kind_name(example->blame.by));
    if (example->blame.cause != NO_CAUSE)
        buffer_printf(out, ", \"cause\": %d", example->blame.cause + 1);
    if (example->is_ambiguous)
        buffer_printf(out, ", \"ambiguous\": [%d, %d]", example->tie.rules[0],
                      example->tie.rules[1]);
    if (loss->level > 0)
        buffer_printf(out, ", \"line\": %d", level_line(grammar, loss->level));
    buffer_printf(out, ", \"choice_at\": %d, \"rejected_at\": %d, \"tokens\": ",
                  example->departure.position, example->rejected_at);
    IntVector tokens = {0};
    postfix_tokens(&example->derivation, &tokens);
    json_sentence(out, grammar, &tokens);
    VECTOR_FREE(&tokens);
    buffer_string(out, ",\n   \"tree\": ");
    Tree tree = postfix_to_tree(grammar, &example->derivation, -1);
    json_tree(out, grammar, &tree, tree_child(&tree, tree_root(&tree), 0));
    tree_free(&tree);
    buffer_string(out, ",\n   \"places\": [");
    json_places(out, grammar, loss, heirs);
    buffer_string(out, "]}");
}

void json_losses(Buffer *out, const Losses *losses, const Machine *machine) {
    IntVector *heirs = machine->plain ? find_heirs(machine) : NULL;
    buffer_char(out, '[');
    for (int i = 0; i < losses->list.count; i++) {
        buffer_string(out, i > 0 ? ",\n" : "\n");
        json_loss(out, machine->grammar, &losses->list.items[i], heirs);
    }
    buffer_char(out, ']');
    for (StateId id = 0; heirs && id < machine->plain->total_count; id++)
        VECTOR_FREE(&heirs[id]);
    free(heirs);
}

void json_mistakings(Buffer *out, const Losses *losses) {
    const Grammar *grammar = losses->machine->grammar;
    buffer_char(out, '[');
    for (int i = 0; i < losses->mistakings.count; i++) {
        const Mistaking *mistaking = &losses->mistakings.items[i];
        buffer_printf(out, "%s\n  {\"keyword\": ", i > 0 ? "," : "");
        escape_for_json(out, grammar->symbols[mistaking->keyword].name);
        buffer_printf(out, ", \"meant_as\": \"%s\", \"at\": %d, \"tokens\": ",
                      mistaking->is_meant_as_name ? "name" : "keyword", mistaking->position);
        json_sentence(out, grammar, &mistaking->tokens);
        buffer_char(out, '}');
    }
    buffer_char(out, ']');
}
