/* Standard output and standard error, outside the full screen. */
#ifndef LANETRACE_TUI_STARTUP_CONSOLE_H
#define LANETRACE_TUI_STARTUP_CONSOLE_H

#include "core/base/diagnostics.h"
#include "render/text.h"

#include <stdio.h>

/* "lanetrace: error: ..." on standard error, made safe for a terminal. */
void console_error(const char *format, ...) PRINTF_LIKE(1);

/* The width for tables and drawings: $COLUMNS, else the terminal's, else a default. */
int console_width(void);

/* To standard output. A failed write is reported, and the exit status set, when `run` returns. */
void console_print(const Text *text);
void console_write(const Buffer *bytes);

/* Wraps the text even where the width is not known, and empties it. */
void console_print_wrapped(Text *text);

/* The same on standard error, without colours. It frees the text. */
void console_tell(Text *text);

/* On standard error, after what has been printed. */
void console_diagnose(const Diagnostics *diagnostics, const Source *source);

/* Returns whether all output arrived, and complains if not. */
bool console_flush(void);

bool locale_is_utf8(void);
bool colour_is_wanted(void);

#endif
