#include "tui/screen/prompt.h"

#include "tui/completion.h"
#include "tui/screen/history.h"

#include <stdio.h>

#include <readline/history.h>
#include <readline/readline.h>

enum { MOST_CHOICES = 80 };

/* Readline's hooks take no argument, so this is where they find their data. */
static struct {
    Session *session;
    FILE *nowhere;
    bool is_open, is_search;
    const Event *event;
    int fed; /* bytes of the event */
    char *finished;
    Text choices;
    Completions completions;
} prompt;

static int byte_is_waiting(void) {
    return prompt.event && prompt.fed < prompt.event->length;
}

/* Past the end of the key, Ctrl-G makes readline give up on whatever wanted more. */
static int next_byte(FILE *stream) {
    (void)stream;
    return byte_is_waiting() ? (unsigned char)prompt.event->bytes[prompt.fed++] : CTRL('G');
}

static void show_nothing(void) {
}

static char *next_completion(const char *word, int index) {
    (void)word;
    static int next;
    next = index ? next + 1 : 0;
    return next < prompt.completions.count ? memory_string(prompt.completions.items[next]) : NULL;
}

static char **complete(const char *word, int start, int end) {
    (void)end;
    rl_attempted_completion_over = 1;
    Completion kind =
        prompt.is_search ? COMPLETE_SYMBOL : completion_kind(prompt.session, rl_line_buffer, start);
    if (kind == COMPLETE_FILE)
        return rl_completion_matches(word, rl_filename_completion_function);
    if (prompt.is_search)
        rl_completion_suppress_append = 1;
    completions_find(prompt.session, kind, word, &prompt.completions);
    return rl_completion_matches(word, next_completion);
}

static void list_choices(char **matches, int count, int longest) {
    (void)longest;
    text_clear(&prompt.choices);
    for (int i = 1; i <= int_min(count, MOST_CHOICES); i++)
        text_add(&prompt.choices, STYLE_PLAIN, "%s  ", matches[i]);
    if (count > MOST_CHOICES)
        text_add(&prompt.choices, STYLE_DIM, "and %d more", count - MOST_CHOICES);
}

/* Whatever the terminal sends for these keys, readline gets xterm's bytes. */
static const struct {
    const char *name, *bytes;
    rl_command_func_t *function; /* NULL if readline binds it by itself */
} editing_keys[] = {{"Up", "\033[A", NULL},
                    {"Down", "\033[B", NULL},
                    {"Right", "\033[C", NULL},
                    {"Left", "\033[D", NULL},
                    {"Home", "\033[H", rl_beg_of_line},
                    {"End", "\033[F", rl_end_of_line},
                    {"Delete", "\033[3~", rl_delete},
                    {"Enter", "\r", NULL}};

static void bind_editing_keys(void) {
    static const char *const keymaps[] = {"emacs", "vi-insert", "vi-command"};
    for (int map = 0; map < COUNT_OF(keymaps); map++) {
        Keymap keymap = rl_get_keymap_by_name(keymaps[map]);
        for (int i = 0; i < COUNT_OF(editing_keys); i++)
            if (editing_keys[i].function)
                rl_bind_keyseq_if_unbound_in_map(editing_keys[i].bytes, editing_keys[i].function,
                                                 keymap);
    }
}

static void start_readline(void) {
    prompt.nowhere = fopen("/dev/null", "r+e");
    rl_instream = rl_outstream = prompt.nowhere;
    rl_readline_name = "lanetrace";
    rl_catch_signals = rl_catch_sigwinch = rl_change_environment = 0;
    rl_prep_term_function = NULL;
    rl_deprep_term_function = NULL;
    rl_getc_function = next_byte;
    rl_input_available_hook = byte_is_waiting;
    rl_redisplay_function = show_nothing;
    rl_attempted_completion_function = complete;
    rl_completion_display_matches_hook = list_choices;
    rl_completer_word_break_characters = " ";
    rl_basic_quote_characters = "";
    rl_initialize();
    rl_variable_bind("show-all-if-ambiguous", "on");
    rl_variable_bind("bell-style", "none");
    rl_bind_key(RUBOUT, rl_rubout);
    bind_editing_keys();
    history_load();
}

static void close_prompt(void) {
    rl_callback_handler_remove();
    prompt.is_open = false;
}

static void take_line(char *line) {
    prompt.finished = line;
    if (line && line[0] && !prompt.is_search)
        history_record(line);
    close_prompt();
}

void prompt_open(Session *session, const char *sign, const char *typed) {
    if (!prompt.session)
        start_readline();
    prompt.session = session;
    prompt.is_open = true;
    prompt.is_search = sign[0] == '/';
    rl_callback_handler_install(sign, take_line);
    rl_insert_text(typed);
}

bool prompt_is_open(void) {
    return prompt.is_open;
}

static bool is_in_keymap(const char *name) {
    return rl_get_keymap() == rl_get_keymap_by_name(name);
}

bool prompt_takes_alt_keys(void) {
    return prompt.is_open && is_in_keymap("emacs");
}

static void feed(const Event *typed) {
    /* Readline would end a function key of the Linux console early, and type its letter. */
    if (strncmp(typed->bytes, "\033[[", 3) == 0)
        return;
    Event event = *typed;
    for (int i = 0; i < COUNT_OF(editing_keys); i++)
        if (strcmp(event.key, editing_keys[i].name) == 0)
            event.length = snprintf(event.bytes, sizeof event.bytes, "%s", editing_keys[i].bytes);
    prompt.event = &event;
    for (prompt.fed = 0; prompt.is_open && byte_is_waiting();)
        rl_callback_read_char();
    prompt.event = NULL;
}

/* Ends a history search or a half-typed key, and leaves recalled lines as they were. */
static void cancel(void) {
    feed(&(Event){.bytes = {CTRL('G')}, .length = 1});
    rl_callback_sigcleanup();
    rl_revert_line(1, 0);
    close_prompt();
}

char *prompt_feed(const Event *event) {
    text_clear(&prompt.choices);
    prompt.finished = NULL;
    if (strcmp(event->key, "Esc") == 0 && is_in_keymap("vi-insert") &&
        !RL_ISSTATE(RL_STATE_ISEARCH))
        rl_vi_movement_mode(1, ESC);
    else if (strcmp(event->key, "Esc") == 0 || strcmp(event->key, "^C") == 0 ||
             (strcmp(event->key, "Backspace") == 0 && !rl_end && !RL_ISSTATE(RL_STATE_ISEARCH)))
        cancel();
    else
        feed(event);
    return prompt.finished;
}

int prompt_line(Text *out) {
    int point = int_min(rl_point, rl_end);
    text_add(out, STYLE_MARK, "%s", rl_display_prompt ? rl_display_prompt : "");
    text_add(out, STYLE_PLAIN, "%.*s", point, rl_line_buffer);
    int column = text_column(out);
    text_add(out, STYLE_PLAIN, "%.*s", rl_end - point, rl_line_buffer + point);
    return column;
}

const Text *prompt_choices(void) {
    return &prompt.choices;
}

void prompt_free(void) {
    text_free(&prompt.choices);
    VECTOR_FREE(&prompt.completions);
    if (prompt.nowhere)
        fclose(prompt.nowhere);
}
