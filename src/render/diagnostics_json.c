#include "render/diagnostics_json.h"

json_t *diagnostics_json(const Diagnostics *diagnostics, const Source *source) {
    json_t *list = json_array();
    for (int i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *entry = &diagnostics->list.items[i];
        const int offset = entry->location.offset;
        if (diagnostic_is_shown(diagnostics, i))
            json_array_append_new(
                list,
                json_pack("{ss so? so? so}", "severity", severity_name(entry->severity), "line",
                          offset < 0 ? NULL : json_integer(source_line_of(source, offset)),
                          "column",
                          offset < 0 ? NULL : json_integer(source_column_of(source, offset)),
                          "message", text_json(entry->message)));
    }
    return list;
}
