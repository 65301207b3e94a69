/* The table command, which writes CSV and Markdown. */
#include "core/base/output.h"
#include "render/table/table.h"
#include "tui/startup/console.h"
#include "tui/views/action_table/action_table.h"

#include <strings.h>

typedef void TableWriter(Buffer *out, const ActionTable *table);

static TableWriter *writer_for(const char *ending) {
    return strcasecmp(ending, "csv") == 0  ? render_table_csv
           : strcasecmp(ending, "md") == 0 ? render_table_markdown
                                           : NULL;
}

/* To standard output if there is no path. */
static bool write_table(Session *session, TableWriter *writer, const char *path) {
    ActionTable table = action_table_make(session->machine);
    Buffer contents = {0}, problem = {0};
    writer(&contents, &table);
    if (!path)
        console_write(&contents);
    else if (output_write(path, &contents, &problem))
        session_say(session, "Wrote %s.", path);
    else
        session_fail(session, "%s", buffer_text(&problem));
    const bool is_written = problem.length == 0;
    buffer_free(&problem);
    buffer_free(&contents);
    action_table_free(&table);
    return is_written;
}

bool run_table(Session *session, const Call *call) {
    if (!call->count) {
        session_show(session, VIEW_TABLE);
        return true;
    }
    if (session->kind == SESSION_SEALED)
        return session_fail(session, "this session cannot use files or programs");
    if (writer_for(call->rest) && session->kind == SESSION_SCREEN)
        return session_fail(session, "name a file, such as table.%s", call->rest);
    if (writer_for(call->rest))
        return write_table(session, writer_for(call->rest), NULL);
    char *path = operand_output(session, call->rest);
    if (!path)
        return false;
    const char *dot = strrchr(path, '.');
    TableWriter *writer = dot ? writer_for(dot + 1) : NULL;
    const bool is_written =
        writer ? write_table(session, writer, path)
               : session_fail(session, "cannot tell the format of %s; end its name in .csv or .md",
                              path);
    free(path);
    return is_written;
}
