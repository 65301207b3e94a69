/* Commands: one row gives a command its name at the prompt and in -c, its keys, its help and its
 * completion. */
#ifndef LANETRACE_TUI_COMMAND_H
#define LANETRACE_TUI_COMMAND_H

#include "core/lr/machine.h"

typedef struct Session Session;

/* What follows the command's name. */
typedef struct {
    /* Split at spaces. 'a b' and "a b" are one word and keep their quotes, as symbols do. */
    const char *const *words;
    int count;
    const char *rest; /* unsplit, trimmed */
    const char *key;  /* the name of the key that was pressed, or NULL */
    const char *name; /* the command's, or NULL */
} Call;

/* For a command that only a key runs. */
bool key_is(const Call *call, const char *one, const char *other);

typedef enum {
    COMPLETE_NOTHING,
    COMPLETE_SYMBOL,
    COMPLETE_TOKEN,
    COMPLETE_ALGORITHM,
    COMPLETE_FILE,
    COMPLETE_COMMAND
} Completion;

typedef struct {
    const char *name;     /* NULL for one that only a key runs */
    const char *operands; /* "N TOKEN", "[N]", "TOKEN..." or NULL; the count is checked from it */
    /* Separated by spaces: characters, Space, Enter, Tab, BackTab, Esc, Backspace, Up, Down, Left,
     * Right, PgUp, PgDn, Home, End, ^X. A key runs the command without operands, or opens the
     * prompt if it needs some. A view's keys come before the general ones. */
    const char *keys;
    const char *hint; /* a word or two for the bottom line, or NULL to leave the key off it */
    const char *help; /* one short line; NULL ends a table */
    bool (*run)(Session *session, const Call *call); /* false after session_fail */
    Completion completion;
    bool everywhere;   /* its keys work in every view */
    bool external;     /* reads or writes a file, or runs a program: refused in a sealed session */
    bool only_scrolls; /* the view need not be drawn again */
} Command;

/* Runs a line as typed at the prompt. A name means the current view's command, else a general
 * one, else that of the first view that has it. */
bool command_run_line(Session *session, const char *line);

/* Runs what the key is bound to, and returns whether it is bound. */
bool command_press_key(Session *session, const char *key);

/* The tables in the order that a name is looked up in; NULL past the last. Some come twice. */
const Command *command_table(const Session *session, int index);
const Command *command_find(const Session *session, const char *name);

/* Calls session_fail for a name that command_find does not know. */
bool command_refuse_name(Session *session, const char *name);

/* The command that a key runs here, or NULL. */
const Command *command_for_key(const Session *session, const char *key);

/* These read an operand, or call session_fail with what is wrong. */
bool operand_number(Session *session, const char *word, int least, int most, int *number);
bool operand_state(Session *session, const char *word, StateId *state);
bool operand_symbol(Session *session, const char *word, SymbolId *symbol);
bool operand_token(Session *session, const char *word, SymbolId *token);

/* A file name without its quotes and with ~/ expanded. The caller frees it. With operands
 * "FILE..." and Call.rest, a name may hold spaces without quotes. */
char *operand_path(const char *word);

/* The same for a file to write. NULL, after session_fail, if it is one that is being read. */
char *operand_output(Session *session, const char *word);

#endif
