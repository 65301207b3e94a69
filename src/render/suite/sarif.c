/* The format of code scanning: docs.oasis-open.org/sarif/sarif/v2.1.0. */
#include "core/base/unicode.h"

#include "core/base/builtin.h"
#include "render/json.h"
#include "render/suite/problems.h"

#include <ctype.h>

static json_t *rule_json(const char *id, const char *text) {
    return json_pack("{ss s{ss}}", "id", id, "shortDescription", "text", text);
}

void open_sarif(Buffer *out) {
    open_json(out, NULL, '{');
    put_json_members(out, json_pack("{ss ss}", "version", "2.1.0", "$schema",
                                    "https://json.schemastore.org/sarif-2.1.0.json"));
    open_json(out, "runs", '[');
    open_json(out, NULL, '{');
    put_json_members(
        out, json_pack("{s{s{ss ss s[ooo]}} ss}", "tool", "driver", "name", "Lanetrace", "version",
                       LANETRACE_VERSION, "rules",
                       rule_json("loss", "The parser rejects input that the rules derive"),
                       rule_json("conflict", "The parser has more than one action for a token"),
                       rule_json("file", "A fault in a file"), "columnKind", "unicodeCodePoints"));
    open_json(out, "results", '[');
}

void close_sarif(Buffer *out) {
    close_json(out, ']');
    close_json(out, '}');
    close_json(out, ']');
    close_json_report(out);
}

static json_t *artifact_json(const Source *source) {
    Buffer uri = {0};
    buffer_string(&uri, *source->path == '/' ? "file://" : "");
    for (const unsigned char *at = (const unsigned char *)source->path; *at; at++)
        buffer_printf(&uri, (*at < 0x80 && isalnum(*at)) || strchr("/-._~", *at) ? "%c" : "%%%02X",
                      *at);
    json_t *artifact = json_pack("{ss}", "uri", buffer_text(&uri));
    buffer_free(&uri);
    return artifact;
}

/* The very end of a file is on a line of its own. */
static void add_place(json_t *region, const char *line_key, const char *column_key,
                      const Source *source, int offset) {
    int line = source_line_of(source, offset), column = 1;
    uint32_t code = 0;
    for (int at = source_line(source, line).offset; at < offset; column++)
        at += (int)utf8_decode(source->text + at, (size_t)(source->length - at), &code);
    json_object_update_new(region, json_pack("{si si}", line_key, line + (code == '\n'), column_key,
                                             code == '\n' ? 1 : column));
}

static json_t *region_json(const Source *source, Location location) {
    json_t *region = json_object();
    add_place(region, "startLine", "startColumn", source, int_max(location.offset, 0));
    add_place(region, "endLine", "endColumn", source,
              int_max(location.offset, 0) + location.length);
    return region;
}

/* A message must double its braces, and escape what would make a link. */
static json_t *message_json(const char *text) {
    Buffer escaped = {0};
    for (; *text; text++) {
        buffer_string(&escaped, *text == '{'          ? "{"
                                : *text == '}'        ? "}"
                                : strchr("[]", *text) ? "\\"
                                                      : "");
        buffer_char(&escaped, *text);
    }
    json_t *message = json_pack("{so}", "text", text_json(buffer_text(&escaped)));
    buffer_free(&escaped);
    return message;
}

static json_t *result_json(const char *rule, const char *level, const Diagnostic *diagnostic,
                           const Source *source) {
    return json_pack("{ss ss so s[{s{so so}}]}", "ruleId", rule, "level", level, "message",
                     message_json(diagnostic->message), "locations", "physicalLocation",
                     "artifactLocation", artifact_json(source), "region",
                     region_json(source, diagnostic->location));
}

void put_sarif_diagnostics(Buffer *out, const Diagnostics *diagnostics, const Source *source) {
    for (int i = 0; i < diagnostics->list.count; i++)
        if (diagnostic_is_shown(diagnostics, i) &&
            diagnostics->list.items[i].severity != SEVERITY_NOTE)
            put_json(out, result_json("file", severity_name(diagnostics->list.items[i].severity),
                                      &diagnostics->list.items[i], source));
}

static json_t *fix_json(const Source *source, const Fix *fix) {
    json_t *replacements = json_array();
    const bool has_returns =
        source->saved && memchr(source->saved, '\r', (size_t)source->saved_length);
    for (int i = 0; i < fix->edit_count; i++) {
        Buffer text = {0};
        for (const char *at = fix->edits[i].text; *at; at++)
            buffer_printf(&text, *at == '\n' && has_returns ? "\r%c" : "%c", *at);
        json_array_append_new(replacements,
                              json_pack("{so s{so}}", "deletedRegion",
                                        region_json(source, fix->edits[i].location),
                                        "insertedContent", "text", text_json(buffer_text(&text))));
        buffer_free(&text);
    }
    return json_pack("{so s[{so so}]}", "description", message_json(fix->title), "artifactChanges",
                     "artifactLocation", artifact_json(source), "replacements", replacements);
}

void put_sarif_problem(Buffer *out, const Problem *problem, const Fixes *fixes) {
    const Source *source = problem->losses->machine->grammar->source;
    Diagnostics warning = {0};
    diagnose_problem(&warning, problem);
    json_t *result =
        result_json(problem->loss ? "loss" : "conflict",
                    problem->loss && problem->sentence->is_asked_for ? "note" : "warning",
                    warning.list.items, source);
    json_t *safe = json_array();
    for (int i = 0; fixes && i < fixes->list.count; i++)
        if (fixes->list.items[i].is_safe && fixes->list.items[i].edit_count > 0)
            json_array_append_new(safe, fix_json(source, &fixes->list.items[i]));
    if (json_array_size(safe) > 0)
        json_object_set(result, "fixes", safe);
    json_decref(safe);
    put_json(out, result);
    diagnostics_free(&warning);
}
