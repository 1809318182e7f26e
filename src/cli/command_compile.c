#include <string.h>

#include "base/file.h"
#include "cli/command.h"
#include "host/image_file.h"
#include "pascal/compiler.h"
#include "pascal/library.h"

static const struct option options[] = {
    {"output", 'o', "CODE", "the code file; by default SOURCE with the extension .code"},
    {"debug", 'g', NULL, "also write CODE.dbg, for the monitor and `ti980 decode`"},
    {"concurrent", 0, NULL, "read SOURCE as Concurrent Pascal"},
    {"sequential", 0, NULL, "read SOURCE as Sequential Pascal"},
    {"1975", 0, NULL, "write the joined text as SOLO's compilers take it, and no code"},
    {"show-prefix", 0, NULL, "print the standard prefix of sequential programs, and stop"},
    {"show-library", 0, "UNIT", "print a unit of the library, and stop"},
    {0},
};

static void name_output(const struct arguments *arguments, struct buffer *path)
{
    const char *given = option_value(arguments, "output");
    const char *source = arguments->operands[0];
    const char *dot = strrchr(source, '.');
    bool has_extension = dot && dot > source && dot[-1] != '/' && !strchr(dot, '/');
    if (given) {
        buffer_append_string(path, given);
    } else {
        buffer_append(path, source, has_extension ? (size_t)(dot - source) : strlen(source));
        buffer_append_string(path, ".code");
    }
}

static bool check_output(const struct debug_info *sources, const char *path, struct error *error)
{
    for (int file = 0; path && file < debug_file_count(sources); file++) {
        const char *source = debug_file_name(sources, file);
        if (!debug_file_is_library(sources, file) && file_same(source, path)) {
            return FAIL(error, "%s: the output would replace the source", source);
        }
    }
    return !path || image_check_not_medium(path, error);
}

static int write_code(const struct arguments *arguments, const struct pascal_result *result)
{
    struct buffer code = {0};
    struct buffer debug = {0};
    struct error error;
    name_output(arguments, &code);
    buffer_printf(&debug, "%s.dbg", buffer_string(&code));
    const char *debug_path = option_value(arguments, "debug") ? buffer_string(&debug) : NULL;
    bool ok = check_output(&result->debug, buffer_string(&code), &error) &&
              check_output(&result->debug, debug_path, &error) &&
              pascal_write_files(result, buffer_string(&code), debug_path, &error);
    buffer_free(&code);
    buffer_free(&debug);
    return ok ? EXIT_OK : report(EXIT_USAGE, &error);
}

static int write_text(const struct arguments *arguments, const struct pascal_result *result)
{
    const char *path = option_value(arguments, "output");
    struct buffer text = {0};
    struct error error;
    int status = EXIT_OK;
    if (!pascal_spell_1975(result, &text, &error)) {
        status = report(EXIT_GUEST_FAILED, &error);
    } else if (!path || strcmp(path, "-") == 0) {
        fputs(buffer_string(&text), stdout);
    } else if (!check_output(&result->debug, path, &error) ||
               !file_replace(path, text.data, text.length, &error)) {
        status = report(EXIT_USAGE, &error);
    }
    buffer_free(&text);
    return status;
}

static int compile(const struct arguments *arguments, enum pascal_language language)
{
    const char *source = arguments->operands[0];
    struct buffer text = {0};
    struct error error;
    if (!pascal_read_source(source, &text, &error)) {
        buffer_free(&text);
        return report(EXIT_USAGE, &error);
    }
    struct pascal_result result;
    bool ok = pascal_compile_file(source, buffer_string(&text), language, &result);
    fputs(buffer_string(&result.messages), stderr);
    if (!ok) {
        notice("%u error%s in %s, read as %s", result.errors, result.errors == 1 ? "" : "s", source,
               code_kind_name(result.kind));
    }
    int status = !ok                               ? EXIT_GUEST_FAILED
                 : option_value(arguments, "1975") ? write_text(arguments, &result)
                                                   : write_code(arguments, &result);
    pascal_result_free(&result);
    buffer_free(&text);
    return status;
}

static int show_library(const struct arguments *arguments)
{
    const char *name = option_value(arguments, "show-library");
    const struct pascal_library_unit *unit = pascal_library_find(name);
    if (!unit) {
        return usage_error(arguments->command, "the library has no unit %s", name);
    }
    fputs(unit->text, stdout);
    return EXIT_OK;
}

static int run(const struct arguments *arguments)
{
    bool concurrent = option_value(arguments, "concurrent");
    bool sequential = option_value(arguments, "sequential");
    if (option_value(arguments, "show-prefix")) {
        fputs(pascal_standard_prefix, stdout);
        return EXIT_OK;
    }
    if (option_value(arguments, "show-library")) {
        return show_library(arguments);
    }
    if (arguments->operand_count == 0) {
        return usage_error(arguments->command, "compile needs a source file");
    }
    if (option_value(arguments, "1975") && option_value(arguments, "debug")) {
        return usage_error(arguments->command, "--1975 writes no code, so -g has no use");
    }
    if (concurrent && sequential) {
        return usage_error(arguments->command, "give --concurrent or --sequential, not both");
    }
    return compile(arguments, concurrent   ? PASCAL_CONCURRENT
                              : sequential ? PASCAL_SEQUENTIAL
                                           : PASCAL_DETECT);
}

const struct command command_compile = {
    .name = "compile",
    .usage = "SOURCE [-o CODE] [-g]\nSOURCE --1975 [-o TEXT]\n--show-prefix\n--show-library UNIT",
    .summary = "Compile Concurrent or Sequential Pascal to virtual code",
    .details =
        "The text tells which language it is in. A sequential program with no prefix gets\n"
        "the standard one. After errors the exit status is 1, and CODE is left as it was.\n\n"
        "{$include NAME} takes in a file beside the source, or a unit of the library: buffer,\n"
        "check, console, fifo, random or semaphore. --show-library prints a unit's text.",
    .most_operands = 1,
    .options = options,
    .run = run,
};
