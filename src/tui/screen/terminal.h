/* Owns the terminal, and gives it back as it was on every way out. */
#ifndef LANETRACE_TUI_SCREEN_TERMINAL_H
#define LANETRACE_TUI_SCREEN_TERMINAL_H

#include <stdbool.h>

/* Whether there is a terminal to draw on. Keys come from /dev/tty if the grammar takes standard
 * input. */
bool terminal_is_available(bool input_is_taken);

/* Says why not on standard error. */
bool terminal_open(void);
void terminal_close(void);

/* For signal handlers and out_of_memory, on any thread. Does nothing if the screen is not open. */
void terminal_restore(void);

/* Lends the terminal to another program, and takes it back. */
void terminal_leave(void);
void terminal_resume(void);
void terminal_suspend(void);
void terminal_repaint(void);

int terminal_input(void);

/* A string of terminfo's, or "". It lasts until terminal_close. */
const char *terminal_capability(const char *name);

/* Readable after a resize, a request to stop, or SIGCONT; terminal_answer_signals deals with those.
 */
int terminal_signals(void);
void terminal_answer_signals(void);

#endif
