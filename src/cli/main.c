#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "cli/command.h"
#include "config.h"

static const struct command *find_command(const char *name)
{
    const struct command *const *command = all_commands;
    while (*command && strcmp((*command)->name, name) != 0) {
        command++;
    }
    return *command;
}

static void print_overview(void)
{
    puts("usage: ti980 [COMMAND] [ARGUMENT...]\n\n"
         "A Texas Instruments 980B that runs Concurrent Pascal and Brinch Hansen's SOLO.\n"
         "With no command it boots SOLO if the originals have been fetched, and Encore if not.\n\n"
         "Commands:");
    for (const struct command *const *command = all_commands; *command; command++) {
        printf("  %-9s %s\n", (*command)->name, (*command)->summary);
    }
    puts("\n`ti980 COMMAND --help` describes one; `ti980 --version` gives the version.");
}

static int dispatch(int argc, char **argv)
{
    const char *first = argc > 0 ? argv[0] : "-";
    bool help = !strcmp(first, "--help") || !strcmp(first, "-h") || !strcmp(first, "help");
    if (help && argc == 1) {
        print_overview();
        return EXIT_OK;
    }
    if (strcmp(first, "--version") == 0) {
        puts("ti980 " TI980_VERSION);
        return EXIT_OK;
    }
    bool implied = !help && first[0] == '-';
    const char *name = help ? argv[1] : implied ? "boot" : first;
    const struct command *command = find_command(name);
    if (!command) {
        notice("unknown command %s; `ti980 --help` lists them", name);
        return EXIT_USAGE;
    }
    if (help) {
        command_print_help(command, stdout);
        return EXIT_OK;
    }
    return implied ? command_main(command, argc, argv) : command_main(command, argc - 1, argv + 1);
}

// A closed standard stream would give its descriptor to the next file opened, such as a disk image.
// Its stand-in is read-only: closed input is empty, and writing to closed output still fails.
static bool reserve_standard_streams(void)
{
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
        if (fcntl(fd, F_GETFD) < 0 && open("/dev/null", O_RDONLY) != fd) {
            return false;
        }
    }
    return true;
}

int main(int argc, char **argv)
{
    if (!reserve_standard_streams()) {
        notice("a standard stream is closed, and /dev/null cannot take its place");
        return EXIT_USAGE;
    }
    signal(SIGXFSZ, SIG_IGN); // a file size limit is reported like any other failed write
    int status = dispatch(argc - 1, argv + 1);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        notice("standard output: %s", strerror(errno));
        return EXIT_USAGE;
    }
    return status;
}
