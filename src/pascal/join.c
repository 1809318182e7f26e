#include "pascal/join.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "pascal/library.h"
#include "pascal/report.h"
#include "pascal/scanner.h"

#define DIRECTIVE "{$include"

enum { DEPTH_LIMIT = 32, INCLUDE_LIMIT = 1000 };

struct joiner {
    const struct pascal_includer *includer;
    struct pascal_result *result;
    int lines; // in the joined text so far
    int includes;
    bool ended; // END. has been seen, and nothing after it counts
};

// A file that is being read.
struct source {
    const struct source *outer;
    int depth;
    int file;
    const char *path;
    const char *copied; // all before this is in the joined text
    int line;           // of `copied`
    const char *line_start;
};

struct directive {
    char *name;
    struct pascal_diagnostic place;
};

static void join_file(struct joiner *joiner, struct source *source);

static void start_line(struct joiner *joiner, const struct source *source)
{
    struct debug_info *debug = &joiner->result->debug;
    struct debug_position expected = debug_position_of(debug, ++joiner->lines);
    if (expected.file != source->file || expected.line != source->line || !debug->span_count) {
        *APPEND(debug->spans, debug->span_count) =
            (struct debug_span){joiner->lines, {source->file, source->line}};
    }
}

static int columns(const char *start, const char *end)
{
    int count = 0;
    for (; start < end; start++) {
        count += !is_continuation_byte(*start);
    }
    return count;
}

static void pass(struct source *source, const char *end)
{
    source->copied = end;
    if (end > source->line_start && end[-1] == '\n') {
        source->line++;
        source->line_start = end;
    }
}

// A part of a line becomes a line of its own, and keeps its columns.
static void copy_up_to(struct joiner *joiner, struct source *source, const char *end)
{
    struct buffer *joined = &joiner->result->joined;
    while (source->copied < end && joined->length <= PASCAL_SOURCE_LIMIT) {
        const char *line_end = memchr(source->copied, '\n', (size_t)(end - source->copied));
        start_line(joiner, source);
        buffer_printf(joined, "%*s%.*s\n", columns(source->line_start, source->copied), "",
                      (int)((line_end ? line_end : end) - source->copied), source->copied);
        pass(source, line_end ? line_end + 1 : end);
    }
}

static void complain(struct joiner *joiner, const struct directive *directive, bool is_error,
                     const char *hint, const char *format, ...) PRINTF_LIKE(5, 6);

static void complain(struct joiner *joiner, const struct directive *directive, bool is_error,
                     const char *hint, const char *format, ...)
{
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    if ((is_error ? joiner->result->errors : joiner->result->warnings) < DIAGNOSTIC_LIMIT) {
        struct pascal_diagnostic diagnostic = directive->place;
        diagnostic.is_error = is_error;
        report_add(joiner->result, diagnostic, buffer_string(&message), hint);
    }
    buffer_free(&message);
}

// Without "." and "folder/..", so that a file has one name however it is reached.
static char *tidy_path(const char *path)
{
    struct buffer tidy = {0};
    size_t fixed = 0; // the length of what no ".." can take back
    while (*path) {
        size_t length = strcspn(path, "/");
        length += path[length] == '/';
        bool is_up = strncmp(path, "../", 3) == 0;
        if (is_up && tidy.length > fixed) {
            size_t end = tidy.length - 1;
            while (end > fixed && tidy.data[end - 1] != '/') {
                end--;
            }
            buffer_truncate(&tidy, end);
        } else if (strncmp(path, "./", 2) != 0 && (*path != '/' || tidy.length == 0)) {
            buffer_append(&tidy, path, length);
            fixed = is_up || *path == '/' ? tidy.length : fixed;
        }
        path += length;
    }
    char *result = copy_string(buffer_string(&tidy));
    buffer_free(&tidy);
    return result;
}

static int find_file(const struct debug_info *debug, const char *path, bool is_library)
{
    char *wanted = tidy_path(path);
    int found = DEBUG_NONE;
    for (int file = 0; found == DEBUG_NONE && file < debug_file_count(debug); file++) {
        char *name = tidy_path(debug_file_name(debug, file));
        if (strcmp(name, wanted) == 0 && debug_file_is_library(debug, file) == is_library) {
            found = file;
        }
        free(name);
    }
    free(wanted);
    return found;
}

