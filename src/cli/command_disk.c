#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cli/disk_actions.h"

enum { ACTION_OPTION_LIMIT = 6 };

struct action {
    const char *name;
    int least_operands; // the image included
    int most_operands;  // or -1 for any number
    const char *options[ACTION_OPTION_LIMIT];
    int (*run)(struct disk_request *request);
};

static const struct action actions[] = {
    {"ls", 1, 1, {0}, disk_ls},
    {"get", 2, 3, {"raw"}, disk_get},
    {"put", 2, 3, {"kind", "keep-case", "raw", "protect", "replace", "force"}, disk_put},
    {"rm", 2, -1, {"force"}, disk_rm},
    {"check", 1, 1, {"repair"}, disk_check},
    {"new", 1, 1, {"to"}, disk_new},
    {"renew", 0, 1, {"replace"}, disk_renew},
    {"convert", 2, 2, {"to", "replace"}, disk_convert},
    {"recover", 2, 2, {"replace"}, disk_recover},
};

static const struct option options[] = {
    {"kind", 0, "KIND", "put: ascii, seqcode, concode or scratch; by default, as it looks"},
    {"keep-case", 0, NULL, "put: leave a text's lower case as it is"},
    {"raw", 0, NULL, "get, put: whole pages, byte for byte"},
    {"protect", 0, NULL, "put: protect the new file"},
    {"replace", 0, NULL, "put, convert, recover: replace what is there already; renew: rename it"},
    {"force", 0, NULL, "put, rm: replace or remove even a protected file"},
    {"repair", 0, NULL, "check: mend the catalog and the free list"},
    {"to", 0, "CONTAINER",
     "convert, new: plain, interleaved or tape; by default, as the name ends"},
    {0},
};

static bool takes_option(const struct action *action, const char *name)
{
    for (size_t i = 0; i < ACTION_OPTION_LIMIT && action->options[i]; i++) {
        if (strcmp(action->options[i], name) == 0) {
            return true;
        }
    }
    return false;
}

static int perform(const struct action *action, const struct arguments *arguments)
{
    const struct command *command = arguments->command;
    struct disk_request request = {.arguments = arguments,
                                   .operands = arguments->operands + 1,
                                   .operand_count = arguments->operand_count - 1};
    if (request.operand_count < action->least_operands) {
        return usage_error(command, "too few arguments for %s", action->name);
    }
    if (action->most_operands >= 0 && request.operand_count > action->most_operands) {
        return usage_error(command, "unexpected argument %s",
                           request.operands[action->most_operands]);
    }
    for (const struct option *option = options; option->name; option++) {
        if (option_value(arguments, option->name) && !takes_option(action, option->name)) {
            return usage_error(command, "%s does not take --%s", action->name, option->name);
        }
    }
    request.disk = allocate(sizeof *request.disk);
    request.disk->lock = -1;
    int status = action->run(&request);
    if (status != EXIT_OK && request.error.message[0]) {
        notice("%s", request.error.message);
    }
    disk_close(request.disk);
    free(request.disk);
    return status;
}

static int run(const struct arguments *arguments)
{
    for (size_t i = 0; i < COUNT_OF(actions); i++) {
        if (strcmp(actions[i].name, arguments->operands[0]) == 0) {
            return perform(&actions[i], arguments);
        }
    }
    return usage_error(arguments->command, "unknown action %s", arguments->operands[0]);
}

const struct command command_disk = {
    .name = "disk",
    .usage = "ls IMAGE\n"
             "get IMAGE NAME [FILE]\n"
             "put IMAGE FILE [NAME]\n"
             "rm IMAGE NAME...\n"
             "check IMAGE\n"
             "new IMAGE\n"
             "renew [IMAGE]\n"
             "convert IN OUT\n"
             "recover IMAGE DIR",
    .summary = "List, copy, remove, check and recover the files of a SOLO disk",
    .details =
        "  ls       list the catalog\n"
        "  get      copy a file out; without FILE, print it\n"
        "  put      copy a text or a code file in; NAME defaults to FILE's, less its extension\n"
        "  rm       remove files\n"
        "  check    look for damage; the exit status is 1 if there is any\n"
        "  new      make a fresh Encore disk, in a file that does not exist yet\n"
        "  renew    update Encore's own files and keep yours; IMAGE defaults to encore\n"
        "  convert  copy a disk to OUT.dsk (plain), OUT.rk05 (interleaved) or OUT.tap; add .gz\n"
        "           to compress it\n"
        "  recover  write the deleted files that can still be found into DIR\n\n"
        "IMAGE is an image file of any of those kinds, or `solo` or `encore` for your own disk.\n"
        "FILE may be - for standard input or output. A change is all or nothing.",
    .least_operands = 1,
    .most_operands = -1,
    .options = options,
    .run = run,
};
