#include "deck/rig.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "deck/inputs.h"
#include "deck/library.h"
#include "solofs/tape_file.h"
#include "solofs/volume.h"

enum { BLOCK_BYTES = 64, MOST_BLOCKS = 2047, TRACE_ON_PRINTER = 1, TRACE_ON_CONSOLE = 2 };

static void show(void *context, uint8_t character)
{
    struct deck_rig *rig = context;
    rig->last_output = rig->session->machine.cpu.clock;
    if (!belongs_in_transcript(character)) {
        return;
    }
    deck_transcript_add(&rig->console, character);
    if (rig->watch) {
        rig->watch((char[]){(char)character, 0});
    }
}

static bool set(struct deck_rig *rig, const char *setting, unsigned value, struct error *error)
{
    return kernel_set(rig->session->firmware, setting, (uint16_t)value) ||
           FAIL(error, "the firmware has no setting %s", setting);
}

static bool add_trace(struct deck_rig *rig, unsigned device, struct error *error)
{
    rig->trace_devices |= device;
    return set(rig, "INSTRUCTION_TRACE", rig->trace_devices, error);
}

// The common segment ends with the initial process's data: its stack, variables and one word.
static bool leave_private_core(struct deck_rig *rig, const struct code_file *code, unsigned blocks,
                               struct error *error)
{
    const struct symbol *start = object_symbol(rig->session->firmware, "SYSTEM_CODE");
    if (!start) {
        return FAIL(error, "the firmware has no symbol SYSTEM_CODE");
    }
    unsigned bytes =
        2U * start->value + code->total_length + code->stack_length + code->variable_length + 2;
    unsigned common = (bytes + BLOCK_BYTES - 1) / BLOCK_BYTES;
    if (common + blocks > MOST_BLOCKS) {
        return FAIL(error, "the machine has no room for a private core of %u blocks", blocks);
    }
    return set(rig, "CORE_BLOCKS", common + blocks, error);
}

static bool load_system(struct deck_rig *rig, const struct deck_line *line, struct error *error)
{
    const struct deck_line *core = deck_find(rig->run, DECK_PRIVATE_CORE);
    struct deck_code code;
    bool ok =
        deck_read_code(rig->run.deck, line, deck_find(rig->run, DECK_PRELUDE), &code, error) &&
        (code.file.kind == CODE_CONCURRENT ||
         FAIL(error, "sequential code cannot be a system; `put` it on a disk that has one")) &&
        (!core || leave_private_core(rig, &code.file, core->number, error));
    if (ok) {
        session_set_system(rig->session, code.bytes.data, code.bytes.length);
        rig->debug = code.debug;
        code.debug = (struct debug_info){0};
    }
    deck_code_free(&code);
    return ok;
}

static bool write_code(const struct deck *deck, const struct deck_line *line, struct image *image,
                       struct error *error)
{
    struct deck_code code;
    const struct buffer *bytes = &code.bytes;
    size_t start = (size_t)line->number * SECTOR_BYTES;
    bool ok = deck_read_code(deck, line, NULL, &code, error);
    if (ok && line->verb == DECK_PUT) {
        enum file_kind kind = code.file.kind == CODE_CONCURRENT ? KIND_CONCODE : KIND_SEQCODE;
        ok = volume_put(image, line->word, kind, bytes->data, bytes->length,
                        VOLUME_REPLACE | VOLUME_FORCE, error);
    } else if (ok && start + bytes->length > sizeof image->sectors) {
        ok = FAIL(error, "the code does not fit between that sector and the end of the disk");
    } else if (ok) {
        memcpy((uint8_t *)image->sectors + start, bytes->data, bytes->length);
    }
    deck_code_free(&code);
    return ok;
}

static bool mount_tape(struct reel *reel, const char *path, const struct buffer *content,
                       struct error *error)
{
    const uint8_t *bytes = (const uint8_t *)buffer_string(content);
    reel_mount_bytes(reel, bytes, content->length);
    return tape_file_recognise(bytes, content->length) ||
           FAIL(error, "%s: not an uncompressed tape in simh's .tap format", path);
}

static bool mount_file(struct deck_rig *rig, const struct deck_line *line, struct error *error)
{
    struct peripherals *peripherals = &rig->session->peripherals;
    struct buffer path = {0};
    struct buffer content = {0};
    bool ok = deck_read_file(rig->run.deck, buffer_string(&line->text), &path, &content, error);
    if (ok && line->verb == DECK_TAPE_FILE) {
        ok = mount_tape(&peripherals->reel, buffer_string(&path), &content, error);
    } else if (ok) {
        ok = hopper_add_text(&peripherals->hopper, buffer_string(&path), buffer_string(&content),
                             content.length, error);
    }
    buffer_free(&path);
    buffer_free(&content);
    return ok;
}

static bool add_card(struct hopper *hopper, const struct deck_line *line, struct error *error)
{
    const char *text = line->text.length ? buffer_string(&line->text) : "\n";
    if (!hopper_add_text(hopper, "card", text, strlen(text), error)) {
        return false;
    }
    for (size_t i = 0; line->verb == DECK_HOLES && i < CARD_COLUMNS; i++) {
        hopper->cards[hopper->count - 1].columns[i] = (uint16_t)line->number;
    }
    return true;
}

