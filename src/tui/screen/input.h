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

enum { DESCRIBED_KEYS = 11 };

typedef struct {
    int descriptor;
    unsigned char held[EVENT_SIZE]; /* bytes that were read too early, the next one last */
    int held_count;
    bool has_paused;                       /* no more came after those */
    const char *described[DESCRIBED_KEYS]; /* what terminfo says that some keys send */
} Input;

/* `capability` gives a terminfo string, or "". The strings must outlive the Input. */
Input input_open(int descriptor, const char *(*capability)(const char *name));
bool input_is_waiting(const Input *input);

/* The next byte if it has arrived, else -1. */
int input_peek(Input *input);

/* Esc right before a character is one event, without a name, if `alt_keys`; else it is two. */
Event input_read(Input *input, bool alt_keys);

#endif
