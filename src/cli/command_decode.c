#include "base/file.h"
#include "cli/command.h"
#include "vm/decoder.h"

// The listing does not depend on it, so debug information that is of no use is only mentioned.
static bool read_debug_info(const char *code_path, const struct code_file *file,
                            struct debug_info *debug)
{
    struct buffer name = {0};
    struct error error;
    buffer_printf(&name, "%s.dbg", code_path);
    const char *path = buffer_string(&name);
    bool exists = file_exists(path);
    bool ok = exists && debug_info_read(path, debug, &error) &&
              (debug_info_matches(debug, file->words, file->total_length / 2) ||
               FAIL(&error, "%s: it was made for other code", path));
    if (exists && !ok) {
        notice("%s; listing without it", error.message);
    }
    buffer_free(&name);
    return ok;
}

static int run(const struct arguments *arguments)
{
    const char *path = arguments->operands[0];
    struct code_file file;
    struct error error;
    if (!code_file_read(path, &file, &error)) {
        return report(EXIT_USAGE, &error);
    }
    struct debug_info debug = {0};
    struct buffer text = {0};
    bool ok = vm_list(&file, read_debug_info(path, &file, &debug) ? &debug : NULL, &text, &error);
    fputs(buffer_string(&text), stdout);
    buffer_free(&text);
    debug_info_free(&debug);
    code_file_free(&file);
    if (!ok) {
        error_prefix(&error, "%s: damaged code file", path);
        return report(EXIT_USAGE, &error);
    }
    return EXIT_OK;
}

const struct command command_decode = {
    .name = "decode",
    .usage = "CODE",
    .summary = "List a file of virtual code",
    .details =
        "If `ti980 compile -g` has left CODE.dbg, the listing shows routines and source lines.",
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
