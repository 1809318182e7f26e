#include "machine/snapshot.h"

#include <string.h>

static const char magic[] = SNAPSHOT_MAGIC;

enum { MAGIC_BYTES = sizeof magic - 1 };

static const uint8_t *take(struct snapshot_fields *fields, size_t length)
{
    fields->failed |= length > (size_t)(fields->end - fields->next);
    if (fields->failed) {
        return NULL;
    }
    fields->next += length;
    return fields->next - length;
}

static uint64_t number(struct snapshot_fields *fields, uint64_t value, unsigned bytes)
{
    if (fields->out) {
        for (unsigned i = 0; i < bytes; i++) {
            buffer_append_byte(fields->out, (uint8_t)(value >> 8 * i));
        }
        return value;
    }
    const uint8_t *stored = take(fields, bytes);
    uint64_t read = 0;
    for (unsigned i = 0; stored && i < bytes; i++) {
        read |= (uint64_t)stored[i] << 8 * i;
    }
    return read;
}

void snapshot_byte(struct snapshot_fields *fields, uint8_t *value)
{
    *value = (uint8_t)number(fields, *value, 1);
}

void snapshot_flag(struct snapshot_fields *fields, bool *value)
{
    *value = number(fields, *value, 1) != 0;
}

void snapshot_words(struct snapshot_fields *fields, uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        words[i] = (uint16_t)number(fields, words[i], 2);
    }
}

void snapshot_count(struct snapshot_fields *fields, uint32_t *value)
{
    *value = (uint32_t)number(fields, *value, 4);
}

void snapshot_time(struct snapshot_fields *fields, uint64_t *value)
{
    *value = number(fields, *value, 8);
}

void snapshot_bytes(struct snapshot_fields *fields, struct buffer *bytes)
{
    size_t length = (size_t)number(fields, bytes->length, 4);
    if (fields->out) {
        buffer_append(fields->out, bytes->data, length);
        return;
    }
    const uint8_t *stored = take(fields, length);
    if (stored) {
        buffer_append(bytes, stored, length);
    }
}

static void word(struct snapshot_fields *fields, uint16_t *value)
{
    snapshot_words(fields, value, 1);
}

static void require(struct snapshot_fields *fields, bool condition)
{
    fields->failed |= !condition;
}

// No device takes ten minutes over anything, and none is ever left overdue.
static void due(struct snapshot_fields *fields, uint64_t *time, uint64_t now)
{
    snapshot_time(fields, time);
    require(fields, *time == NEVER || *time - now <= 600ULL * CLOCKS_PER_SECOND);
}

static void cpu_fields(struct snapshot_fields *fields, struct cpu *cpu)
{
    snapshot_words(fields, cpu->reg, COUNT_OF(cpu->reg));
    word(fields, &cpu->status);
    word(fields, &cpu->lower_limit);
    word(fields, &cpu->upper_limit);
    word(fields, &cpu->switches);
    word(fields, &cpu->requests);
    word(fields, &cpu->idle);
    snapshot_time(fields, &cpu->clock);
    snapshot_time(fields, &cpu->instructions);
    snapshot_words(fields, cpu->memory, MEMORY_WORDS);
    require(fields, cpu->clock < NEVER / 4 && cpu->instructions <= cpu->clock && cpu->idle <= 1 &&
                        !(cpu->requests & ~(STATUS_BUS_INTERRUPT | STATUS_DMAC_INTERRUPT)));
}

static void console_fields(struct snapshot_fields *fields, struct console *console, uint64_t now)
{
    due(fields, &console->due, now);
    snapshot_time(fields, &console->wanted_since);
    snapshot_byte(fields, &console->key);
    snapshot_byte(fields, &console->has_key);
    snapshot_byte(fields, &console->typed);
}

static void printer_fields(struct snapshot_fields *fields, struct printer *printer, uint64_t now)
{
    due(fields, &printer->due, now);
    for (size_t i = 0; i < sizeof printer->line; i++) {
        snapshot_byte(fields, &printer->line[i]);
    }
    snapshot_byte(fields, &printer->length);
    snapshot_byte(fields, &printer->failed);
    snapshot_byte(fields, &printer->printed);
    require(fields, printer->length <= PRINTER_COLUMNS);
}

static void reader_fields(struct snapshot_fields *fields, struct card_reader *reader, uint64_t now)
{
    due(fields, &reader->due, now);
    snapshot_count(fields, &reader->cards_read);
    snapshot_words(fields, reader->card, CARD_COLUMNS);
    snapshot_byte(fields, &reader->columns_passed);
    snapshot_byte(fields, &reader->has_column);
    snapshot_byte(fields, &reader->status);
    snapshot_byte(fields, &reader->signalled);
    require(fields, reader->columns_passed + (reader->due != NEVER) <= CARD_COLUMNS &&
                        (!reader->has_column || reader->columns_passed > 0));
}

static void dmac_fields(struct snapshot_fields *fields, struct dmac *dmac, uint64_t now)
{
    for (unsigned i = 0; i < DMAC_CHANNELS; i++) {
        due(fields, &dmac->channels[i].due, now);
        word(fields, &dmac->channels[i].command);
        word(fields, &dmac->channels[i].address);
        word(fields, &dmac->channels[i].sector);
    }
    for (unsigned i = 0; i < DISK_DRIVES; i++) {
        word(fields, &dmac->disks[i].cylinder);
        require(fields, dmac->disks[i].cylinder < DRIVE_SECTORS / 24);
    }
    snapshot_count(fields, &dmac->tape.position);
}

void snapshot_machine(struct snapshot_fields *fields, struct machine *machine)
{
    cpu_fields(fields, &machine->cpu);
    uint64_t now = machine->cpu.clock;
    console_fields(fields, &machine->bus.console, now);
    printer_fields(fields, &machine->bus.printer, now);
    reader_fields(fields, &machine->bus.card_reader, now);
    due(fields, &machine->bus.timer.due, now);
    word(fields, &machine->bus.timer.ticks);
    dmac_fields(fields, &machine->dmac, now);
}

bool snapshot_recognise(const uint8_t *file, size_t length)
{
    return length >= MAGIC_BYTES && memcmp(file, magic, MAGIC_BYTES) == 0;
}

void snapshot_write_header(struct snapshot_header header, struct buffer *file)
{
    struct snapshot_fields fields = {.out = file};
    buffer_append_string(file, magic);
    number(&fields, SNAPSHOT_VERSION, 4);
    snapshot_count(&fields, &header.length);
    snapshot_count(&fields, &header.checksum);
}

bool snapshot_read_header(const uint8_t *file, size_t length, struct snapshot_header *header,
                          struct error *error)
{
    if (!snapshot_recognise(file, length)) {
        return FAIL(error, "not a snapshot; the monitor's `save` makes one");
    }
    struct snapshot_fields fields = {.next = file + MAGIC_BYTES, .end = file + length};
    uint32_t version = (uint32_t)number(&fields, 0, 4);
    header->length = (uint32_t)number(&fields, 0, 4);
    header->checksum = (uint32_t)number(&fields, 0, 4);
    if (version > SNAPSHOT_VERSION) {
        return FAIL(error,
                    "a snapshot of version %u, from a newer ti980; this one reads version %d",
                    version, SNAPSHOT_VERSION);
    }
    if (fields.failed || version == 0 || header->length == 0 || header->length > SNAPSHOT_LIMIT) {
        return FAIL(error, "the snapshot is damaged: its header is %s",
                    fields.failed ? "cut short" : "wrong");
    }
    return true;
}
