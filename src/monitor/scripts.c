// Commands, from a line, a text or a stream.
#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/memory.h"
#include "base/text.h"
#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/trace.h"
#include "monitor/words.h"

enum { DEEPEST_SOURCE = 16, MOST_SOURCES = 10000 };

// Leaves `*line` at the arguments.
static const struct monitor_command *take_command(const char **line, struct error *error)
{
    size_t length = 0;
    while (ascii_is_alpha((unsigned char)(*line)[length]) ||
           ((*line)[length] == '-' && ascii_is_alpha((unsigned char)(*line)[length + 1]) &&
            length > 1)) {
        length++;
    }
    const struct monitor_command *command = monitor_find_command(*line, length, error);
    *line += length;
    skip_blanks(line);
    return command;
}

static bool is_blank(const char *line)
{
    skip_blanks(&line);
    return !*line || *line == '\n' || *line == '#';
}

static bool dispatch(struct monitor *monitor, const char *line)
{
    const char *arguments = line;
    const struct monitor_command *command = take_command(&arguments, &monitor->error);
    if (!command) {
        return false;
    }
    monitor_enter(monitor);
    code_map_forget(&monitor->map);
    bool ok = command->action(monitor, arguments);
    if (!ok && command->action != do_source) {
        error_prefix(&monitor->error, "%s", command->name);
    }
    if (ok && monitor->script_depth == 0 && command->repetition != REPEATS_NOT) {
        buffer_append_string(&monitor->repetition,
                             command->repetition == REPEATS_WHOLE ? line : command->name);
    }
    return ok;
}

bool monitor_execute(struct monitor *monitor, const char *line, struct error *error)
{
    skip_blanks(&line);
    size_t length = strlen(line);
    while (length > 0 && ascii_is_space((unsigned char)line[length - 1])) {
        length--;
    }
    char *trimmed = copy_span(line, length);
    buffer_truncate(&monitor->repetition, 0);
    bool ok = is_blank(trimmed) || dispatch(monitor, trimmed);
    free(trimmed);
    trace_flush(monitor);
    if (!ok && error != &monitor->error) {
        *error = monitor->error;
    }
    return ok;
}

static bool run_line(struct monitor *monitor, const char *name, unsigned number, const char *line)
{
    monitor->script_depth++;
    bool ok = monitor_is_interrupted(monitor) ? REFUSE(monitor, "interrupted")
                                              : monitor_execute(monitor, line, &monitor->error);
    monitor->script_depth--;
    if (!ok) {
        error_prefix(&monitor->error, "%s:%u", name, number);
    }
    return ok;
}

static bool run_text(struct monitor *monitor, const char *name, const void *data, size_t length)
{
    struct buffer text = {0};
    bool ok = text_decode(name, data, length, 0, &text, &monitor->error);
    unsigned number = 0;
    for (size_t start = 0; ok && start < text.length && !monitor->is_quitting;) {
        char *line = (char *)text.data + start;
        size_t span = strcspn(line, "\n");
        line[span] = '\0';
        start += span + 1;
        ok = run_line(monitor, name, ++number, line);
    }
    buffer_free(&text);
    return ok;
}

static void fail_run(struct monitor *monitor)
{
    monitor->session->error = monitor->error;
    monitor->has_failed = monitor->is_quitting = true;
}

void monitor_run_script(struct monitor *monitor, const char *name, const void *data, size_t length)
{
    if (!run_text(monitor, name, data, length)) {
        fail_run(monitor);
    }
}

bool monitor_run_line(struct monitor *monitor, struct text_reader *reader)
{
    struct buffer line = {0};
    enum text_result result = text_read_line(reader, &line, &monitor->error);
    if (result == TEXT_FAILED ||
        (result == TEXT_LINE &&
         !run_line(monitor, reader->name, ++monitor->stream_line, buffer_string(&line)))) {
        fail_run(monitor);
    }
    buffer_free(&line);
    return result == TEXT_LINE && !monitor->is_quitting;
}

void monitor_answer(struct monitor *monitor, const char *line)
{
    if (!monitor_execute(monitor, *line ? line : buffer_string(&monitor->repetition),
                         &monitor->error)) {
        say_error(monitor);
    }
}

bool monitor_script_restores(const void *data, size_t length)
{
    struct buffer text = {0};
    struct error error;
    text_decode("", data, length, 0, &text, &error);
    const char *line = buffer_string(&text);
    while (is_blank(line) && strchr(line, '\n')) {
        line = strchr(line, '\n') + 1;
    }
    skip_blanks(&line);
    const struct monitor_command *command = take_command(&line, &error);
    buffer_free(&text);
    return command && command->action == do_restore;
}

bool do_source(struct monitor *monitor, const char *text)
{
    struct buffer path = {0};
    struct buffer file = {0};
    monitor->nested_sources = monitor->script_depth > 1 ? monitor->nested_sources + 1 : 0;
    if (monitor->script_depth > DEEPEST_SOURCE || monitor->nested_sources > MOST_SOURCES) {
        return REFUSE(monitor, "scripts are nested more than %d deep, or more than %d times",
                      DEEPEST_SOURCE, MOST_SOURCES);
    }
    bool ok = take_path(monitor, &text, &path) && take_end(monitor, text) &&
              monitor_may_use(monitor, buffer_string(&path)) &&
              monitor->setup.io.files->read(buffer_string(&path), TEXT_FILE_LIMIT, &file,
                                            &monitor->error) &&
              run_text(monitor, buffer_string(&path), file.data, file.length);
    buffer_free(&path);
    buffer_free(&file);
    return ok;
}

bool do_quit(struct monitor *monitor, const char *text)
{
    monitor->is_quitting = take_end(monitor, text);
    return monitor->is_quitting;
}
