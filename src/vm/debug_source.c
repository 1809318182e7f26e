// The files that a program was joined from, and the way between their lines and its own.
#include <limits.h>
#include <string.h>

#include "base/ascii.h"
#include "vm/debug_info.h"

int debug_file_count(const struct debug_info *info)
{
    return 1 + (int)info->include_count;
}

const char *debug_file_name(const struct debug_info *info, int file)
{
    return file == 0 ? info->source_name : info->includes[file - 1].name;
}

const struct buffer *debug_file_text(const struct debug_info *info, int file)
{
    return file == 0 ? &info->source : &info->includes[file - 1].text;
}

bool debug_file_is_library(const struct debug_info *info, int file)
{
    return file > 0 && info->includes[file - 1].is_library;
}

const char *debug_file_short_name(const struct debug_info *info, int file)
{
    const char *name = debug_file_name(info, file);
    const char *slash = strrchr(name, '/');
    return slash && !debug_file_is_library(info, file) ? slash + 1 : name;
}

int debug_find_file(const struct debug_info *info, const char *name, size_t length)
{
    int found = DEBUG_NONE;
    for (int file = 0; file < debug_file_count(info); file++) {
        const char *path = debug_file_name(info, file);
        const char *base = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
        if (strncmp(path, name, length) == 0 && !path[length]) {
            return file;
        }
        if (ascii_ncasecmp(base, name, length) == 0 && (!base[length] || base[length] == '.') &&
            (found == DEBUG_NONE || debug_file_is_library(info, found))) {
            found = file;
        }
    }
    return found;
}

struct debug_position debug_position_of(const struct debug_info *info, int line)
{
    for (size_t i = info->span_count; i > 0; i--) {
        const struct debug_span *span = &info->spans[i - 1];
        if (span->first <= line) {
            return (struct debug_position){span->from.file, span->from.line + (line - span->first)};
        }
    }
    return (struct debug_position){0, line};
}

int debug_program_line(const struct debug_info *info, struct debug_position position, int after)
{
    if (info->span_count == 0) {
        return position.file == 0 && position.line > after ? position.line : 0;
    }
    for (size_t i = 0; i < info->span_count; i++) {
        const struct debug_span *span = &info->spans[i];
        long long line = (long long)span->first + position.line - span->from.line;
        int end = i + 1 < info->span_count ? span[1].first : INT_MAX;
        if (span->from.file == position.file && line >= span->first && line < end && line > after) {
            return (int)line;
        }
    }
    return 0;
}

bool debug_line_is_in_library(const struct debug_info *info, int line)
{
    return debug_file_is_library(info, debug_position_of(info, line).file);
}

const struct debug_line *debug_line_from_position(const struct debug_info *info,
                                                  struct debug_position position)
{
    const struct debug_line *best = NULL;
    int best_line = INT_MAX;
    for (size_t i = 0; i < info->line_count; i++) {
        struct debug_position at = debug_position_of(info, info->lines[i].line);
        if (at.file == position.file && at.line >= position.line && at.line < best_line) {
            best = &info->lines[i];
            best_line = at.line;
        }
    }
    return best;
}

const char *debug_source_line(const struct debug_info *info, int line, int *length)
{
    struct debug_position position = debug_position_of(info, line);
    const char *text = buffer_string(debug_file_text(info, position.file));
    for (int number = 1; *text; number++) {
        size_t span = strcspn(text, "\n");
        if (number == position.line) {
            *length = (int)span;
            return text;
        }
        text += span + (text[span] == '\n');
    }
    return NULL;
}
