#include "render/edits/changes.h"
#include "render/json.h"

/* Bison's come first, and those of ltyacc's parser that it shares are not repeated. */
static json_t *changes_json(const EditEffects *effects, ChangeKind first, ChangeKind last) {
    json_t *sentences = json_array();
    for (int parser = 0; parser < effects->count; parser++)
        for (ChangeKind kind = first; kind <= last; kind++) {
            const Difference *difference = &effects->parsers[parser].difference;
            const Grammar *grammar = difference->correspondence.grammars[change_version(kind)];
            for (int i = 0; i < difference->changes[kind].count; i++) {
                const IntVector *tokens = &difference->changes[kind].items[i].tokens;
                if (parser == 0 || !difference_has(&effects->parsers[0].difference, kind, tokens))
                    json_array_append_new(sentences, sentence_json(grammar, tokens));
            }
        }
    return sentences;
}

static json_t *conflicts_json(const NamedConflicts *conflicts) {
    json_t *names = json_array();
    for (int i = 0; i < conflicts->count; i++)
        json_array_append_new(names, text_json(conflicts->items[i].name));
    return names;
}

static json_t *result_json(const RecoveryResult *result) {
    return json_pack("{sb si si si}", "finished", result->ending == STEP_ACCEPT, "messages",
                     result->messages, "silent_errors", result->silent_errors, "lost_tokens",
                     result->lost);
}

static json_t *recovery_json(const ParserEffects *effects) {
    const RecoveryChange *change = &effects->recovery;
    if (!change->is_shown)
        return NULL;
    return json_pack(
        "{so so so}", "tokens",
        sentence_json(effects->difference.machines[VERSION_NEW]->grammar, &change->tokens), "old",
        result_json(&change->results[VERSION_OLD]), "new",
        result_json(&change->results[VERSION_NEW]));
}

static json_t *effects_json(const EditEffects *effects) {
    const ParserEffects *first = &effects->parsers[0],
                        *last = &effects->parsers[effects->count - 1];
    const bool is_same = first->difference.is_proved_same && last->difference.is_proved_same &&
                         first->recovery.is_proved_same && last->recovery.is_proved_same;
    return json_pack("{so so so so so so so*}", "same",
                     is_same || edit_changes_sentences(effects) || edit_changes_recovery(effects)
                         ? json_boolean(is_same)
                         : json_null(),
                     "lost", changes_json(effects, CHANGE_LOST, CHANGE_REMOVED), "gained",
                     changes_json(effects, CHANGE_RESTORED, CHANGE_ADDED), "regrouped",
                     changes_json(effects, CHANGE_REGROUPED, CHANGE_REGROUPED), "conflicts_went",
                     conflicts_json(&first->conflicts.went), "conflicts_appeared",
                     conflicts_json(&first->conflicts.appeared), "recovery",
                     recovery_json(first->recovery.is_shown ? first : last));
}

void put_changes_json(Buffer *out, const EditEffects *effects, bool changes_inputs) {
    json_t *report = effects_json(effects);
    if (changes_inputs)
        json_object_set_new(report, "same", json_false());
    for (int i = 0; i < effects->count && effects->count > 1; i++)
        json_object_set_new(report, i == 0 ? "bison" : "ltyacc",
                            effects_json(&(EditEffects){{effects->parsers[i]}, 1}));
    put_json_members(out, report);
}
