#include "tui/screen/terminal.h"

#include "tui/startup/console.h"

#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/ioctl.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>

#define MOUSE_ON "\033[?1000h\033[?1006h"
#define MOUSE_OFF "\033[?1006l\033[?1000l"

static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE, SIGALRM, SIGUSR1,
                                    SIGUSR2, SIGXCPU, SIGABRT, SIGSEGV, SIGBUS,  SIGFPE,  SIGILL};

static struct {
    SCREEN *screen;
    FILE *input;
    int input_descriptor;
    pid_t owner;
    atomic_bool is_ours;
    bool has_mouse;
    struct termios original;
    Buffer farewell; /* what endwin would send, ready for a signal handler */
    struct sigaction displaced[COUNT_OF(fatal_signals)];
    int signal_pipe[2];
} terminal;

static void send_bytes(int descriptor, const char *bytes, size_t length) {
    ssize_t written = write(descriptor, bytes, length); /* there is nobody to tell of a failure */
    (void)written;
}

void terminal_restore(void) {
    if (terminal.owner != getpid() || !atomic_exchange(&terminal.is_ours, false))
        return;
    send_bytes(STDOUT_FILENO, terminal.farewell.data, terminal.farewell.length);
    tcsetattr(terminal.input_descriptor, TCSANOW, &terminal.original);
}

static void on_fatal_signal(int number) {
    terminal_restore();
    for (int i = 0; i < COUNT_OF(fatal_signals); i++)
        if (fatal_signals[i] == number)
            sigaction(number, &terminal.displaced[i], NULL);
    raise(number);
}

static void on_passing_signal(int number) {
    int saved = errno;
    send_bytes(terminal.signal_pipe[1], &(char){(char)number}, 1);
    errno = saved;
}

static void handle(int number, void (*handler)(int)) {
    sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, NULL);
}

/* Before curses starts, or it would install handlers of its own. */
static bool catch_signals(void) {
    if (pipe(terminal.signal_pipe) != 0)
        return false;
    for (int i = 0; i < 2; i++) {
        fcntl(terminal.signal_pipe[i], F_SETFL, O_NONBLOCK);
        fcntl(terminal.signal_pipe[i], F_SETFD, FD_CLOEXEC);
    }
    for (int i = 0; i < COUNT_OF(fatal_signals); i++) {
        sigaction(fatal_signals[i], NULL, &terminal.displaced[i]);
        if (terminal.displaced[i].sa_handler != SIG_IGN)
            handle(fatal_signals[i], on_fatal_signal);
    }
    handle(SIGWINCH, on_passing_signal);
    handle(SIGTSTP, on_passing_signal);
    handle(SIGCONT, on_passing_signal);
    return true;
}

bool terminal_is_available(bool input_is_taken) {
    if (!isatty(STDOUT_FILENO))
        return false;
    terminal.input = isatty(STDIN_FILENO) ? stdin : input_is_taken ? fopen("/dev/tty", "re") : NULL;
    return terminal.input != NULL;
}

const char *terminal_capability(const char *name) {
    const char *value = tigetstr(name);
    return value ? value : "";
}

static void add_capability(Buffer *out, const char *name) {
    const char *value = terminal_capability(name), *padding = strstr(value, "$<");
    buffer_append(out, value, padding ? (size_t)(padding - value) : strlen(value));
}

static void prepare_farewell(void) {
    buffer_string(&terminal.farewell, terminal.has_mouse ? MOUSE_OFF : "");
    add_capability(&terminal.farewell, "sgr0");
    add_capability(&terminal.farewell, "cnorm");
    add_capability(&terminal.farewell, "rmkx");
    add_capability(&terminal.farewell, "rmcup");
}

/* Ctrl-C and Ctrl-Z arrive as keys. Ctrl-\ still ends a program that no longer answers. */
static void set_modes(void) {
    cbreak();
    noecho();
    nonl();
    typeahead(-1);
    keypad(stdscr, TRUE); /* terminfo describes the keys as they are in this mode */
    struct termios modes;
    tcgetattr(terminal.input_descriptor, &modes);
    modes.c_cc[VINTR] = modes.c_cc[VSUSP] = _POSIX_VDISABLE;
    modes.c_iflag &= ~(tcflag_t)IXON;
    tcsetattr(terminal.input_descriptor, TCSANOW, &modes);
    def_prog_mode();
}

static void fit_to_window(void) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row && size.ws_col)
        resize_term(size.ws_row, size.ws_col);
    terminal_repaint();
}

static void switch_mouse(const char *sequence) {
    if (terminal.has_mouse)
        send_bytes(STDOUT_FILENO, sequence, strlen(sequence));
}

static bool can_move_cursor(void) {
    int problem;
    if (setupterm(NULL, STDOUT_FILENO, &problem) != OK)
        return false;
    bool can = terminal_capability("cup")[0] != '\0';
    del_curterm(cur_term);
    return can;
}

bool terminal_open(void) {
    terminal.input_descriptor = fileno(terminal.input);
    terminal.owner = getpid();
    tcgetattr(terminal.input_descriptor, &terminal.original);
    terminal.screen =
        can_move_cursor() && catch_signals() ? newterm(NULL, stdout, terminal.input) : NULL;
    if (!terminal.screen) {
        const char *name = getenv("TERM");

        console_error("cannot draw on a terminal of type '%s'; set TERM, or use 'lanetrace check' "
                      "or -c",
                      name ? name : "");
        return false;
    }
    terminal.has_mouse = terminal_capability("kmous")[0] != '\0';
    prepare_farewell();
    terminal.is_ours = true;
    set_modes();
    switch_mouse(MOUSE_ON);
    fit_to_window();
    return true;
}

void terminal_leave(void) {
    switch_mouse(MOUSE_OFF);
    endwin();
    tcsetattr(terminal.input_descriptor, TCSADRAIN, &terminal.original);
    terminal.is_ours = false;
    handle(SIGTSTP, SIG_DFL);
}

void terminal_resume(void) {
    tcdrain(STDOUT_FILENO); /* in the background, this waits for the foreground */
    handle(SIGTSTP, on_passing_signal);
    terminal.is_ours = true;
    refresh();
    switch_mouse(MOUSE_ON);
    fit_to_window();
}

void terminal_close(void) {
    terminal_leave();
    delscreen(terminal.screen);
    buffer_free(&terminal.farewell);
}

/* Ctrl-Z stops the whole job, such as a make that started us; a signal only its target. */
static void stop(pid_t target) {
    terminal_leave();
    kill(target, SIGTSTP);
    terminal_resume();
}

void terminal_suspend(void) {
    stop(0);
}

void terminal_repaint(void) {
    clearok(curscr, TRUE);
}

int terminal_input(void) {
    return terminal.input_descriptor;
}

int terminal_signals(void) {
    return terminal.signal_pipe[0];
}

/* Nothing could be given back before SIGSTOP, and the shell has had the terminal since. */
static void take_back(void) {
    reset_prog_mode();
    switch_mouse(MOUSE_ON);
    fit_to_window();
}

void terminal_answer_signals(void) {
    for (char number; read(terminal.signal_pipe[0], &number, 1) == 1;) {
        if (number == SIGTSTP)
            stop(getpid());
        else if (number == SIGCONT)
            take_back();
        else
            fit_to_window();
    }
}
