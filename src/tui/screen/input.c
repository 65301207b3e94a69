#include "tui/screen/input.h"

#include "core/base/memory.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { ESCAPE = 0x1b, DELETE = 0x7f, SEQUENCE_WAIT_MS = 25, WHEEL_LINES = 3 };

static const struct {
    const char *capability, *name;
} described_keys[DESCRIBED_KEYS] = {{"kcuu1", "Up"},     {"kcud1", "Down"}, {"kcuf1", "Right"},
                                    {"kcub1", "Left"},   {"khome", "Home"}, {"kend", "End"},
                                    {"kpp", "PgUp"},     {"knp", "PgDn"},   {"kcbt", "BackTab"},
                                    {"kdch1", "Delete"}, {"kent", "Enter"}};

/* Some old terminals give an arrow the byte of Backspace, Enter or Ctrl-L, which keep their own
 * meaning. */
Input input_open(int descriptor, const char *(*capability)(const char *name)) {
    Input input = {.descriptor = descriptor};
    for (int i = 0; i < DESCRIBED_KEYS; i++) {
        const char *bytes = capability(described_keys[i].capability);
        input.described[i] = strlen(bytes) == 1 && strchr("\b\t\n\f\r\x7f", *bytes) ? "" : bytes;
    }
    return input;
}

static bool is_readable(const Input *input, int milliseconds) {
    return input->held_count > 0 ||
           poll(&(struct pollfd){input->descriptor, POLLIN, 0}, 1, milliseconds) > 0;
}

bool input_is_waiting(const Input *input) {
    return is_readable(input, 0);
}

/* Adds the next byte to the event and returns it, or -1. */
static int take_byte(Input *input, Event *event) {
    unsigned char byte = 0;
    if (event->length == EVENT_SIZE - 1)
        return -1;
    if (input->held_count > 0) {
        byte = input->held[--input->held_count];
    } else if (!is_readable(input, input->has_paused ? 0 : SEQUENCE_WAIT_MS) ||
               read(input->descriptor, &byte, 1) != 1) {
        input->has_paused = true;
        return -1;
    }
    event->bytes[event->length++] = (char)byte;
    return byte;
}

/* Leaves the event with so many bytes. */
static void give_back(Input *input, Event *event, int kept) {
    while (event->length > kept) {
        input->held[input->held_count++] = (unsigned char)event->bytes[--event->length];
        event->bytes[event->length] = '\0';
    }
}

int input_peek(Input *input) {
    Event event = {0};
    const int byte = input_is_waiting(input) ? take_byte(input, &event) : -1;
    give_back(input, &event, 0);
    return byte;
}

static void name_key(Event *event, const char *name) {
    snprintf(event->key, sizeof event->key, "%s", name);
}

/* Reads on for as long as the bytes may be a key that terminfo describes. */
static bool decode_described(Input *input, Event *event) {
    for (bool may_be = true; may_be && take_byte(input, event) > 0;) {
        may_be = false;
        for (int i = 0; i < DESCRIBED_KEYS; i++) {
            if (strcmp(input->described[i], event->bytes) == 0) {
                name_key(event, described_keys[i].name);
                return true;
            }
            may_be |= strncmp(input->described[i], event->bytes, (size_t)event->length) == 0;
        }
    }
    give_back(input, event, 0);
    return false;
}

static void decode_mouse(Event *event, long button, long column, long row) {
    enum { MODIFIERS = 4 | 8 | 16, WHEEL_UP = 64, WHEEL_DOWN = 65, FARTHEST = 1 << 16 };
    button &= ~MODIFIERS;
    event->x = (int)(column % FARTHEST) - 1;
    event->y = (int)(row % FARTHEST) - 1;
    event->lines = button == WHEEL_UP ? -WHEEL_LINES : WHEEL_LINES;
    event->kind = button == WHEEL_UP || button == WHEEL_DOWN ? EVENT_WHEEL
                  : button == 0                              ? EVENT_CLICK
                                                             : EVENT_IGNORED;
}

/* ESC [ < button ; column ; row M */
static void decode_sgr_mouse(Event *event) {
    long numbers[3] = {0};
    char *at = event->bytes + 2;
    for (int i = 0; i < 3 && *at; i++)
        numbers[i] = strtol(at + 1, &at, 10);
    decode_mouse(event, numbers[0], numbers[1], numbers[2]);
    if (*at != 'M')
        event->kind = EVENT_IGNORED;
}

/* ESC [ M and three bytes, from terminals that lack the form above. */
static void decode_old_mouse(Input *input, Event *event) {
    int button = take_byte(input, event), column = take_byte(input, event);
    decode_mouse(event, button - ' ', column - ' ', take_byte(input, event) - ' ');
}

static void decode_sequence(Input *input, Event *event) {
    static const struct {
        const char *ending, *name;
    } keys[] = {{"A", "Up"},    {"B", "Down"},  {"C", "Right"},   {"D", "Left"},   {"H", "Home"},
                {"F", "End"},   {"1~", "Home"}, {"7~", "Home"},   {"4~", "End"},   {"8~", "End"},
                {"5~", "PgUp"}, {"6~", "PgDn"}, {"Z", "BackTab"}, {"3~", "Delete"}};
    int byte = take_byte(input, event);
    /* The Linux console sends F1 to F5 as ESC [ [ and a letter. */
    if (byte == '[')
        byte = take_byte(input, event);
    /* rxvt ends a shifted key with a dollar. */
    while (byte >= ' ' && byte < '@' && byte != '$')
        byte = take_byte(input, event);
    if (event->bytes[2] == '<')
        decode_sgr_mouse(event);
    else if (strcmp(event->bytes + 1, "[M") == 0)
        decode_old_mouse(input, event);
    for (int i = 0; i < COUNT_OF(keys); i++)
        if (strcmp(event->bytes + 2, keys[i].ending) == 0)
            name_key(event, keys[i].name);
}

static void decode_escape(Input *input, Event *event, bool alt_keys) {
    int next = take_byte(input, event);
    if (next == '[' || next == 'O') {
        decode_sequence(input, event);
    } else if (!alt_keys || !((next >= 'a' && next <= 'z') || next == DELETE)) {
        give_back(input, event, 1);
        name_key(event, "Esc");
    }
}

Event input_read(Input *input, bool alt_keys) {
    Event event = {.kind = EVENT_KEY};
    input->has_paused = false;
    if (decode_described(input, &event))
        return event;
    int byte = take_byte(input, &event);
    if (byte < 0)
        event.kind = EVENT_HANGUP;
    else if (byte == ESCAPE)
        decode_escape(input, &event, alt_keys);
    else if (byte == '\r' || byte == '\n')
        name_key(&event, "Enter");
    else if (byte == '\b' || byte == DELETE)
        name_key(&event, "Backspace");
    else if (byte == '\t' || byte == ' ')
        name_key(&event, byte == ' ' ? "Space" : "Tab");
    else if (byte < ' ')
        name_key(&event, (char[]){'^', (char)(byte + '@'), 0});
    else if (byte < DELETE)
        event.key[0] = (char)byte;
    return event;
}
