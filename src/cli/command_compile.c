#include <string.h>

#include "base/file.h"
#include "cli/command.h"
#include "pascal/compiler.h"

static const struct option options[] = {
    {"output", 'o', "CODE", "the code file; by default SOURCE with the extension .code"},
    {"debug", 'g', NULL, "also write CODE.dbg, for the monitor and `ti980 decode`"},
    {"concurrent", 0, NULL, "read SOURCE as Concurrent Pascal"},
    {"sequential", 0, NULL, "read SOURCE as Sequential Pascal"},
    {"show-prefix", 0, NULL, "print the standard prefix of sequential programs, and stop"},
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

static int write_outputs(const struct arguments *arguments, const struct pascal_result *result)
{
    struct buffer code = {0};
    struct buffer debug = {0};
    struct error error;
    name_output(arguments, &code);
    buffer_printf(&debug, "%s.dbg", buffer_string(&code));
    const char *source = arguments->operands[0];
    const char *debug_path = option_value(arguments, "debug") ? buffer_string(&debug) : NULL;
    bool ok = !(file_same(source, buffer_string(&code)) ||
                (debug_path && file_same(source, debug_path))) ||
              FAIL(&error, "%s: the output would replace the source", source);
    ok = ok && pascal_write_files(result, buffer_string(&code), debug_path, &error);
    buffer_free(&code);
    buffer_free(&debug);
    return ok ? EXIT_OK : report(EXIT_USAGE, &error);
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
    int status = ok ? write_outputs(arguments, &result) : EXIT_GUEST_FAILED;
    pascal_result_free(&result);
    buffer_free(&text);
    return status;
}

static int run(const struct arguments *arguments)
{
    bool concurrent = option_value(arguments, "concurrent");
    bool sequential = option_value(arguments, "sequential");
    if (option_value(arguments, "show-prefix")) {
        fputs(pascal_standard_prefix, stdout);
        return EXIT_OK;
    }
    if (arguments->operand_count == 0) {
        return usage_error(arguments->command, "compile needs a source file");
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
    .usage = "SOURCE [-o CODE] [-g]\n--show-prefix",
    .summary = "Compile Concurrent or Sequential Pascal to virtual code",
    .details = "The text tells which language it is in. A sequential program with no prefix gets\n"
               "the standard one. After errors the exit status is 1, and CODE is left as it was.",
    .most_operands = 1,
    .options = options,
    .run = run,
};
