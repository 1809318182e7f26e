// Expressions that are shown at every stop.
#include <inttypes.h>

#include "base/memory.h"
#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/words.h"

static bool show(struct monitor *monitor, const struct display *display)
{
    char prefix[32];
    snprintf(prefix, sizeof prefix, FAINT "%u: " PLAIN, display->number);
    return show_expression(monitor, prefix, display->expression, display->as_number);
}

void show_displays(struct monitor *monitor)
{
    for (size_t i = 0; i < monitor->display_count; i++) {
        show(monitor, &monitor->displays[i]);
    }
}

static void list_from(struct monitor *monitor, size_t first)
{
    for (size_t i = first; i < monitor->display_count; i++) {
        const struct display *display = &monitor->displays[i];
        if (!show(monitor, display)) {
            say(monitor, FAINT "%u: " PLAIN "%s has no value here, and will be shown where it has.",
                display->number, display->expression->text);
        }
    }
    if (monitor->display_count == 0) {
        say(monitor, "Nothing is displayed.");
    }
}

bool do_display(struct monitor *monitor, const char *text)
{
    struct error *error = &monitor->error;
    char format = 0;
    if (!*text) {
        list_from(monitor, 0);
        return true;
    }
    if (*text == '/' && !take_format(&text, "xd", NULL, &format, error)) {
        return false;
    }
    struct expression *expression =
        expression_parse(monitor->target, &text, monitor_name_order(monitor), error);
    if (!expression || !take_end(text, error)) {
        expression_free(expression);
        return false;
    }
    *APPEND(monitor->displays, monitor->display_count) =
        (struct display){++monitor->last_display_number, expression, format != 0};
    list_from(monitor, monitor->display_count - 1);
    return true;
}

bool do_undisplay(struct monitor *monitor, const char *text)
{
    uint64_t number = 0;
    size_t count = monitor->display_count;
    if (!take_count(&text, UINT32_MAX, &number, &monitor->error) ||
        !take_end(text, &monitor->error)) {
        return false;
    }
    monitor->display_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (number == 0 || monitor->displays[i].number == number) {
            expression_free(monitor->displays[i].expression);
        } else {
            monitor->displays[monitor->display_count++] = monitor->displays[i];
        }
    }
    return number == 0 || monitor->display_count < count ||
           REFUSE(monitor, "there is no display %" PRIu64 "; `display` lists them", number);
}
