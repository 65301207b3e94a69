/* The prompt's history, kept in $XDG_STATE_HOME/lanetrace/history: a line that names the format,
 * then a command on each line. A file in another format is neither read nor replaced. */
#ifndef LANETRACE_TUI_SCREEN_HISTORY_H
#define LANETRACE_TUI_SCREEN_HISTORY_H

void history_load(void);
void history_record(const char *line);

#endif
