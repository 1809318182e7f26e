// A session that touches no file of the host, under a monitor.
#pragma once

#include <string.h>

#include "host/pipe_desk.h"
#include "monitor/monitor.h"

static inline void show_nothing(void *context, uint8_t character)
{
    (void)context;
    (void)character;
}

static inline struct session *quiet_session(struct pipe_desk *pipe_desk, struct buffer *paper)
{
    struct session *session = session_create(CORE_PORTABLE, pipe_desk_open(pipe_desk, -1, false));
    session->desk.show = show_nothing;
    session->peripherals.paper.capture = paper;
    return session;
}

// Goes on after a command that is refused, and allows the machine a fiftieth of a second.
static inline void obey_each_line(struct session *session, const struct debug_info *info,
                                  char *commands)
{
    FILE *out = fopen("/dev/null", "w");
    if (!out) {
        return;
    }
    session->max_time = session->machine.cpu.clock + CLOCKS_PER_SECOND / 50;
    struct monitor *monitor = monitor_create(
        (struct monitor_setup){.session = session, .out = out, .without_files = true});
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
    fclose(out);
}