static int add_file(struct debug_info *debug, const char *path, const char *text, bool is_library)
{
    struct debug_include *include = APPEND(debug->includes, debug->include_count);
    *include = (struct debug_include){.name = tidy_path(path), .is_library = is_library};
    buffer_append_string(&include->text, text);
    return (int)debug->include_count;
}

static void enter(struct joiner *joiner, const struct source *outer, int file, const char *path)
{
    const char *text = buffer_string(debug_file_text(&joiner->result->debug, file));
    join_file(joiner, &(struct source){outer, outer->depth + 1, file, path, text, 1, text});
}

// A unit is joined once, however many others ask for it.
static void include_unit(struct joiner *joiner, const struct source *outer,
                         const struct pascal_library_unit *unit)
{
    struct debug_info *debug = &joiner->result->debug;
    struct buffer name = {0};
    buffer_printf(&name, "library/%s.pas", unit->name);
    if (find_file(debug, buffer_string(&name), true) == DEBUG_NONE) {
        enter(joiner, outer, add_file(debug, buffer_string(&name), unit->text, true), "");
    }
    buffer_free(&name);
}

static bool report_cycle(struct joiner *joiner, const struct source *source,
                         const struct directive *directive, int file)
{
    const struct debug_info *debug = &joiner->result->debug;
    const struct source *outer = source;
    while (outer && outer->file != file) {
        outer = outer->outer;
    }
    if (outer == source) {
        complain(joiner, directive, true, NULL, "a cycle of includes: %s includes itself",
                 debug_file_name(debug, file));
    } else if (outer) {
        complain(joiner, directive, true, NULL, "a cycle of includes: %s leads to %s, and back",
                 debug_file_name(debug, file), debug_file_name(debug, source->file));
    }
    return outer != NULL;
}

// Returns false if there is no such file.
static bool include_file(struct joiner *joiner, const struct source *source,
                         const struct directive *directive, const char *ending)
{
    struct debug_info *debug = &joiner->result->debug;
    const char *slash = directive->name[0] == '/' ? NULL : strrchr(source->path, '/');
    struct buffer name = {0};
    struct buffer text = {0};
    struct error error;
    buffer_printf(&name, "%.*s%s%s", slash ? (int)(slash + 1 - source->path) : 0, source->path,
                  directive->name, ending);
    const char *path = buffer_string(&name);
    int file = find_file(debug, path, false);
    enum pascal_read outcome = PASCAL_READ_MISSING;
    if (file != DEBUG_NONE) {
        outcome = PASCAL_READ_DONE;
    } else if (joiner->includer) {
        outcome = joiner->includer->read(joiner->includer->context, path, &text, &error);
    }
    if (outcome == PASCAL_READ_FAILED) {
        complain(joiner, directive, true, NULL, "cannot include %s", error.message);
    } else if (outcome == PASCAL_READ_DONE && !report_cycle(joiner, source, directive, file)) {
        file = file == DEBUG_NONE ? add_file(debug, path, buffer_string(&text), false) : file;
        enter(joiner, source, file, path);
    }
    buffer_free(&name);
    buffer_free(&text);
    return outcome != PASCAL_READ_MISSING;
}

static void report_missing(struct joiner *joiner, const struct directive *directive)
{
    struct buffer hint = {0};
    buffer_append_string(&hint, "the library has");
    for (const struct pascal_library_unit *unit = pascal_library; unit->name; unit++) {
        buffer_printf(&hint, "%s %s%s", unit[1].name ? "" : " and", unit->name,
                      unit[1].name && unit[2].name ? "," : "");
    }
    complain(joiner, directive, false, buffer_string(&hint),
             "'%s' is neither in the library nor beside this file, so nothing is included",
             directive->name);
    buffer_free(&hint);
}

// The library comes first, so that a program called buffer.pas can include the unit `buffer`.
static bool include(struct joiner *joiner, const struct source *source,
                    const struct directive *directive)
{
    const struct pascal_library_unit *unit = pascal_library_find(directive->name);
    if (source->depth == DEPTH_LIMIT || ++joiner->includes > INCLUDE_LIMIT) {
        complain(joiner, directive, true, NULL,
                 "too many includes: there may be %d, nested %d deep", INCLUDE_LIMIT, DEPTH_LIMIT);
        joiner->ended = true;
    } else if (unit) {
        include_unit(joiner, source, unit);
    } else if (!include_file(joiner, source, directive, "") &&
               !include_file(joiner, source, directive, ".pas")) {
        report_missing(joiner, directive);
        return false;
    }
    return true;
}

