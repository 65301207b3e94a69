#include "render/edits/fixes.h"
#include "render/json.h"
#include "render/losses/losses_json.h"

static void json_sentences(Buffer *out, const char *name, const Grammar *grammar,
                           SentenceList list) {
    buffer_printf(out, ",\n   \"%s\": [", name);
    for (int i = 0; i < list.count; i++) {
        buffer_string(out, i > 0 ? ", " : "");
        json_sentence(out, grammar, &list.items[i]);
    }
    buffer_char(out, ']');
}

/* With the line ends that saving it gives; but JSON has no room for UTF-16. */
static void json_edited_text(Buffer *out, const Source *source, const Fix *fix) {
    Buffer text = {0}, saved = {0};
    fix_apply(fix, source, &text);
    source_encode(source, buffer_text(&text), text.length, &saved);
    escape_for_json(out, buffer_text(encoding_is_utf16(source->encoding) ? &text : &saved));
    buffer_free(&text);
    buffer_free(&saved);
}

static const char *edit_name(FixKind kind) {
    return kind == FIX_PRECEDENCE                           ? "precedence"
           : kind == FIX_ALGORITHM || kind == FIX_LOOKAHEAD ? "switch"
                                                            : "rules";
}

static void json_lines(Buffer *out, const char *name, const char *lines) {
    Buffer line = {0};
    buffer_printf(out, ", \"%s\": [", name);
    for (const char *at = lines; at && *at; at += line.length + 1) {
        buffer_truncate(&line, 0);
        buffer_append(&line, at, strcspn(at, "\n"));
        buffer_string(out, at > lines ? ", " : "");
        escape_for_json(out, line.data);
    }
    buffer_char(out, ']');
    buffer_free(&line);
}

static void json_fix(Buffer *out, const Grammar *grammar, const Fix *fix) {
    const Consequences *consequences = &fix->consequences;
    buffer_printf(out, ", \"edit\": \"%s\", \"title\": ", edit_name(fix->kind));
    escape_for_json(out, fix->title);
    buffer_printf(out, ", \"hides_loss\": %s", json_bool(consequences->hides_loss));
    buffer_printf(out, ", \"keeps_language\": %s", json_bool(fix->kind != FIX_LANGUAGE));
    buffer_printf(out, ", \"changes_actions\": %s", json_bool(fix->changes_actions));
    buffer_printf(out, ", \"safe\": %s", json_bool(fix->is_safe));
    json_lines(out, "review", fix->obstacle ? NULL : fix->concerns);
    if (fix->obstacle) {
        buffer_string(out, ", \"advice\": ");
        escape_for_json(out, fix->obstacle);
    }
    json_sentences(out, "lost", grammar,
                   consequences->has_two_parsers ? consequences->lost_by_lr1 : consequences->lost);
    if (consequences->has_two_parsers)
        json_sentences(out, "lalr_lost", grammar, consequences->lost);
    json_sentences(out, "gained", grammar, consequences->gained);
    json_sentences(out, "regrouped", grammar, consequences->regrouped);
    json_sentences(out, "restored", grammar, consequences->restored);
    json_sentences(
        out, "still_rejected", grammar,
        (SentenceList){&consequences->still_rejected, consequences->still_rejected.count > 0});
    buffer_string(out, ",\n   \"text\": ");
    if (fix->obstacle || fix->edit_count == 0)
        buffer_string(out, "null");
    else
        json_edited_text(out, grammar->source, fix);
}

void json_fixes(Buffer *out, const Fixes *fixes, int cause, int *count) {
    for (int i = 0; i < fixes->list.count; i++) {
        buffer_printf(out, "%s  {\"cause\": %d, \"number\": %d", (*count)++ > 0 ? ",\n" : "\n",
                      cause + 1, i + 1);
        json_fix(out, fixes->grammar, &fixes->list.items[i]);
        buffer_char(out, '}');
    }
}
