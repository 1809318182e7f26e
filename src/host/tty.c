#include "host/tty.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

#include "base/error.h"

static const int signals[] = {SIGINT,  SIGTSTP, SIGCONT, SIGHUP, SIGQUIT, SIGTERM,
                              SIGPIPE, SIGABRT, SIGSEGV, SIGBUS, SIGFPE,  SIGILL,
                              SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};

// Signal handlers can reach nothing else; there is only one terminal.
static struct {
    struct termios found;
    struct termios ours;
    struct sigaction handlers_found[COUNT_OF(signals)];
    bool has_handlers;
    volatile sig_atomic_t has_modes; // ours are set
    volatile sig_atomic_t interrupted;
    volatile sig_atomic_t suspended;
    bool releases_at_exit;
} tty;

static void handle(int number);

static void set_handler(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_NODEFER | SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

// A terminal that is not our controlling one has no job control.
bool tty_is_foreground(void)
{
    pid_t group = tcgetpgrp(STDIN_FILENO);
    return group <= 0 || group == getpgrp();
}

// Setting modes from the background would stop the program, even on its way out.
static void set_modes(const struct termios *modes)
{
    bool is_set = tty_is_foreground() && tcsetattr(STDIN_FILENO, TCSANOW, modes) == 0;
    tty.has_modes = is_set && modes == &tty.ours;
}

static void handle(int number)
{
    int saved_errno = errno;
    if (number == SIGINT) {
        tty.interrupted = true;
        return;
    }
    if (number != SIGCONT) {
        set_modes(&tty.found);
        set_handler(number, SIG_DFL);
        raise(number); // comes back only from Ctrl-Z
        set_handler(number, handle);
    }
    set_modes(&tty.ours);
    tty.suspended = true;
    errno = saved_errno;
}

static bool install_handlers(void)
{
    if (tcgetattr(STDIN_FILENO, &tty.found) != 0) {
        return false;
    }
    tty.ours = tty.found;
    tty.ours.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    // Else Ctrl-C could discard output, or a key between our wait and a read that would then block.
    tty.ours.c_lflag |= NOFLSH;
    tty.ours.c_iflag &= ~(tcflag_t)(ICRNL | INLCR | IGNCR);
    tty.ours.c_cc[VMIN] = 1;
    tty.ours.c_cc[VTIME] = 0;
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        sigaction(signals[i], NULL, &tty.handlers_found[i]);
        if (tty.handlers_found[i].sa_handler != SIG_IGN) {
            set_handler(signals[i], handle);
        }
    }
    if (!tty.releases_at_exit) {
        tty.releases_at_exit = atexit(tty_release) == 0;
    }
    return true;
}

bool tty_take(void)
{
    if (!tty_is_foreground()) {
        return false;
    }
    tty.has_handlers = tty.has_handlers || install_handlers();
    if (!tty.has_modes) {
        tty_retake();
    }
    return true;
}

void tty_retake(void)
{
    if (tty.has_handlers) {
        set_modes(&tty.ours);
    }
}

void tty_release(void)
{
    if (!tty.has_handlers) {
        return;
    }
    set_modes(&tty.found);
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        sigaction(signals[i], &tty.handlers_found[i], NULL);
    }
    tty.has_handlers = false;
}

// macOS cannot poll() a terminal that was opened as /dev/tty.
bool tty_wait(int milliseconds)
{
    fd_set input;
    FD_ZERO(&input);
    FD_SET(STDIN_FILENO, &input);
    struct timeval limit = {milliseconds / 1000, milliseconds % 1000 * 1000};
    return select(STDIN_FILENO + 1, &input, NULL, NULL, &limit) > 0;
}

static bool take_flag(volatile sig_atomic_t *flag)
{
    bool was_set = *flag;
    if (was_set) {
        *flag = false;
    }
    return was_set;
}

bool tty_was_interrupted(void)
{
    return take_flag(&tty.interrupted);
}

bool tty_was_suspended(void)
{
    return take_flag(&tty.suspended);
}

unsigned tty_width(void)
{
#ifdef TIOCGWINSZ
    struct winsize size;
    if (ioctl(STDIN_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) {
        return size.ws_col;
    }
#endif
    return 80;
}
