#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "cli/running.h"
#include "host/image_file.h"
#include "session/bench.h"

static const struct option options[] = {
    {"save", 0, "IMAGE", "At the end, keep sectors 0 to 4799 of D1 in this new file"},
    {"load", 0, "OBJECT", "Make this output of `ti980 asm` the file SMEFIL"},
    {"system-sector", 0, "N", "Kernel: load the system from this sector of D1 (24)"},
    {"core-blocks", 0, "N", "Kernel: use so many blocks of 32 words (2047)"},
    {"tick", 0, "N", "Kernel: count so many tenths of a millisecond for a tick (167)"},
    {"small-increment", 0, "N", "Kernel: charge so many for each look at the timer (10)"},
    {"hand-clock", 0, NULL, "Kernel: the bell key is the clock"},
    {"queue-trace", 0, NULL, "Kernel: type ARRIVAL, DEPARTURE and SERVICE; implies --hand-clock"},
    {"instruction-trace", 0, NULL, "Interpreter: print each virtual instruction"},
    {"console-trace", 0, NULL, "Interpreter: type each virtual instruction at the console"},
    {0},
};

// Words of firmware/kernel/page_zero.asm. A flag has one value: bits that it sets.
static const struct setting {
    const char *option;
    const char *symbol;
    unsigned least;
    unsigned most;
} settings[] = {
    {"system-sector", "SYSTEM_SECTOR", 0, DRIVE_SECTORS - 1},
    {"core-blocks", "CORE_BLOCKS", 1, 2047},
    {"tick", "TICK_LENGTH", 1, 10000},
    {"small-increment", "SMALL_INCREMENT", 0, 10000},
    {"hand-clock", "HAND_CLOCK", 1, 1},
    {"queue-trace", "QUEUE_TRACE", 1, 1},
    {"queue-trace", "HAND_CLOCK", 1, 1}, // a tick's trace takes longer to type than a tick lasts
    {"instruction-trace", "INSTRUCTION_TRACE", 1, 1},
    {"console-trace", "INSTRUCTION_TRACE", 2, 2},
};

static unsigned bits_of_flags(const struct arguments *arguments, const char *symbol)
{
    unsigned bits = 0;
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        if (strcmp(settings[i].symbol, symbol) == 0 &&
            option_value(arguments, settings[i].option)) {
            bits |= settings[i].least;
        }
    }
    return bits;
}

static bool apply_setting(const struct setting *setting, const struct arguments *arguments,
                          struct object *object, struct error *error)
{
    const char *text = option_value(arguments, setting->option);
    if (!text) {
        return true;
    }
    bool is_flag = setting->least == setting->most;
    unsigned long value =
        is_flag ? bits_of_flags(arguments, setting->symbol) : strtoul(text, NULL, 10);
    bool is_number = *text && !text[strspn(text, "0123456789")];
    if (!is_flag && (!is_number || value < setting->least || value > setting->most)) {
        return FAIL(error, "--%s needs a number from %u to %u, not %s", setting->option,
                    setting->least, setting->most, text);
    }
    return kernel_set(object, setting->symbol, (uint16_t)value) ||
           FAIL(error, "--%s: the object of --load has no word %s", setting->option,
                setting->symbol);
}

// The settings are changed in SMEFIL, as an operator would have changed them in the source.
static bool set_up_d0(struct running *running, struct error *error)
{
    struct session *session = running->session;
    const char *path = option_value(running->arguments, "load");
    if (running->system.length > 0 && option_value(running->arguments, "system-sector")) {
        return FAIL(error, "give --system or --system-sector, not both");
    }
    struct object *object = path ? object_read(path, error) : session->firmware;
    if (!object) {
        return false;
    }
    if (path) {
        session_set_program(session, object);
    }
    if (running->system.length > 0) {
        kernel_set(object, "SYSTEM_SECTOR", SPARE_SYSTEM_SECTOR);
    }
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        if (!apply_setting(&settings[i], running->arguments, object, error)) {
            return false;
        }
    }
    bench_set_up(session, object);
    return true;
}

static bool set_up_d1(struct running *running, struct error *error)
{
    if (running->arguments->operand_count > 0) {
        return running_mount_disk(running, running->arguments->operands[0], error);
    }
    drive_mount_image(&running->session->peripherals.drives[SYSTEM_DRIVE], NULL);
    return true;
}

// Makes an empty file, but never in place of another.
static bool create_new_file(const char *path, struct error *error)
{
    int fd = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
    if (fd < 0) {
        return FAIL(error, "%s: %s", path,
                    errno == EEXIST ? "it exists already; --save makes only new files"
                                    : strerror(errno));
    }
    close(fd);
    return true;
}

