#include "host/tty.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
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
    volatile sig_atomic_t taken;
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

static void handle(int number)
{
    int saved_errno = errno;
    if (number == SIGINT) {
        tty.interrupted = true;
        return;
    }
    if (number != SIGCONT) {
        tcsetattr(STDIN_FILENO, TCSANOW, &tty.found);
        set_handler(number, SIG_DFL);
        raise(number); // comes back only from Ctrl-Z
        set_handler(number, handle);
    }
    tcsetattr(STDIN_FILENO, TCSANOW, &tty.ours);
    tty.suspended = true;
    errno = saved_errno;
}

bool tty_take(void)
{
    if (tty.taken || tcgetattr(STDIN_FILENO, &tty.found) != 0) {
        return tty.taken;
    }
    tty.ours = tty.found;
    tty.ours.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    // Else Ctrl-C could discard output, or a key between our poll and a read that would then block.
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
    tty.taken = true;
    tcsetattr(STDIN_FILENO, TCSANOW, &tty.ours);
    return true;
}

void tty_retake(void)
{
    if (tty.taken) {
        tcsetattr(STDIN_FILENO, TCSANOW, &tty.ours);
    }
}

void tty_release(void)
{
    if (!tty.taken) {
        return;
    }
    tcsetattr(STDIN_FILENO, TCSANOW, &tty.found);
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        sigaction(signals[i], &tty.handlers_found[i], NULL);
    }
    tty.taken = false;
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
