/* Puts off the signals that come from outside, such as Ctrl-C, in the calling thread. */
#ifndef LANETRACE_BASE_SIGNALS_H
#define LANETRACE_BASE_SIGNALS_H

#include <signal.h>
#include <stddef.h>

/* Returns what signals_release takes. A thread that starts meanwhile holds them for good. */
static inline sigset_t signals_hold(void) {
    sigset_t held, before;
    sigfillset(&held);
    /* A fault that is blocked kills without running the handler that restores the terminal. */
    sigdelset(&held, SIGSEGV);
    sigdelset(&held, SIGBUS);
    sigdelset(&held, SIGFPE);
    sigdelset(&held, SIGILL);
    sigprocmask(SIG_BLOCK, &held, &before);
    return before;
}

/* What came in the meantime is delivered now. */
static inline void signals_release(const sigset_t *before) {
    sigprocmask(SIG_SETMASK, before, NULL);
}

#endif
