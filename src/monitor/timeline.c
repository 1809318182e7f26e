#include "monitor/timeline.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"
#include "debugger/timeline.h"
#include "monitor/arguments.h"
#include "monitor/commands.h"
#include "monitor/output.h"

static const char beginning[] = "{\"traceEvents\":[";

// The guest's text may be anything, and the file may end up inside a web page.
static void append_string(struct buffer *json, const char *text)
{
    buffer_append_byte(json, '"');
    for (const unsigned char *next = (const unsigned char *)text; *next; next++) {
        if (*next < ' ' || *next > '~' || strchr("\"\\<>&", *next)) {
            buffer_printf(json, "\\u%04x", *next);
        } else {
            buffer_append_byte(json, *next);
        }
    }
    buffer_append_byte(json, '"');
}

// In microseconds, of which a clock is a quarter.
static void append_time(struct buffer *json, const char *key, uint64_t clocks)
{
    static const char *const quarters[] = {"", ".25", ".5", ".75"};
    buffer_printf(json, ",\"%s\":%" PRIu64 "%s", key, clocks / 4, quarters[clocks % 4]);
}

static void begin_event(struct buffer *json, char phase, const struct timeline_entry *entry,
                        const char *name)
{
    buffer_printf(json, "%s\n{\"ph\":\"%c\",\"pid\":%u,\"tid\":%u,\"name\":",
                  json->length > strlen(beginning) ? "," : "", phase, entry->group, entry->row);
    append_string(json, name);
}

static void append_entry(struct buffer *json, const struct timeline_entry *entry)
{
    if (entry->kind == TIMELINE_SLICE) {
        begin_event(json, 'X', entry, entry->text);
        append_time(json, "ts", entry->from);
        append_time(json, "dur", entry->until - entry->from);
        buffer_append_byte(json, '}');
        return;
    }
    bool is_group = entry->kind == TIMELINE_GROUP;
    begin_event(json, 'M', entry, is_group ? "process_name" : "thread_name");
    buffer_append_string(json, ",\"args\":{\"name\":");
    append_string(json, entry->text);
    buffer_append_string(json, "}}");
    begin_event(json, 'M', entry, is_group ? "process_sort_index" : "thread_sort_index");
    buffer_printf(json, ",\"args\":{\"sort_index\":%u}}", is_group ? entry->group : entry->row);
}

// It waits for the replay, since it is also a part of other commands, and of the monitor's end.
static bool write_timeline(struct monitor *monitor, const char *path, uint64_t from, uint64_t until)
{
    struct timeline *timeline = timeline_begin(monitor->debugger, from, until);
    struct buffer json = {0};
    while (motion_advance(monitor->debugger).reason == STOP_NOT_YET) {
        monitor_serve(monitor);
    }
    buffer_append_string(&json, beginning);
    for (size_t i = 0; i < timeline->count; i++) {
        append_entry(&json, &timeline->entries[i]);
    }
    buffer_append_string(&json, "\n],\"displayTimeUnit\":\"ms\"}\n");
    bool ok =
        (monitor->debugger->stop.reason == STOP_ARRIVED || REFUSE(monitor, INTERRUPTED_IN_PAST)) &&
        monitor->setup.io.files->replace(path, json.data, json.length, &monitor->error);
    if (ok) {
        say(monitor, "Wrote the timeline from %.6f s to %.6f s to %s.", seconds_of(timeline->from),
            seconds_of(timeline->until), path);
    }
    if (ok && timeline->until < until) {
        say(monitor,
            "It ends early, at the limit of %d events; `last SECONDS` gives the end of the run.",
            TIMELINE_LIMIT);
    }
    buffer_free(&json);
    timeline_free(timeline);
    return ok;
}

bool timeline_finish(struct monitor *monitor)
{
    char *path = monitor->timeline_path;
    uint64_t until = monitor->debugger->history.frontier;
    monitor->timeline_path = NULL;
    bool ok = !path || until == monitor->timeline_until || write_timeline(monitor, path, 0, until);
    free(path);
    return ok;
}

bool do_timeline(struct monitor *monitor, const char *text)
{
    if (take_keyword(&text, "off")) {
        return take_end(text, &monitor->error) && timeline_finish(monitor);
    }
    struct buffer path = {0};
    uint64_t from = NEVER;
    bool ok = take_path(monitor, &text, &path) &&
              take_last(&text, monitor->cpu->clock, &from, &monitor->error) &&
              take_end(text, &monitor->error) &&
              monitor_may_write(monitor, buffer_string(&path), beginning, "timeline");
    if (ok && from != NEVER) {
        ok = write_timeline(monitor, buffer_string(&path), from, monitor->cpu->clock);
    } else if (ok) {
        ok = write_timeline(monitor, buffer_string(&path), 0, monitor->debugger->history.frontier);
    }
    if (ok && from == NEVER) {
        free(monitor->timeline_path);
        monitor->timeline_path = copy_string(buffer_string(&path));
        monitor->timeline_until = monitor->debugger->history.frontier;
    }
    buffer_free(&path);
    return ok;
}
