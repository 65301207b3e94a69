/* The : and / prompts. Readline edits the line, but never touches the terminal. */
#ifndef LANETRACE_TUI_SCREEN_PROMPT_H
#define LANETRACE_TUI_SCREEN_PROMPT_H

#include "tui/screen/input.h"
#include "tui/session.h"

/* `sign` is ":" or "/". */
void prompt_open(Session *session, const char *sign, const char *typed);
bool prompt_is_open(void);

/* Whether it is open, and Esc with a letter is one key. In vi mode it is two. */
bool prompt_takes_alt_keys(void);

/* When the key completes the line, returns it for the caller to free; else NULL. */
char *prompt_feed(const Event *event);

/* Writes the sign and the line, and returns the cursor's column. */
int prompt_line(Text *out);

/* What Tab could not choose between. */
const Text *prompt_choices(void);
void prompt_free(void);

#endif
