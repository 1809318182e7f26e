#include "monitor/chrome_trace.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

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

static void begin_event(struct chrome_trace *trace, char phase, unsigned group, unsigned row,
                        const char *name)
{
    buffer_append_string(&trace->json, trace->event_count++ ? ",\n" : CHROME_TRACE_BEGINNING "\n");
    buffer_printf(&trace->json, "{\"ph\":\"%c\",\"pid\":%u,\"tid\":%u,\"name\":", phase, group,
                  row);
    append_string(&trace->json, name);
}

static void add_name(struct chrome_trace *trace, const char *what, unsigned group, unsigned row,
                     const char *name)
{
    char event[32];
    snprintf(event, sizeof event, "%s_name", what);
    begin_event(trace, 'M', group, row, event);
    buffer_append_string(&trace->json, ",\"args\":{\"name\":");
    append_string(&trace->json, name);
    buffer_append_string(&trace->json, "}}");
    snprintf(event, sizeof event, "%s_sort_index", what);
    begin_event(trace, 'M', group, row, event);
    buffer_printf(&trace->json, ",\"args\":{\"sort_index\":%u}}", row ? row : group);
}

void chrome_trace_name_group(struct chrome_trace *trace, unsigned group, const char *name)
{
    add_name(trace, "process", group, 0, name);
}

void chrome_trace_name_track(struct chrome_trace *trace, const struct chrome_track *track,
                             const char *name)
{
    add_name(trace, "thread", track->group, track->row, name);
}

// In microseconds, of which a clock is a quarter.
static void append_time(struct buffer *json, const char *key, uint64_t clocks)
{
    static const char *const quarters[] = {"", ".25", ".5", ".75"};
    buffer_printf(json, ",\"%s\":%" PRIu64 "%s", key, clocks / 4, quarters[clocks % 4]);
}

void chrome_trace_slice(struct chrome_trace *trace, const struct chrome_track *track,
                        const char *text, uint64_t from, uint64_t until)
{
    begin_event(trace, 'X', track->group, track->row, text);
    append_time(&trace->json, "ts", from);
    append_time(&trace->json, "dur", until - from);
    buffer_append_byte(&trace->json, '}');
}

void chrome_trace_set_state(struct chrome_trace *trace, struct chrome_track *track,
                            const char *state, uint64_t now)
{
    if (strcmp(state, buffer_string(&track->state)) == 0) {
        return;
    }
    if (track->state.length > 0 && now > track->since) {
        chrome_trace_slice(trace, track, buffer_string(&track->state), track->since, now);
    }
    buffer_free(&track->state);
    if (*state) {
        buffer_append_string(&track->state, state);
    }
    track->since = now;
}

void chrome_trace_finish(struct chrome_trace *trace)
{
    buffer_append_string(&trace->json, trace->event_count ? "\n" : CHROME_TRACE_BEGINNING);
    buffer_append_string(&trace->json, "],\"displayTimeUnit\":\"ms\"}\n");
}
