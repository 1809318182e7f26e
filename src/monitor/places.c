#include "monitor/places.h"

#include <string.h>

#include "base/ascii.h"
#include "monitor/words.h"

// The program that a bare number or name is meant for: the user's own before a built-in one, and
// of those, the one that is being looked at before the one that was loaded last.
static const struct debug_info *usual_program(struct monitor *monitor)
{
    struct frame frame;
    const struct debug_info *current =
        monitor_frame(monitor, &frame) && frame.code ? frame.code->info : NULL;
    const struct debug_info *own = NULL;
    for (size_t i = 0; i < monitor->map.program_count; i++) {
        const struct known_program *known = &monitor->map.programs[i];
        if (!known->is_built_in && (!own || own != current)) {
            own = known->info;
        }
    }
    return own ? own : current;
}

// The user's own program may be a changed copy of a built-in one, with the same name.
static const struct debug_info *program_named(struct code_map *map, const char *name, size_t length)
{
    const struct debug_info *best = NULL;
    code_map_read_all(map);
    for (size_t i = 0; i < map->program_count; i++) {
        const struct debug_info *info = map->programs[i].info;
        const char *base = code_source_name(info);
        bool is_named =
            (ascii_ncasecmp(base, name, length) == 0 && (!base[length] || base[length] == '.')) ||
            (strncmp(info->source_name, name, length) == 0 && !info->source_name[length]);
        if (is_named && (!best || !map->programs[i].is_built_in)) {
            best = info;
        }
    }
    return best;
}

static void aim(struct breakpoint *place, const struct debug_info *info,
                const struct debug_line *line)
{
    place->within = IN_ONE_PROGRAM;
    place->program = info;
    place->offset = code_stop_of(info, line);
    const struct debug_line *stop = debug_line_at(info, place->offset);
    place->line = (unsigned)(stop ? stop->line : line->line);
}

static bool take_line(struct monitor *monitor, const char **text, const struct debug_info *info,
                      struct breakpoint *place)
{
    uint64_t number = 0;
    if (!take_count(monitor, text, UINT16_MAX, &number)) {
        return false;
    }
    place->line = (unsigned)number;
    const struct debug_line *line = info ? debug_line_from(info, (int)number) : NULL;
    if (line) {
        aim(place, info, line);
    }
    return !info || line ||
           REFUSE(monitor, "%s has no code from line %u on", code_source_name(info), place->line);
}

// Counts the blocks of a program that have this name, and aims at the last.
static unsigned find_routines(const struct debug_info *info, const char *name, size_t length,
                              struct breakpoint *place, struct buffer *titles)
{
    unsigned count = 0;
    for (size_t i = 0; info && i < info->block_count; i++) {
        const struct debug_block *block = &info->blocks[i];
        const struct debug_line *line = debug_line_at(info, (unsigned)block->start);
        size_t before = titles->length;
        buffer_append_string(titles, before ? " or " : "");
        size_t start = titles->length;
        debug_block_title(info, block, titles);
        const char *title = buffer_string(titles) + start;
        bool is_title = ascii_ncasecmp(title, name, length) == 0 && !title[length];
        if (!line || !(is_title ||
                       (ascii_ncasecmp(block->name, name, length) == 0 && !block->name[length]))) {
            buffer_truncate(titles, before);
            continue;
        }
        aim(place, info, line);
        if (is_title) {
            return 1;
        }
        count++;
    }
    return count;
}

static bool take_routine(struct monitor *monitor, const char **text, const struct debug_info *only,
                         struct breakpoint *place, bool *found)
{
    const struct code_map *map = &monitor->map;
    const struct code *system = code_map_system(&monitor->map);
    size_t length = word_length(*text);
    struct buffer titles = {0};
    code_map_read_all(&monitor->map);
    unsigned count =
        find_routines(only ? only : usual_program(monitor), *text, length, place, &titles);
    if (!only && count == 0 && system) {
        count = find_routines(system->info, *text, length, place, &titles);
    }
    for (size_t i = map->program_count; !only && count == 0 && i > 0; i--) {
        count = find_routines(map->programs[i - 1].info, *text, length, place, &titles);
    }
    bool ok = count <= 1 ||
              REFUSE(monitor, "%.*s could be %s", (int)length, *text, buffer_string(&titles));
    buffer_free(&titles);
    *found = count > 0;
    if (*found) {
        *text += length;
        skip_blanks(text);
    }
    return ok;
}

static bool take_qualified(struct monitor *monitor, const char **text, size_t length,
                           struct breakpoint *place)
{
    const char *name = *text;
    const struct debug_info *info = program_named(&monitor->map, name, length);
    bool found = false;
    *text += length + 1;
    if (!info && (take_symbol(&(const char *){name}, "system:") ||
                  take_symbol(&(const char *){name}, "job:"))) {
        place->within = length == strlen("job") ? IN_A_JOB : IN_THE_SYSTEM;
    } else if (!info) {
        return REFUSE(monitor, "no program is called %.*s; `symbols` lists them",
                      (int)earlier(length, 40), name);
    }
    if (ascii_is_digit((unsigned char)**text)) {
        return take_line(monitor, text, info, place);
    }
    return (!info || take_routine(monitor, text, info, place, &found)) &&
           (found || REFUSE(monitor, "a line or routine of %.*s is needed", (int)length, name));
}

bool place_take(struct monitor *monitor, const char **text, struct breakpoint *place, bool *found)
{
    size_t length = word_length(*text);
    size_t qualifier = strcspn(*text, ":");
    *found = true;
    if (qualifier > 0 && qualifier < length) {
        return take_qualified(monitor, text, qualifier, place);
    }
    if (length > 0 && strspn(*text, "0123456789") == length) {
        return take_line(monitor, text, usual_program(monitor), place);
    }
    return take_routine(monitor, text, NULL, place, found);
}
