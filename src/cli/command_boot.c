#include "cli/running.h"
#include "host/originals.h"

static bool load_program(struct session *session, const char *path, struct error *error)
{
    struct object *object = object_read(path, error);
    if (object) {
        session_set_program(session, object);
    }
    return object != NULL;
}

static bool mount_disk(struct running *running, struct error *error)
{
    const struct arguments *arguments = running->arguments;
    if (arguments->operand_count > 0) {
        return running_mount_disk(running, arguments->operands[0], error);
    }
    if (running->needs_no_disk || option_value(arguments, "load") ||
        option_value(arguments, "system")) {
        return true;
    }
    if (originals_present()) {
        return running_mount_disk(running, "solo", error);
    }
    notice("this is Encore; `ti980 fetch` gets Brinch Hansen's SOLO, which is then the default");
    return running_mount_disk(running, "encore", error);
}

static int run(const struct arguments *arguments)
{
    const char *object = option_value(arguments, "load");
    struct running running;
    struct error error;
    bool ready = running_begin(&running, arguments, &error) &&
                 (!object || load_program(running.session, object, &error)) &&
                 mount_disk(&running, &error) && running_mount_outputs(&running, &error);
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
        "DISK is `solo`, `encore` or an image file. The default is `solo` if the originals have\n"
        "been fetched, and `encore` if not; but --system runs on a blank disk and --load with "
        "none.\n"
        "The console is the terminal, or standard input and output.",
    .most_operands = 1,
    .options = options,
    .shared_options = machine_options,
    .run = run,
};
