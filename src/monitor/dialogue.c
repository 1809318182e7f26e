#include "monitor/dialogue.h"

#include <string.h>

#include "base/ascii.h"
#include "monitor/commands.h"
#include "monitor/motion.h"
#include "monitor/output.h"
#include "monitor/words.h"

enum { HEARD_LIMIT = 1 << 16, LONGEST_AWAITED = 1000, USUAL_PATIENCE_SECONDS = 3600 };

static void drop_heard(struct buffer *heard, size_t count)
{
    memmove(heard->data, heard->data + count, heard->length - count);
    buffer_truncate(heard, heard->length - count);
}

// The bell is kept, since it is all the prompt that SOLO has.
void dialogue_hear(struct monitor *monitor, uint8_t character)
{
    struct buffer *heard = &monitor->heard;
    if (character == '\0' || character == '\r') {
        return;
    }
    if (heard->length == 2 * HEARD_LIMIT) {
        drop_heard(heard, HEARD_LIMIT);
    }
    buffer_append_byte(heard, character);
    size_t length = monitor->awaited ? strlen(monitor->awaited) : 0;
    if (length > 0 && length <= heard->length) {
        monitor->has_heard |=
            memcmp(heard->data + heard->length - length, monitor->awaited, length) == 0;
    }
}

static bool check_ascii(struct monitor *monitor, const struct buffer *text)
{
    for (size_t i = 0; i < text->length; i++) {
        if (text->data[i] > 127) {
            return REFUSE(monitor, "the console has only ASCII");
        }
    }
    return true;
}

bool do_send(struct monitor *monitor, const char *text)
{
    struct buffer keys = {0};
    bool is_open;
    bool ok = take_text(monitor, &text, &keys, &is_open) && take_end(monitor, text) &&
              check_ascii(monitor, &keys);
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
            buffer_append(&monitor->session->keys.typed, &key, !ends_crlf);
        }
    }
    buffer_free(&keys);
    return ok;
}

static bool use_heard(struct monitor *monitor, const char *awaited)
{
    const char *heard = buffer_string(&monitor->heard);
    const char *found = strstr(heard, awaited);
    if (found) {
        drop_heard(&monitor->heard, (size_t)(found - heard) + strlen(awaited));
    }
    return found != NULL;
}

static bool await(struct monitor *monitor, const struct buffer *awaited, uint64_t patience)
{
    if (use_heard(monitor, buffer_string(awaited))) {
        return true;
    }
    monitor->awaited = buffer_string(awaited);
    enum session_stop end = motion_run(monitor, at_clock(monitor->cpu->clock + patience), true);
    monitor->awaited = NULL;
    monitor->has_heard = false;
    bool heard = use_heard(monitor, buffer_string(awaited));
    bool was_stopped = monitor->hit || (!heard && end != SESSION_RUNNING);
    if (was_stopped && !motion_report(monitor, end)) {
        return false;
    }
    if (!heard) {
        struct buffer quoted = {0};
        append_quoted(&quoted, awaited->data, earlier(awaited->length, 100));
        error_format(&monitor->error,
                     was_stopped ? "the machine stopped before it typed %s"
                                 : "%s was not typed within %g emulated seconds",
                     buffer_string(&quoted), seconds_of(patience));
        buffer_free(&quoted);
    }
    return heard;
}

bool do_expect(struct monitor *monitor, const char *text)
{
    struct buffer given = {0};
    struct buffer awaited = {0};
    uint64_t patience = (uint64_t)USUAL_PATIENCE_SECONDS * CLOCKS_PER_SECOND;
    bool is_open;
    bool ok = take_text(monitor, &text, &given, &is_open) && check_ascii(monitor, &given) &&
              (!take_keyword(&text, "within") || take_seconds(monitor, &text, &patience)) &&
              take_end(monitor, text);
    for (size_t i = 0; i < given.length; i++) {
        buffer_append(&awaited, &given.data[i], given.data[i] != '\r' && given.data[i] != '\0');
    }
    ok = ok &&
         ((awaited.length > 0 && awaited.length <= LONGEST_AWAITED) ||
          REFUSE(monitor, "a text of 1 to %d characters is needed", LONGEST_AWAITED)) &&
         await(monitor, &awaited, patience);
    buffer_free(&given);
    buffer_free(&awaited);
    return ok;
}

bool do_echo(struct monitor *monitor, const char *text)
{
    struct buffer line = {0};
    bool is_open;
    bool ok = take_text(monitor, &text, &line, &is_open) && take_end(monitor, text);
    if (ok) {
        say(monitor, "%s", buffer_string(&line));
    }
    buffer_free(&line);
    return ok;
}
