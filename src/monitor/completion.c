#include "monitor/completion.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/memory.h"
#include "monitor/commands.h"
#include "monitor/words.h"

struct collector {
    struct completions found;
    const char *prefix;
};

static void offer_span(struct collector *collector, const char *word, size_t length)
{
    size_t typed = strlen(collector->prefix);
    if (length >= typed && ascii_ncasecmp(word, collector->prefix, typed) == 0) {
        *APPEND(collector->found.words, collector->found.count) = copy_span(word, length);
    }
}

static void offer(struct collector *collector, const char *word)
{
    offer_span(collector, word, strlen(word));
}

static void offer_commands(struct collector *collector)
{
    for (const struct monitor_command *command = monitor_commands; command->name; command++) {
        offer(collector, command->name);
    }
}

static void offer_files(struct collector *collector, const struct monitor_files *files)
{
    const char *prefix = collector->prefix;
    const char *slash = strrchr(prefix, '/');
    const char *name = slash ? slash + 1 : prefix;
    const char *home = strncmp(prefix, "~/", 2) == 0 ? files->home() : NULL;
    struct buffer path = {0};
    buffer_printf(&path, "%s%.*s./", home ? home : "", (int)(name - prefix) - !!home,
                  prefix + !!home);
    struct buffer names = {0};
    files->list(buffer_string(&path), &names);
    for (size_t at = 0; at < names.length; at += strlen(buffer_string(&names) + at) + 1) {
        const char *entry = buffer_string(&names) + at;
        if (strncmp(entry, name, strlen(name)) == 0 && (*entry != '.' || *name)) {
            buffer_truncate(&path, 0);
            buffer_printf(&path, "%.*s%s", (int)(name - prefix), prefix, entry);
            offer(collector, buffer_string(&path));
        }
    }
    buffer_free(&names);
    buffer_free(&path);
}

static void offer_symbols(struct collector *collector, const struct object *object)
{
    for (size_t i = 0; object && i < object->symbol_count; i++) {
        const char *name = object->symbols[i].name;
        if (!strchr(name, '.') || strchr(collector->prefix, '.')) {
            offer(collector, name);
        }
    }
}

static void offer_pascal_names(struct collector *collector, const struct debug_info *info,
                               bool routines)
{
    for (size_t i = 0; routines && i < info->block_count; i++) {
        struct buffer title = {0};
        debug_block_title(info, &info->blocks[i], &title);
        offer(collector, buffer_string(&title));
        buffer_free(&title);
    }
    for (size_t i = 0; !routines && i < info->item_count; i++) {
        offer(collector, info->items[i].name);
    }
    for (size_t i = 0; !routines && i < info->constant_count; i++) {
        offer(collector, info->constants[i].name);
    }
}

static void offer_names(struct collector *collector, struct monitor *monitor, bool places)
{
    const struct code_map *map = &monitor->target->map;
    struct frame frame;
    offer_symbols(collector, monitor->session->firmware);
    offer_symbols(collector, monitor->session->program);
    const struct debug_info *current =
        monitor_frame(monitor, &frame) && frame.code ? frame.code->info : NULL;
    for (size_t i = 0; i < map->program_count; i++) {
        if (!map->programs[i].is_built_in || (current && map->programs[i].info == current)) {
            offer_pascal_names(collector, map->programs[i].info, places);
        }
    }
    for (size_t i = 0; places && i < VM_INSTRUCTION_COUNT; i++) {
        offer(collector, vm_instructions[i].name);
    }
}

static void offer_arguments(struct collector *collector, struct monitor *monitor,
                            const struct monitor_command *command, const char *line)
{
    bool breaks = command->action == do_break || command->action == do_tbreak;
    if (breaks && strstr(line, " kernel ")) {
        for (size_t i = 0; i < KERNEL_CALLS; i++) {
            offer(collector, guest_call_names[i]);
        }
        return;
    }
    for (const char *word = command->keywords; word && *word;
         word += word_length(word), skip_blanks(&word)) {
        offer_span(collector, word, word_length(word));
    }
    if (command->argument == TAKES_COMMAND) {
        offer_commands(collector);
    } else if (command->argument == TAKES_FILE && monitor->setup.io.files) {
        offer_files(collector, monitor->setup.io.files);
    } else if (command->argument == TAKES_NAMES && *collector->prefix) {
        offer_names(collector, monitor,
                    (breaks && !strstr(line, " if ")) || command->action == do_list ||
                        command->action == do_until);
    }
}

static int compare_words(const void *one, const void *other)
{
    return strcmp(*(char *const *)one, *(char *const *)other);
}

static void sort_and_thin(struct completions *found)
{
    size_t kept = 0;
    if (found->count > 0) {
        qsort(found->words, found->count, sizeof *found->words, compare_words);
    }
    for (size_t i = 0; i < found->count; i++) {
        if (kept > 0 && strcmp(found->words[kept - 1], found->words[i]) == 0) {
            free(found->words[i]);
        } else {
            found->words[kept++] = found->words[i];
        }
    }
    found->count = kept;
}

struct completions completions_find(struct monitor *monitor, const char *line)
{
    const char *first = line;
    skip_blanks(&first);
    size_t length = word_length(first);
    const struct monitor_command *command = monitor_find_command(first, length, &monitor->error);
    bool in_expression = first[length] && command && command->argument == TAKES_NAMES;
    const char *word = line + strlen(line);
    while (word > first && word[-1] != ' ' &&
           (!in_expression || ascii_is_alnum((unsigned char)word[-1]) || strchr("_.-", word[-1]))) {
        word--;
    }
    struct collector collector = {{.start = (size_t)(word - line)}, word};
    if (!first[length]) {
        offer_commands(&collector);
    } else if (command) {
        offer_arguments(&collector, monitor, command, line);
    }
    const char *dot = strrchr(word, '.');
    if (collector.found.count == 0 && in_expression && dot) {
        collector = (struct collector){{.start = (size_t)(dot + 1 - line)}, dot + 1}; // a field
        offer_arguments(&collector, monitor, command, line);
    }
    sort_and_thin(&collector.found);
    return collector.found;
}

void completions_free(struct completions *completions)
{
    for (size_t i = 0; i < completions->count; i++) {
        free(completions->words[i]);
    }
    free(completions->words);
}
