#include "monitor/dialogue.h"

#include <string.h>

#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/stops.h"
#include "monitor/words.h"

enum { CONSOLE_LIMIT = 1 << 16, LONGEST_AWAITED = 1000, USUAL_TIMEOUT_SECONDS = 3600 };

static void drop_text(struct buffer *console, size_t count)
{
    memmove(console->data, console->data + count, console->length - count);
    buffer_truncate(console, console->length - count);
}

// The bell is kept, since it is all the prompt that SOLO has.
void dialogue_note_output(struct monitor *monitor, uint8_t character)
{
    struct buffer *console = &monitor->console;
    if (character == '\0' || character == '\r') {
        return;
    }
    if (console->length == 2 * CONSOLE_LIMIT) {
        drop_text(console, CONSOLE_LIMIT);
    }
    buffer_append_byte(console, character);
    const struct buffer *awaited = &monitor->awaited;
    if (awaited->length > 0 && awaited->length <= console->length &&
        memcmp(console->data + console->length - awaited->length, awaited->data, awaited->length) ==
            0) {
        motion_end_with_slice(monitor->debugger);
    }
}

static bool check_ascii(const struct buffer *text, struct error *error)
{
    for (size_t i = 0; i < text->length; i++) {
        if (text->data[i] > 127) {
            return FAIL(error, "the console has only ASCII");
        }
    }
    return true;
}

bool do_send(struct monitor *monitor, const char *text)
{
    struct buffer keys = {0};
    bool is_open;
    bool ok = take_text(&text, &keys, &is_open, &monitor->error) &&
              take_end(text, &monitor->error) && check_ascii(&keys, &monitor->error);
    if (ok) {
        uint8_t last = keys.length ? keys.data[keys.length - 1] : 0;
        if (!is_open && last != '\n' && last != '\r' && last != '\a') {
            buffer_append_byte(&keys, '\n');
        }
        monitor_branch(monitor, false);
        for (size_t i = 0; i < keys.length; i++) {
            bool ends_crlf = i > 0 && keys.data[i] == '\n' && keys.data[i - 1] == '\r';
            uint8_t key =
                monitor->setup.keep_case ? keys.data[i] : (uint8_t)ascii_upper(keys.data[i]);
            if (!ends_crlf) {
                buffer_append_byte(&monitor->session->keys.typed, key);
            }
        }
    }
    buffer_free(&keys);
    return ok;
}

static bool use_text(struct monitor *monitor, const char *awaited)
{
    const char *console = buffer_string(&monitor->console);
    const char *found = strstr(console, awaited);
    if (found) {
        drop_text(&monitor->console, (size_t)(found - console) + strlen(awaited));
    }
    return found != NULL;
}

static bool end_expect(struct monitor *monitor, const struct stop *stop)
{
    struct buffer *awaited = &monitor->awaited;
    struct buffer quoted = {0};
    bool found = use_text(monitor, buffer_string(awaited));
    bool was_stopped = stop->hit || (!found && stop->reason != STOP_ARRIVED);
    bool ok = !was_stopped || stop_report(monitor, stop);
    append_quoted(&quoted, awaited->data, (size_t)earlier(awaited->length, 100));
    ok = ok &&
         (found || REFUSE(monitor,
                          was_stopped ? "the machine stopped before it typed %s"
                                      : "%s was not typed within %g emulated seconds",
                          buffer_string(&quoted),
                          seconds_of(monitor->motion.limit.clock - monitor->debugger->origin)));
    buffer_free(&quoted);
    buffer_free(awaited);
    return ok;
}

bool do_expect(struct monitor *monitor, const char *text)
{
    struct error *error = &monitor->error;
    struct buffer given = {0};
    struct buffer *awaited = &monitor->awaited;
    uint64_t timeout = (uint64_t)USUAL_TIMEOUT_SECONDS * CLOCKS_PER_SECOND;
    bool is_open;
    bool ok = take_text(&text, &given, &is_open, error) && check_ascii(&given, error) &&
              (!take_keyword(&text, "within") || take_seconds(&text, &timeout, error)) &&
              take_end(text, error);
    for (size_t i = 0; i < given.length; i++) {
        if (given.data[i] != '\r' && given.data[i] != '\0') {
            buffer_append_byte(awaited, given.data[i]);
        }
    }
    buffer_free(&given);
    ok = ok && ((awaited->length > 0 && awaited->length <= LONGEST_AWAITED) ||
                FAIL(error, "a text of 1 to %d characters is needed", LONGEST_AWAITED));
    if (!ok || use_text(monitor, buffer_string(awaited))) {
        buffer_free(awaited);
        return ok;
    }
    return monitor_move(
        monitor,
        (struct motion){MOTION_CONTINUE, .limit = at_clock(monitor->cpu->clock + timeout),
                        .waits_for_input = true, .slice_clocks = CONSOLE_CHARACTER_CLOCKS},
        end_expect);
}

bool do_echo(struct monitor *monitor, const char *text)
{
    struct buffer line = {0};
    bool is_open;
    bool ok = take_text(&text, &line, &is_open, &monitor->error) && take_end(text, &monitor->error);
    if (ok) {
        say(monitor, "%s", buffer_string(&line));
    }
    buffer_free(&line);
    return ok;
}
