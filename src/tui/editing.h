/* Keeps the session's machine in step with the grammar file and the chosen options. */
#ifndef LANETRACE_TUI_EDITING_H
#define LANETRACE_TUI_EDITING_H

#include "tui/session.h"

typedef struct Editing Editing;

Editing *editing_open(const Session *session);
void editing_free(Editing *editing);

/* Starts a job. The present machine stays if it fails or is cancelled. */
void editing_rebuild(Session *session, const BuildOptions *options);

/* Fails, with the reason, if the grammar came from a pipe. */
bool editing_has_file(Session *session);
bool editing_reload(Session *session);

/* Reads the scanner and the settings, and says what has come of that. */
void editing_read_scanner(Session *session);

/* Reloads if a file has been saved since the last look. Returns whether there is news. */
bool editing_watch(Session *session);

/* Whether the last few looks have not found it. */
bool editing_file_is_gone(const Session *session);

/* Saves `text`, unless it is NULL, as the grammar file, and rebuilds with the options. */
bool editing_apply(Session *session, const Buffer *text, const BuildOptions *options);
bool editing_undo(Session *session);

/* While the file has errors, the line of the first; else 0. */
int editing_error_line(const Session *session);
void editing_show_errors(Session *session);
void editing_show_changes(Session *session);

#endif
