// A session that touches no file of the host, under a monitor.
#pragma once

#include <string.h>

#include "monitor/monitor.h"

static inline struct session *quiet_session(void)
{
    return session_create(CORE_PORTABLE, (struct session_client){0});
}

static inline void render_line(void *context, const char *line, bool is_error)
{
    struct buffer text = {0};
    (void)context;
    monitor_render(line, !is_error, &text);
    buffer_free(&text);
}

// Goes on after a command that is refused, and allows the machine a fiftieth of a second.
static inline void obey_each_line(struct session *session, const struct debug_info *info,
                                  char *commands)
{
    session->max_time = session->machine.cpu.clock + CLOCKS_PER_SECOND / 50;
    struct monitor *monitor =
        monitor_create((struct monitor_setup){.session = session, .io.say = render_line});
    struct error error;
    if (info) {
        monitor_add_debug_info(monitor, info);
    }
    char *rest;
    char *line = strtok_r(commands, "\n", &rest);
    for (unsigned count = 0; line && count < 50; count++) {
        monitor_execute(monitor, line, &error);
        line = strtok_r(NULL, "\n", &rest);
    }
    monitor_destroy(monitor);
}
