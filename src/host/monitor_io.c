#include "host/monitor_io.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "host/disk_names.h"
#include "host/media_files.h"
#include "host/snapshot_file.h"
#include "host/text_stream.h"
#include "host/tty.h"

static const char *home(void)
{
    return getenv("HOME");
}

static void list(const char *folder, struct buffer *names)
{
    DIR *entries = opendir(folder);
    for (const struct dirent *entry; entries && (entry = readdir(entries));) {
        struct stat status;
        bool is_folder =
            fstatat(dirfd(entries), entry->d_name, &status, 0) == 0 && S_ISDIR(status.st_mode);
        buffer_printf(names, "%s%s", entry->d_name, is_folder ? "/" : "");
        buffer_append_byte(names, 0);
    }
    if (entries) {
        closedir(entries);
    }
}

static bool check_kind(const char *path, const char *beginning, const char *kind,
                       struct error *error)
{
    struct stat status;
    char found[32] = "";
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0 ||
        file_is_standard_stream(path)) {
        return true;
    }
    FILE *file = fopen(path, "rb");
    size_t length = file ? fread(found, 1, sizeof found - 1, file) : 0;
    if (file) {
        fclose(file);
    }
    return (length > 0 && strncmp(found, beginning, strlen(beginning)) == 0) ||
           FAIL(error, "%s exists, and is no %s; choose another name", path, kind);
}

static const struct monitor_files files = {
    .exists = file_exists,
    .is_regular = file_is_regular,
    .same = file_same,
    .home = home,
    .list = list,
    .read = file_read,
    .replace = file_replace,
    .create = text_store_create,
    .check_unused = peripherals_check_unused,
    .check_kind = check_kind,
    .resolve_disk = disk_name_resolve,
    .mount_disk = drive_mount_file,
    .mount_tape = reel_mount_file,
    .open_paper = paper_open,
    .write_snapshot = snapshot_write,
    .read_snapshot = snapshot_read,
};

void write_styled(FILE *file, bool has_colour, const char *line)
{
    struct buffer text = {0};
    monitor_render(line, has_colour, &text);
    fputs(buffer_string(&text), file);
    buffer_free(&text);
}

static void say(void *context, const char *line, bool is_error)
{
    struct frontend *frontend = context;
    frontend_begin_line(frontend);
    if (is_error) {
        fflush(stdout);
    }
    write_styled(is_error ? stderr : stdout, !is_error && frontend->has_colour, line);
}

static enum session_stop serve(void *context, enum session_stop stop, bool reads_keys)
{
    return frontend_serve(context, stop, reads_keys);
}

// This is asked before anything that may take long, so it is also the time to show the output.
static bool interrupted(void *context)
{
    (void)context;
    fflush(stdout);
    return tty_was_interrupted();
}

static bool is_unattended(void)
{
    return !tty_is_foreground();
}

struct monitor_io host_monitor_io(struct frontend *frontend)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    frontend->has_colour = isatty(STDOUT_FILENO) && !(no_colour && *no_colour) &&
                           !(terminal && strcmp(terminal, "dumb") == 0);
    return (struct monitor_io){frontend, say, serve, interrupted, &files, is_unattended};
}

void monitor_run_standard_input(struct monitor *monitor)
{
    struct text_reader reader;
    text_reader_init(&reader, "standard input", STDIN_FILENO, 0);
    while (monitor_run_line(monitor, &reader)) {
        fflush(stdout);
    }
}
