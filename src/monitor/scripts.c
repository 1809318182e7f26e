#include "monitor/scripts.h"

#include <stdlib.h>

#include "base/memory.h"
#include "monitor/arguments.h"
#include "monitor/commands.h"

enum { MOST_SOURCES = 10000 };

bool script_push(struct monitor *monitor, const char *name, const void *data, size_t length,
                 unsigned line)
{
    struct script *script = &monitor->scripts[monitor->script_depth++];
    *script = (struct script){copy_string(name), .line = line};
    if (!text_decode(name, data, length, 0, &script->text, &monitor->error)) {
        script_pop(monitor);
        return false;
    }
    return true;
}

void script_pop(struct monitor *monitor)
{
    struct script *script = &monitor->scripts[--monitor->script_depth];
    free(script->name);
    buffer_free(&script->text);
}

const char *script_next_line(struct monitor *monitor)
{
    for (; monitor->script_depth > 0; script_pop(monitor)) {
        struct script *script = &monitor->scripts[monitor->script_depth - 1];
        if (script->next < script->text.length && !monitor->is_quitting) {
            char *line = (char *)script->text.data + script->next;
            size_t span = strcspn(line, "\n");
            line[span] = '\0';
            script->next += span + 1;
            script->line++;
            return line;
        }
    }
    return NULL;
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
    bool ok = take_path(monitor, &text, &path) && take_end(text, &monitor->error) &&
              monitor_may_use(monitor, buffer_string(&path)) &&
              monitor->setup.io.files->read(buffer_string(&path), TEXT_FILE_LIMIT, &file,
                                            &monitor->error) &&
              script_push(monitor, buffer_string(&path), file.data, file.length, 0);
    buffer_free(&path);
    buffer_free(&file);
    return ok;
}

bool do_quit(struct monitor *monitor, const char *text)
{
    monitor->is_quitting = take_end(text, &monitor->error);
    return monitor->is_quitting;
}