static bool is_directive(const char *start, const char *end)
{
    size_t length = strlen(DIRECTIVE);
    return ascii_ncasecmp(start, DIRECTIVE, length) == 0 && strchr(" \t", start[length]) &&
           end[-1] == '}' && !memchr(start, '\n', (size_t)(end - start));
}

// The name may stand between quotation marks, as in other Pascals.
static char *name_in(const char *start, const char *end)
{
    start += strlen(DIRECTIVE);
    start += strspn(start, " \t'\"");
    for (end--; end > start && strchr(" \t'\"", end[-1]);) {
        end--;
    }
    return copy_span(start, (size_t)(end - start));
}

// What is left of the directive's line. A blank line keeps two included files apart.
static void drop_directive(struct joiner *joiner, struct source *source, const char *end)
{
    const char *rest = end + strspn(end, " \t\r");
    if (*rest == '\n' && strncmp(rest + 1, "{$", 2) == 0) {
        start_line(joiner, source);
        buffer_append_byte(&joiner->result->joined, '\n');
    }
    pass(source, *rest == '\n' ? rest + 1 : end);
}

// Copies the lines before the one that `start` is on, and gives the place of what starts there.
static struct pascal_diagnostic reach(struct joiner *joiner, struct source *source,
                                      const char *start, const char *end)
{
    const char *line = start;
    while (line > source->copied && line[-1] != '\n') {
        line--;
    }
    copy_up_to(joiner, source, line);
    return (struct pascal_diagnostic){.file_number = source->file,
                                      .line = source->line,
                                      .column = 1 + columns(source->line_start, start),
                                      .length = columns(start, end)};
}

// In the joined text it would swallow a part of the next file.
static void report_open_comment(struct joiner *joiner, struct source *source, const char *start)
{
    struct pascal_diagnostic place = reach(joiner, source, start, start + 1);
    complain(joiner, &(struct directive){.place = place}, true, NULL,
             "this comment is not closed before the end of its file");
}

// A directive that includes nothing stays the comment that it always was, on the same line.
static void obey(struct joiner *joiner, struct source *source, const char *start, const char *end)
{
    struct debug_info *debug = &joiner->result->debug;
    struct directive directive = {name_in(start, end), reach(joiner, source, start, end)};
    struct source before = *source;
    int lines = joiner->lines;
    size_t length = joiner->result->joined.length;
    size_t spans = debug->span_count;
    if (source->copied + strspn(source->copied, " \t") < start) {
        copy_up_to(joiner, source, start);
    }
    if (include(joiner, source, &directive)) {
        drop_directive(joiner, source, end);
    } else {
        *source = before;
        joiner->lines = lines;
        debug->span_count = spans;
        buffer_truncate(&joiner->result->joined, length);
    }
    free(directive.name);
}

static void join_file(struct joiner *joiner, struct source *source)
{
    const char *at = source->copied;
    bool after_end = false;
    while (*at && !joiner->ended) {
        struct lexeme lexeme = next_lexeme(at);
        if (lexeme.kind == LEXEME_COMMENT && is_directive(at, lexeme.end)) {
            obey(joiner, source, at, lexeme.end);
        } else if (lexeme.kind != LEXEME_COMMENT && !ascii_is_space(*at)) {
            joiner->ended = after_end && *at == '.' && at[1] != '.' && at[1] != ')';
            after_end = lexeme.end - at == 3 && ascii_ncasecmp(at, "END", 3) == 0;
        }
        if (lexeme.is_open && source->outer) {
            report_open_comment(joiner, source, at);
        }
        joiner->ended |= joiner->result->joined.length > PASCAL_SOURCE_LIMIT;
        at = lexeme.end;
    }
    copy_up_to(joiner, source, at + strlen(at));
}

void join_sources(const char *name, const char *text, const struct pascal_includer *includer,
                  struct pascal_result *result)
{
    struct joiner joiner = {.includer = includer, .result = result};
    result->debug.source_name = copy_string(name);
    buffer_append_string(&result->debug.source, text);
    join_file(&joiner, &(struct source){NULL, 0, 0, name, text, 1, text});
}
