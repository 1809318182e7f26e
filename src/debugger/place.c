#include "debugger/place.h"

#include "base/ascii.h"

const struct debug_info *place_find_file(struct target *target, const char *name, size_t length,
                                         int *file)
{
    struct code_map *map = &target->map;
    const struct debug_info *best = NULL;
    code_map_read_all(map);
    for (size_t i = 0; i < map->program_count; i++) {
        int found = debug_find_file(map->programs[i].info, name, length);
        if (found != DEBUG_NONE && (!best || !map->programs[i].is_built_in)) {
            best = map->programs[i].info;
            *file = found;
        }
    }
    return best;
}

static void aim(struct place *place, const struct debug_info *program,
                const struct debug_line *line)
{
    unsigned offset = code_stop_of(program, line);
    const struct debug_line *stop = debug_line_at(program, offset);
    *place =
        (struct place){IN_ONE_PROGRAM, (unsigned)(stop ? stop : line)->line, program, {offset}, 1};
}

bool place_at_line(struct place *place, const struct debug_info *program, struct debug_position at,
                   struct error *error)
{
    const struct debug_line *line = debug_line_from_position(program, at);
    if (!line) {
        return FAIL(error, "%s has no code from line %d on",
                    debug_file_short_name(program, at.file), at.line);
    }
    aim(place, program, line);
    at = debug_position_of(program, line->line);
    for (int copy = line->line;
         place->offset_count < PLACE_COPIES && (copy = debug_program_line(program, at, copy));) {
        line = debug_line_from(program, copy);
        if (line && line->line == copy) {
            place->offsets[place->offset_count++] = code_stop_of(program, line);
        }
    }
    return true;
}

static bool is_named(const char *whole, const char *name, size_t length)
{
    return ascii_ncasecmp(whole, name, length) == 0 && !whole[length];
}

static unsigned find_routines(struct place *place, const struct debug_info *program,
                              const char *name, size_t length, bool in_library,
                              struct buffer *titles)
{
    unsigned count = 0;
    for (size_t i = 0; program && i < program->block_count; i++) {
        const struct debug_block *block = &program->blocks[i];
        const struct debug_line *line = debug_line_at(program, (unsigned)block->start);
        size_t before = titles->length;
        buffer_append_string(titles, before ? " or " : "");
        size_t start = titles->length;
        debug_block_title(program, block, titles);
        bool is_title = is_named(buffer_string(titles) + start, name, length);
        if (!line || debug_line_is_in_library(program, line->line) != in_library ||
            !(is_title || is_named(block->name, name, length))) {
            buffer_truncate(titles, before);
            continue;
        }
        aim(place, program, line);
        if (is_title) {
            return 1;
        }
        count++;
    }
    return count;
}

unsigned place_at_routine(struct place *place, const struct debug_info *program, const char *name,
                          size_t length, struct buffer *titles)
{
    unsigned count = find_routines(place, program, name, length, false, titles);
    return count > 0 ? count : find_routines(place, program, name, length, true, titles);
}
