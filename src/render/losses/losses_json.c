#include "render/losses/losses_json.h"

#include "core/run/text/text_parse.h"
#include "render/losses/sentence.h"

/* By state before unit elimination, the states that it has become part of. */
static IntVector *find_heirs(const Machine *machine) {
    IntVector *heirs = NEW(IntVector, machine->plain->total_count);
    for (StateId id = 0; id < machine->state_count; id++)
        for (int i = 0; i < machine->combinations[id].member_count; i++)
            VECTOR_PUSH(&heirs[machine->combinations[id].members[i]], id);
    return heirs;
}

static json_t *places_json(const Grammar *grammar, const Loss *loss, const IntVector *heirs) {
    json_t *places = json_array();
    for (const ChoicePlace *place = loss->places; place < loss->places + loss->place_count; place++)
        for (int i = 0; i < (heirs ? heirs[place->state].count : 1); i++)
            json_array_append_new(
                places, json_pack("[io]", heirs ? heirs[place->state].items[i] : place->state,
                                  symbol_json(grammar, place->token)));
    return places;
}

static json_t *wording_json(const Machine *machine, const IntVector *tokens) {
    Wording wording = {0};
    json_t *text = text_of_sentence(machine, tokens, &wording)
                       ? bytes_json(buffer_text(&wording.text), wording.text.length)
                       : json_null();
    wording_free(&wording);
    return text;
}

static void put_loss(Buffer *out, const Machine *machine, const Loss *loss,
                     const IntVector *heirs) {
    const Grammar *grammar = machine->grammar;
    const LostSentence *example = loss->example;
    IntVector tokens = {0};
    postfix_tokens(&example->derivation, &tokens);
    Tree tree = postfix_to_tree(grammar, &example->derivation, -1);
    open_json(out, NULL, '{');
    put_json_members(
        out,
        json_pack("{ss so* so* so* si si so so}", "by", loss_kind_name(example->blame.by), "cause",
                  example->blame.cause == NO_CAUSE ? NULL : json_integer(example->blame.cause + 1),
                  "ambiguous", example->is_ambiguous ? numbers_json(example->tie.rules, 2) : NULL,
                  "line", loss->level > 0 ? json_integer(level_line(grammar, loss->level)) : NULL,
                  "choice_at", example->departure.position, "rejected_at", example->rejected_at,
                  "tokens", sentence_json(grammar, &tokens), "places",
                  places_json(grammar, loss, heirs)));
    put_json_members(out, json_pack("{so}", "text", wording_json(machine, &tokens)));
    put_json_tree(out, "tree", grammar, &tree, tree_child(&tree, tree_root(&tree), 0));
    close_json(out, '}');
    tree_free(&tree);
    VECTOR_FREE(&tokens);
}

void put_losses_json(Buffer *out, const char *key, const Losses *losses, const Machine *machine) {
    IntVector *heirs = machine->plain ? find_heirs(machine) : NULL;
    open_json(out, key, '[');
    for (int i = 0; i < losses->list.count; i++)
        put_loss(out, machine, &losses->list.items[i], heirs);
    close_json(out, ']');
    for (StateId id = 0; heirs && id < machine->plain->total_count; id++)
        VECTOR_FREE(&heirs[id]);
    free(heirs);
}

json_t *mistakings_json(const Losses *losses) {
    const Grammar *grammar = losses->machine->grammar;
    json_t *list = json_array();
    for (int i = 0; i < losses->mistakings.count; i++) {
        const Mistaking *mistaking = &losses->mistakings.items[i];
        json_array_append_new(list, json_pack("{so ss si so}", "keyword",
                                              symbol_json(grammar, mistaking->keyword), "meant_as",
                                              mistaking->is_meant_as_name ? "name" : "keyword",
                                              "at", mistaking->position, "tokens",
                                              sentence_json(grammar, &mistaking->tokens)));
    }
    return list;
}