static bool is_blank(const struct drive *drive, unsigned first, unsigned end)
{
    static const uint8_t zeros[SECTOR_BYTES];
    while (drive->sectors && first < end &&
           memcmp(drive->sectors[first], zeros, SECTOR_BYTES) == 0) {
        first++;
    }
    return !drive->sectors || first == end;
}

static bool save_d1(const struct drive *drive, const char *path, struct error *error)
{
    if (is_blank(drive, 0, DISK_SECTORS)) {
        notice("%s was not made, since sectors 0 to %d of D1 are blank", path, DISK_SECTORS - 1);
        return true;
    }
    size_t length = (size_t)DISK_SECTORS * SECTOR_BYTES;
    if (!create_new_file(path, error)) {
        return false;
    }
    if (!file_replace(path, drive->sectors, length, error)) {
        unlink(path);
        return false;
    }
    struct image *image = allocate(sizeof *image);
    if (image_decode(image, path, (const uint8_t *)drive->sectors, length, error)) {
        notice("sectors 0 to %d of D1 are in %s", DISK_SECTORS - 1, path);
    } else {
        notice("saved, but it cannot be mounted: %s", error->message);
    }
    free(image);
    return true;
}

// Found out at the start, so that the work is not done in vain.
static bool check_can_save(const struct arguments *arguments, const char *path, struct error *error)
{
    static const char *const outputs[] = {"tape", "printer"};
    if (!create_new_file(path, error)) {
        return false;
    }
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(outputs); i++) {
        const char *output = option_value(arguments, outputs[i]);
        ok = !output || !file_same(path, output) ||
             FAIL(error, "%s: it is the file of --%s already", path, outputs[i]);
    }
    unlink(path);
    return ok;
}

static int work_at_bench(struct running *running, const char *save)
{
    const struct drive *d1 = &running->session->peripherals.drives[SYSTEM_DRIVE];
    bool is_temporary = !d1->name && !save;
    if (running->frontend.at_terminal && d1->name && store_is_open(&d1->store)) {
        notice("D1 is %s, and what PREFACE stores there changes it; --scratch would not", d1->name);
    }
    if (running->frontend.at_terminal) {
        notice("answer PREFAC%s", is_temporary ? "; D1 is blank, and only --save keeps it" : "");
    }
    int status = running_report(running, running_go(running));
    struct error error;
    if (save && !save_d1(d1, save, &error)) {
        return report(EXIT_USAGE, &error);
    }
    if (is_temporary && !is_blank(d1, 0, DISK_SECTORS)) {
        notice("D1 was not kept; --save IMAGE would keep its sectors 0 to %d", DISK_SECTORS - 1);
    } else if (!is_temporary && (!is_blank(d1, DISK_SECTORS, SPARE_SYSTEM_SECTOR) ||
                                 (running->system.length == 0 &&
                                  !is_blank(d1, SPARE_SYSTEM_SECTOR, DRIVE_SECTORS)))) {
        notice("D1's sectors from %d on, where the kernel file lies, are not kept; "
               "`ti980 boot` needs none",
               DISK_SECTORS);
    }
    return status;
}

static int run(const struct arguments *arguments)
{
    const char *save = option_value(arguments, "save");
    struct running running;
    struct error error;
    bool ready = running_begin(&running, arguments, &error) && set_up_d0(&running, &error) &&
                 (!save || check_can_save(arguments, save, &error)) &&
                 set_up_d1(&running, &error) && running_mount_outputs(&running, &error);
    int status = ready ? work_at_bench(&running, save) : report(EXIT_USAGE, &error);
    running_end(&running);
    return status;
}

const struct command command_preface = {
    .name = "preface",
    .usage = "[DISK] [OPTION...]",
    .summary = "Start at the boot loader, with the thesis's PREFACE on drive D0",
    .details =
        "Answer PREFAC to `SFN = ?`. PREFACE's commands are LOADVM, GENCOR (answer SMEFIL),\n"
        "STORVM, MT1.D1, MT2.D1, CRTOD1, D1TOLP and CMTOLP; Ctrl-G cancels one. The kernel takes\n"
        "its program from sector 24, and SOLO's tape belongs at sector 0.\n\n"
        "D1 is a blank pack, or DISK: `solo`, `encore` or an image file, which holds sectors\n"
        "0 to 4799 and is changed unless --scratch is given. The other sectors are never kept.",
    .most_operands = 1,
    .options = options,
    .shared_options = machine_options,
    .run = run,
};
