#include "cli/running.h"

static bool load_program(struct session *session, const char *path, struct error *error)
{
    struct object *object = object_read(path, error);
    if (object) {
        session_set_program(session, object);
    }
    return object != NULL;
}

static int run(const struct arguments *arguments)
{
    const char *object = option_value(arguments, "load");
    bool needs_no_disk = object || option_value(arguments, "system");
    const char *disk = arguments->operand_count ? arguments->operands[0]
                       : needs_no_disk          ? NULL
                                                : "solo";
    struct running running;
    struct error error;
    bool ready = running_begin(&running, arguments, &error) &&
                 (!object || load_program(running.session, object, &error)) &&
                 (!disk || running_mount_disk(&running, disk, &error)) &&
                 running_mount_outputs(&running, &error);
    int status =
        ready ? running_report(&running, running_go(&running)) : report(EXIT_USAGE, &error);
    running_end(&running);
    return status;
}

static const struct option options[] = {
    {"load", 0, "OBJECT", "Run this output of `ti980 asm` on the bare machine"},
    {0},
};

const struct command command_boot = {
    .name = "boot",
    .usage = "[DISK] [OPTION...]",
    .summary = "Start the machine from a disk",
    .details =
        "DISK is `solo`, `encore` or an image file. Without it, --system runs on a blank\n"
        "disk and --load with none. The console is the terminal, or standard input and output.",
    .most_operands = 1,
    .options = options,
    .shared_options = machine_options,
    .run = run,
};
