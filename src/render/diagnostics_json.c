#include "render/diagnostics_json.h"

#include "render/json.h"

void json_diagnostics(Buffer *out, const Diagnostics *diagnostics, const Source *source) {
    buffer_string(out, "\"diagnostics\": [");
    for (int i = 0, count = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *entry = &diagnostics->list.items[i];
        const int offset = entry->location.offset;
        if (!diagnostic_is_shown(diagnostics, i))
            continue;
        buffer_printf(out, "%s\n  {\"severity\": \"%s\", ", count++ ? "," : "",
                      severity_name(entry->severity));
        if (offset < 0)
            buffer_string(out, "\"line\": null, \"column\": null");
        else
            buffer_printf(out, "\"line\": %d, \"column\": %d", source_line_of(source, offset),
                          source_column_of(source, offset));
        buffer_string(out, ", \"message\": ");
        escape_for_json(out, entry->message);
        buffer_char(out, '}');
    }
    buffer_char(out, ']');
}
