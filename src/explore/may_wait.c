#include "explore/may_wait.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "explore/schedule.h"
#include "kernel/naming.h"

static const char initial[] = "initial";

// Whether a name is the whole path, or its beginning up to an index: S and S[2] for S[2][1].
static bool begins_path(const char *name, const char *path)
{
    size_t length = strlen(name);
    return ascii_ncasecmp(name, path, length) == 0 && (!path[length] || path[length] == '[');
}

static unsigned index_in(const char *name)
{
    return name[strspn(name, "0123456789")] ? 0 : (unsigned)strtoul(name, NULL, 10);
}

static bool holds_processes(const struct debug_info *info, int type)
{
    while (info->types[type].kind == DEBUG_ARRAY) {
        type = info->types[type].element;
    }
    return info->types[type].kind == DEBUG_PROCESS;
}

static bool is_known(const char *name, const struct debug_info *info)
{
    for (size_t i = 0; info && i < info->type_count; i++) {
        if (info->types[i].kind == DEBUG_PROCESS && ascii_casecmp(info->types[i].name, name) == 0) {
            return true;
        }
    }
    for (size_t i = 0; info && i < info->item_count; i++) {
        if (holds_processes(info, info->items[i].type) && begins_path(info->items[i].name, name)) {
            return true;
        }
    }
    return ascii_casecmp(name, initial) == 0 ||
           (index_in(name) >= 1 && index_in(name) <= KERNEL_PROCESS_LIMIT);
}

bool may_wait_check_names(const struct buffer *names, const struct debug_info *info,
                          struct error *error)
{
    struct buffer name = {0};
    bool ok = true;
    for (const char *rest = buffer_string(names); ok && take_line(&rest, &name);) {
        ok = (name.length && is_known(buffer_string(&name), info)) ||
             FAIL(error,
                  info ? "--may-wait %s: the program has no process type or variable of that name"
                       : "--may-wait %s: without debug information, give the process's number",
                  buffer_string(&name));
    }
    buffer_free(&name);
    return ok;
}

bool may_wait_covers(const struct buffer *names, struct code_map *map, unsigned process)
{
    struct buffer name = {0};
    struct buffer variable = {0};
    struct buffer type = {0};
    bool covers = false;
    if (names->length) {
        naming_process_variable(map, process, &variable);
        naming_process_type(map, process, &type);
    }
    for (const char *rest = buffer_string(names); !covers && take_line(&rest, &name);) {
        const char *text = buffer_string(&name);
        covers = index_in(text) == process || (process == 1 && ascii_casecmp(text, initial) == 0) ||
                 begins_path(text, buffer_string(&variable)) ||
                 ascii_casecmp(text, buffer_string(&type)) == 0;
    }
    buffer_free(&name);
    buffer_free(&variable);
    buffer_free(&type);
    return covers;
}

bool may_wait_covers_all(const struct buffer *names, struct code_map *map)
{
    const struct guest *guest = map->guest;
    struct process_view views[KERNEL_PROCESS_LIMIT];
    for (unsigned index = kernel_processes(guest->kernel, guest->cpu, views); index > 0; index--) {
        enum process_state state = views[index - 1].state;
        bool is_in_queue = state == PROCESS_DELAYED && !naming_is_lost(guest, &views[index - 1]);
        if (state != PROCESS_ENDED && !(is_in_queue && may_wait_covers(names, map, index))) {
            return false;
        }
    }
    return true;
}
