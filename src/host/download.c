#include "host/download.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"

enum { NO_SUCH_PROGRAM = 127, COMPLAINT_LIMIT = 4096 };

static _Noreturn void become_curl(const char *url, int output, int complaints)
{
    dup2(output, STDOUT_FILENO);
    dup2(complaints, STDERR_FILENO);
    // --disable leaves out the user's .curlrc, which could send the file elsewhere.
    execlp("curl", "curl", "--disable", "--fail", "--silent", "--show-error", "--globoff",
           "--location", "--max-redirs", "5", "--proto", "=http,https", "--connect-timeout", "30",
           "--speed-time", "30", "--speed-limit", "100", "--max-time", "900", "--url", url,
           (char *)NULL);
    _exit(NO_SUCH_PROGRAM);
}

static bool explain(const char *url, int status, FILE *complaints, struct error *error)
{
    if (WIFEXITED(status) && WEXITSTATUS(status) == NO_SUCH_PROGRAM) {
        return FAIL(error, "downloading needs the program `curl`, which is not installed; "
                           "or get the images some other way and use --from DIR");
    }
    char line[COMPLAINT_LIMIT];
    rewind(complaints);
    const char *cause = fgets(line, sizeof line, complaints) ? line : "curl was stopped";
    return FAIL(error, "%s: %.*s", url, (int)strcspn(cause, "\n"), cause);
}

static bool run_curl(const char *url, size_t limit, FILE *complaints, struct buffer *content,
                     struct error *error)
{
    int ends[2];
    if (pipe(ends) != 0) {
        return FAIL(error, "cannot run curl: %s", strerror(errno));
    }
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        become_curl(url, ends[1], fileno(complaints));
    }
    bool ok = child > 0 || FAIL(error, "cannot run curl: %s", strerror(errno));
    close(ends[1]);
    ok = ok && file_read_open(ends[0], url, limit, content, error);
    close(ends[0]);
    int status = 0;
    if (child > 0) {
        if (!ok) {
            kill(child, SIGKILL);
        }
        while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
        }
    }
    return ok && (status == 0 || explain(url, status, complaints, error));
}

bool download(const char *url, size_t limit, struct buffer *content, struct error *error)
{
    FILE *complaints = tmpfile();
    if (!complaints) {
        return FAIL(error, "cannot make a temporary file: %s", strerror(errno));
    }
    bool ok = run_curl(url, limit, complaints, content, error);
    fclose(complaints);
    return ok;
}
