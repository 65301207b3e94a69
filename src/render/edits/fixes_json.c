#include "render/edits/fixes.h"
#include "render/json.h"

static json_t *sentences_json(const Grammar *grammar, SentenceList list) {
    json_t *sentences = json_array();
    for (int i = 0; i < list.count; i++)
        json_array_append_new(sentences, sentence_json(grammar, &list.items[i]));
    return sentences;
}

/* With the line ends that saving it gives; but JSON has no room for UTF-16. */
static json_t *edited_text_json(const Source *source, const Fix *fix) {
    Buffer text = {0}, saved = {0};
    fix_apply(fix, source, &text);
    source_encode(source, buffer_text(&text), text.length, &saved);
    json_t *value = text_json(buffer_text(encoding_is_utf16(source->encoding) ? &text : &saved));
    buffer_free(&text);
    buffer_free(&saved);
    return value;
}

static const char *edit_name(FixKind kind) {
    return kind == FIX_PRECEDENCE                           ? "precedence"
           : kind == FIX_ALGORITHM || kind == FIX_LOOKAHEAD ? "switch"
                                                            : "rules";
}

static json_t *lines_json(const char *text) {
    json_t *lines = json_array();
    Buffer line = {0};
    for (const char *at = text; at && *at; at += line.length + 1) {
        buffer_truncate(&line, 0);
        buffer_append(&line, at, strcspn(at, "\n"));
        json_array_append_new(lines, text_json(line.data));
    }
    buffer_free(&line);
    return lines;
}

static json_t *consequences_json(const Grammar *grammar, const Consequences *found) {
    const SentenceList rejected = {&found->still_rejected, found->still_rejected.count > 0};
    return json_pack(
        "{sb so so* so so so so}", "hides_loss", found->hides_loss, "lost",
        sentences_json(grammar, found->has_two_parsers ? found->lost_by_lr1 : found->lost),
        "lalr_lost", found->has_two_parsers ? sentences_json(grammar, found->lost) : NULL, "gained",
        sentences_json(grammar, found->gained), "regrouped",
        sentences_json(grammar, found->regrouped), "restored",
        sentences_json(grammar, found->restored), "still_rejected",
        sentences_json(grammar, rejected));
}

void put_fixes_json(Buffer *out, const Fixes *fixes, int cause) {
    for (int i = 0; i < fixes->list.count; i++) {
        const Fix *fix = &fixes->list.items[i];
        json_t *object =
            json_pack("{si si ss so sb sb sb so so*}", "cause", cause + 1, "number", i + 1, "edit",
                      edit_name(fix->kind), "title", text_json(fix->title), "keeps_language",
                      fix->kind < FIX_LANGUAGE, "changes_actions", fix->changes_actions, "safe",
                      fix->is_safe, "review", lines_json(fix->obstacle ? NULL : fix->concerns),
                      "advice", text_json(fix->obstacle));
        json_object_update_new(object,
                               consequences_json(fixes->machine->grammar, &fix->consequences));
        if (fix->consequences.input_count > 0)
            json_object_update_new(
                object, json_pack("{si si}", "inputs_lost", fix->consequences.inputs_lost,
                                  "inputs_regrouped", fix->consequences.inputs_regrouped));
        json_object_set_new(object, "text",
                            fix->obstacle || fix->edit_count == 0
                                ? json_null()
                                : edited_text_json(fixes->machine->grammar->source, fix));
        put_json(out, object);
    }
}
