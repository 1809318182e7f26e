#include "monitor/arguments.h"

bool take_expression(struct monitor *monitor, enum name_order order, const char **text,
                     struct value *value)
{
    struct expression *expression = expression_parse(monitor->target, text, order, &monitor->error);
    bool ok =
        expression && debugger_evaluate(monitor->debugger, expression, value, &monitor->error);
    expression_free(expression);
    return ok;
}

bool take_number(struct monitor *monitor, enum name_order order, const char **text, int32_t *number)
{
    struct value value;
    if (!take_expression(monitor, order, text, &value) ||
        !value_to_number(&value, &monitor->error)) {
        return false;
    }
    *number = value.number;
    return true;
}

bool take_address(struct monitor *monitor, const char **text, uint16_t *physical)
{
    struct value value;
    return take_expression(monitor, SYMBOLS_FIRST, text, &value) &&
           value_place(&value, physical, &monitor->error);
}

// The program and file that a bare number or name is meant for: the user's own before a built-in
// one, and of those, the one that is being looked at before the one that was loaded last.
static const struct debug_info *usual_program(struct monitor *monitor, int *file)
{
    struct frame frame;
    const struct debug_info *current =
        monitor_frame(monitor, &frame) && frame.code ? frame.code->info : NULL;
    const struct debug_info *own = target_users_program(monitor->target);
    if (current && target_is_users_frame(monitor->target, &frame)) {
        *file = debug_position_of(current, (int)frame_line(&frame)).file;
        return current;
    }
    *file = 0;
    return own ? own : current;
}

static bool take_line(const char **text, const struct debug_info *program, int file,
                      struct place *place, struct error *error)
{
    uint64_t number = 0;
    if (!take_count(text, UINT16_MAX, &number, error)) {
        return false;
    }
    place->line = (unsigned)number;
    return !program ||
           place_at_line(place, program, (struct debug_position){file, (int)number}, error);
}

static bool take_routine(struct monitor *monitor, const char **text, const struct debug_info *only,
                         struct place *place, bool *found)
{
    struct code_map *map = &monitor->target->map;
    const struct code *system = code_map_system(map);
    size_t length = word_length(*text);
    struct buffer titles = {0};
    int file;
    code_map_read_all(map);
    unsigned count = place_at_routine(place, only ? only : usual_program(monitor, &file), *text,
                                      length, &titles);
    if (!only && count == 0 && system) {
        count = place_at_routine(place, system->info, *text, length, &titles);
    }
    for (size_t i = map->program_count; !only && count == 0 && i > 0; i--) {
        count = place_at_routine(place, map->programs[i - 1].info, *text, length, &titles);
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
                           struct place *place)
{
    const char *name = *text;
    int file = 0;
    const struct debug_info *info = place_find_file(monitor->target, name, length, &file);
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
        return take_line(text, info, file, place, &monitor->error);
    }
    return (!info || take_routine(monitor, text, info, place, &found)) &&
           (found || REFUSE(monitor, "a line or routine of %.*s is needed", (int)length, name));
}

bool take_place(struct monitor *monitor, const char **text, struct place *place, bool *found)
{
    size_t length = word_length(*text);
    size_t qualifier = strcspn(*text, ":");
    *found = true;
    if (qualifier > 0 && qualifier < length) {
        return take_qualified(monitor, text, qualifier, place);
    }
    if (length > 0 && strspn(*text, "0123456789") == length) {
        int file;
        const struct debug_info *program = usual_program(monitor, &file);
        return take_line(text, program, file, place, &monitor->error);
    }
    return take_routine(monitor, text, NULL, place, found);
}

bool take_path(struct monitor *monitor, const char **text, struct buffer *path)
{
    bool is_open;
    if (!monitor->setup.io.files) {
        return REFUSE(monitor, "files cannot be used here");
    }
    if (**text == '"') {
        return take_text(text, path, &is_open, &monitor->error) &&
               (*buffer_string(path) || REFUSE(monitor, "a file's name cannot be empty"));
    }
    const char *home = monitor->setup.io.files->home();
    if (home && strncmp(*text, "~/", 2) == 0) {
        buffer_append_string(path, home);
        ++*text;
    }
    buffer_append(path, *text, word_length(*text));
    *text += word_length(*text);
    skip_blanks(text);
    return path->length > 0 || REFUSE(monitor, "a file's name is missing");
}

bool is_label(const struct target *target, const char *text)
{
    char name[128];
    snprintf(name, sizeof name, "%.*s", (int)earlier(strcspn(text, " "), sizeof name), text);
    const struct symbol *symbol = target_symbol(target, name);
    return symbol && symbol->is_label;
}