static void add_fault(struct deck_faults *faults, const struct deck_line *line)
{
    faults->disk_is_protected |= line->verb == DECK_DISK_PROTECTED;
    if (line->verb == DECK_DISK_FAILS) {
        faults->bad_sectors[line->number] = true;
    } else if (line->verb == DECK_TAPE_FAILS) {
        faults->bad_records[line->number] = true;
    } else if (line->verb == DECK_PRINTER_FAILS) {
        faults->bad_lines[line->number] = true;
    }
}

static bool set_up(struct deck_rig *rig, const struct deck_line *line, struct image *image,
                   struct error *error)
{
    struct peripherals *peripherals = &rig->session->peripherals;
    switch (line->verb) {
    case DECK_QUEUE_TRACE:
        return set(rig, "QUEUE_TRACE", 1, error);
    case DECK_PRINTER_TRACE:
        return add_trace(rig, TRACE_ON_PRINTER, error);
    case DECK_CONSOLE_TRACE:
        return add_trace(rig, TRACE_ON_CONSOLE, error);
    case DECK_HAND_CLOCK:
        return set(rig, "HAND_CLOCK", 1, error);
    case DECK_TICK_LENGTH:
        return set(rig, "TICK_LENGTH", line->number, error);
    case DECK_SMALL_INCREMENT:
        return set(rig, "SMALL_INCREMENT", line->number, error);
    case DECK_CORE:
        return set(rig, "CORE_BLOCKS", line->number, error);
    case DECK_PUT:
    case DECK_SECTOR:
        return write_code(rig->run.deck, line, image, error);
    case DECK_TAPE_BLANK:
        reel_mount_bytes(&peripherals->reel, (const uint8_t *)"", 0);
        return true;
    case DECK_TAPE_FILE:
    case DECK_CARDS:
        return mount_file(rig, line, error);
    case DECK_CARD:
    case DECK_HOLES:
        return add_card(&peripherals->hopper, line, error);
    default:
        add_fault(&rig->faults, line);
        return true;
    }
}

static const struct deck_line *find_disk(struct deck_case run)
{
    const struct deck_line *original = deck_find(run, DECK_DISK_ORIGINAL);
    const struct deck_line *file = deck_find(run, DECK_DISK_FILE);
    return original && (!file || original > file) ? original : file;
}

// Gives the line that failed, or NULL.
static const struct deck_line *set_all_up(struct deck_rig *rig, struct image *image,
                                          struct error *error)
{
    struct peripherals *peripherals = &rig->session->peripherals;
    const struct deck_line *disk = find_disk(rig->run);
    if (disk && !deck_read_disk(rig->run.deck, disk, image, error)) {
        return disk;
    }
    DECK_EACH_LINE(rig->run, line)
    {
        if (!set_up(rig, line, image, error)) {
            return line;
        }
    }
    drive_mount_image(&peripherals->drives[SYSTEM_DRIVE], image);
    peripherals->reel.is_protected = deck_find(rig->run, DECK_TAPE_PROTECTED) != NULL;
    peripherals->paper.capture = &rig->paper;
    const struct deck_line *code = deck_find(rig->run, DECK_CODE);
    return code && !load_system(rig, code, error) ? code : NULL;
}

static struct object *copy_object(const struct object *object, struct error *error)
{
    struct buffer file = {0};
    object_write(object, &file);
    struct object *copy = object_parse("firmware", file.data, file.length, error);
    buffer_free(&file);
    return copy;
}

struct deck_rig *deck_rig_create(struct deck_case run, const struct deck_options *options,
                                 struct error *error)
{
    struct deck_rig *rig = allocate(sizeof *rig);
    struct session *session = rig->session = session_create(
        options->core, (struct session_client){rig, show, .wall_clock = options->wall_clock});
    rig->run = run;
    rig->watch = options->watch;
    deck_transcript_init(&rig->console, run, DECK_CONSOLE);
    deck_transcript_init(&rig->printer, run, DECK_PRINTER);
    session->speed = options->speed;
    session->media = deck_faulty_media(&rig->faults, session->media);
    if (options->firmware) {
        session_set_program(session, copy_object(options->firmware, error));
    }
    struct image *image = allocate(sizeof *image);
    const struct deck_line *failed = set_all_up(rig, image, error);
    free(image);
    if (failed) {
        error_prefix(error, "%s:%u", run.deck->path, failed->line);
        deck_rig_destroy(rig);
        return NULL;
    }
    session_start(session);
    return rig;
}

void deck_rig_destroy(struct deck_rig *rig)
{
    session_destroy(rig->session);
    debug_info_free(&rig->debug);
    deck_transcript_free(&rig->console);
    deck_transcript_free(&rig->printer);
    buffer_free(&rig->paper);
    free(rig);
}

void deck_rig_queue_keys(struct deck_rig *rig, const struct deck_line *line)
{
    struct buffer *typed = &rig->session->keys.typed;
    if (line->verb == DECK_TYPE || line->verb == DECK_KEYS) {
        buffer_append(typed, buffer_string(&line->text), line->text.length);
    }
    if (line->verb == DECK_TYPE) {
        buffer_append_byte(typed, '\n');
    }
}
