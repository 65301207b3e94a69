/* Turns the terminal's bytes into keys and mouse events. Curses is not asked, because the prompt
 * needs the same bytes undecoded. */
#ifndef LANETRACE_TUI_SCREEN_INPUT_H
#define LANETRACE_TUI_SCREEN_INPUT_H

#include <stdbool.h>

typedef enum { EVENT_KEY, EVENT_CLICK, EVENT_WHEEL, EVENT_IGNORED, EVENT_HANGUP } EventKind;

enum { EVENT_SIZE = 32 };

typedef struct {
    EventKind kind;
    char key[EVENT_SIZE]; /* as command tables name it; empty if it has no name */
    char bytes[EVENT_SIZE];
    int length;
    int x, y, lines;
} Event;

typedef struct {
    int descriptor;
    int held; /* a byte that was read too early, or -1 */
} Input;

bool input_is_waiting(const Input *input);

/* Esc right before a character is one event, without a name, if `alt_keys`; else it is two. */
Event input_read(Input *input, bool alt_keys);

#endif
