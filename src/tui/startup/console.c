#include "tui/startup/console.h"

#include "core/base/unicode.h"
#include "tui/startup/arguments.h"

#include <errno.h>
#include <langinfo.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { LEAST_WIDTH = 20, DEFAULT_WIDTH = 100, MOST_WIDTH = 10000 };

static int write_error;

void console_error(const char *format, ...) {
    Buffer message = {0}, safe = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    escape_for_terminal(&safe, buffer_text(&message), message.length);
    fflush(stdout);
    fprintf(stderr, "lanetrace: error: %s\n", buffer_text(&safe));
    buffer_free(&message);
    buffer_free(&safe);
}

bool locale_is_utf8(void) {
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

bool colour_is_wanted(void) {
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return !(refusal && refusal[0]) && terminal && strcmp(terminal, "dumb") != 0;
}

/* What standard output can show. The width is $COLUMNS, else the terminal's, else 0. */
static PrintStyle console_style(void) {
    PrintStyle style = {.colour = isatty(STDOUT_FILENO) && colour_is_wanted(),
                        .ascii = !locale_is_utf8()};
    const char *columns = getenv("COLUMNS");
    struct winsize size;
    if (columns && parse_number(columns, LEAST_WIDTH, MOST_WIDTH, &style.width))
        return style;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col >= LEAST_WIDTH)
        style.width = size.ws_col;
    return style;
}

int console_width(void) {
    int width = console_style().width;
    return width ? width : DEFAULT_WIDTH;
}

void console_write(const Buffer *bytes) {
    if (fwrite(buffer_text(bytes), 1, bytes->length, stdout) != bytes->length)
        write_error = errno;
}

void console_print(const Text *text) {
    Buffer bytes = {0};
    text_print(text, console_style(), &bytes);
    console_write(&bytes);
    buffer_free(&bytes);
}

void console_print_wrapped(Text *text) {
    Text wrapped = {0};
    text_wrap(&wrapped, text, console_width());
    console_print(&wrapped);
    text_free(&wrapped);
    text_clear(text);
}

void console_tell(Text *text) {
    Buffer bytes = {0};
    text_print(text, (PrintStyle){.width = console_width(), .ascii = !locale_is_utf8()}, &bytes);
    fputs(buffer_text(&bytes), stderr);
    buffer_free(&bytes);
    text_free(text);
}

bool console_flush(void) {
    if (fflush(stdout) != 0)
        write_error = errno;
    if (!ferror(stdout))
        return true;
    console_error("cannot write to standard output: %s", strerror(write_error ? write_error : EIO));
    return false;
}

void console_diagnose(const Diagnostics *diagnostics, const Source *source) {
    Buffer messages = {0};
    diagnostics_format(diagnostics, source, &messages);
    fflush(stdout);
    fputs(buffer_text(&messages), stderr);
    buffer_free(&messages);
}
