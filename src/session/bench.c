#include "session/bench.h"

#include <string.h>

#include "session/embedded.h"

enum { DIRECTORY_LABEL = 'D' << 8 | '0', NAME_VALUE = 7, NAME_WORDS = 8 };
enum { RECORD_WORDS = 1, RECORD_END, LONGEST_RECORD = 64 };

static void append_record(struct buffer *pack, unsigned kind, unsigned address,
                          const uint16_t *words, unsigned count)
{
    unsigned sum = kind + address + count;
    buffer_append_word(pack, (uint16_t)kind);
    buffer_append_word(pack, (uint16_t)address);
    buffer_append_word(pack, (uint16_t)count);
    for (unsigned i = 0; i < count; i++) {
        buffer_append_word(pack, words[i]);
        sum += words[i];
    }
    buffer_append_word(pack, (uint16_t)-sum);
}

static void append_object(struct buffer *pack, const struct object *object)
{
    for (unsigned address = 0; address < MEMORY_WORDS;) {
        unsigned count = 0;
        while (count < LONGEST_RECORD && address + count < MEMORY_WORDS &&
               object->origins[address + count].kind != WORD_ABSENT) {
            count++;
        }
        if (count > 0) {
            append_record(pack, RECORD_WORDS, address, object->words + address, count);
        }
        address += count > 0 ? count : 1;
    }
    append_record(pack, RECORD_END, object->entry, NULL, 0);
}

// The directory's label takes the place of entry 0.
static void add_file(struct buffer *pack, size_t number, const char *name,
                     const struct object *object)
{
    uint8_t *entry = pack->data + 2 * number * NAME_WORDS;
    for (size_t i = 0; name[i]; i++) {
        put_word(entry + 2 * i, (uint8_t)name[i]);
    }
    put_word(entry + sizeof(uint16_t) * NAME_VALUE, (uint16_t)(pack->length / SECTOR_BYTES));
    append_object(pack, object);
    buffer_extend(pack, -pack->length % SECTOR_BYTES);
}

static struct object *built_in_object(const char *name)
{
    const struct embedded_file *file = embedded_find(name);
    struct error error;
    return object_parse(file->name, file->data, file->length, &error);
}

void bench_set_up(struct session *session, const struct object *virtual_machine)
{
    struct drive *drive = &session->peripherals.drives[CHANNEL_D0];
    struct object *preface = built_in_object("preface.obj");
    struct buffer pack = {0};
    put_word(buffer_extend(&pack, SECTOR_BYTES), DIRECTORY_LABEL);
    add_file(&pack, 1, "PREFAC", preface);
    add_file(&pack, 2, "SMEFIL", virtual_machine);
    drive_mount_image(drive, NULL);
    memcpy(drive->sectors, pack.data, pack.length); // no object takes a tenth of the drive
    buffer_free(&pack);
    object_destroy(preface);
    session_set_program(session, built_in_object("boot_loader.obj"));
}
