#include "explore/world.h"

#include <string.h>

#include "explore/scheduled_kernel.h"
#include "session/session.h"

enum { SECTOR_LEAVES = SECTOR_WORDS / LEAF_WORDS, DISK_LEAVES = 1 << 16 };

struct text_end {
    uint32_t before;
    uint32_t length_and_character;
};

static const struct text_end *end_of(const struct world *world, uint32_t text)
{
    return column_at(&world->texts.keys, text);
}

size_t world_text_length(const struct world *world, uint32_t text)
{
    return end_of(world, text)->length_and_character >> 8;
}

static void extend(struct world *world, uint32_t *text, uint8_t character)
{
    world->has_printed = true;
    if (world->keeps_output) {
        uint32_t length = (uint32_t)world_text_length(world, *text) + 1;
        *text = table_intern(&world->texts, &(struct text_end){*text, length << 8 | character});
    }
}

void world_text(const struct world *world, uint32_t earlier, uint32_t text, struct buffer *to)
{
    size_t length = world_text_length(world, text) - world_text_length(world, earlier);
    uint8_t *start = buffer_extend(to, length);
    for (; length > 0; text = end_of(world, text)->before) {
        start[--length] = (uint8_t)end_of(world, text)->length_and_character;
    }
}

// The kernel's echo of a key is left out. Return is echoed as CR LF.
static void type(void *context, uint8_t character)
{
    struct world *world = context;
    if (world->echo_is_due) {
        world->echo_is_due = character == '\r';
    } else if (belongs_in_transcript(character)) {
        extend(world, &world->now.console, character);
    }
}

uint8_t world_take_key(struct world *world)
{
    uint8_t key = world->input->data[world->now.keys_given++];
    world->echo_is_due = true;
    return key == '\n' ? '\r' : key;
}

static bool print(void *context, const uint8_t *line, unsigned length)
{
    struct world *world = context;
    for (unsigned i = 0; i < length; i++) {
        extend(world, &world->now.printer, line[i]);
    }
    return true;
}

static const uint16_t *disk_leaf(const struct world *world, unsigned index)
{
    uint32_t tree = world->now.disk;
    for (unsigned span = DISK_LEAVES / BRANCHES; span > 0; span /= BRANCHES) {
        tree = ((const uint32_t *)column_at(&world->nodes.keys, tree))[index / span % BRANCHES];
    }
    return column_at(&world->leaves.keys, tree);
}

// A tree of `span` leaves like the given one, but for one leaf.
static uint32_t with_leaf(struct world *world, uint32_t tree, unsigned span, unsigned index,
                          const uint16_t *words)
{
    if (span == 1) {
        return table_intern(&world->leaves, words);
    }
    uint32_t node[BRANCHES];
    memcpy(node, column_at(&world->nodes.keys, tree), sizeof node);
    span /= BRANCHES;
    node[index / span] = with_leaf(world, node[index / span], span, index % span, words);
    return table_intern(&world->nodes, node);
}

// The kernel keeps a program to the sectors below the spare system.
static enum media_result read_sector(void *context, unsigned drive, unsigned sector,
                                     uint16_t words[SECTOR_WORDS])
{
    struct world *world = context;
    (void)drive;
    if (sector >= SCHEDULE_SECTOR && world->schedule) {
        scheduled_kernel_sector(world->schedule, sector - SCHEDULE_SECTOR, words);
    } else if (sector >= SPARE_SYSTEM_SECTOR) {
        for (size_t i = 0; i < SECTOR_WORDS; i++) {
            size_t at = 2 * ((size_t)(sector - SPARE_SYSTEM_SECTOR) * SECTOR_WORDS + i);
            words[i] = at + 1 < world->code->length ? word_at(world->code->data + at) : 0;
        }
    } else {
        world->used_media = true;
        for (unsigned i = 0; i < SECTOR_LEAVES; i++) {
            memcpy(words + i * LEAF_WORDS, disk_leaf(world, sector * SECTOR_LEAVES + i),
                   LEAF_WORDS * sizeof *words);
        }
    }
    return MEDIA_DONE;
}

static enum media_result write_sector(void *context, unsigned drive, unsigned sector,
                                      const uint16_t words[SECTOR_WORDS])
{
    struct world *world = context;
    (void)drive;
    for (unsigned i = 0; i < SECTOR_LEAVES; i++) {
        world->now.disk = with_leaf(world, world->now.disk, DISK_LEAVES, sector * SECTOR_LEAVES + i,
                                    words + i * LEAF_WORDS);
    }
    return MEDIA_DONE;
}

static enum media_result write_record(void *context, uint32_t number, const uint16_t *words)
{
    (void)number;
    (void)words;
    ((struct world *)context)->used_media = true;
    return MEDIA_NOT_READY;
}

static enum media_result read_record(void *context, uint32_t number, uint16_t words[SECTOR_WORDS])
{
    memset(words, 0, SECTOR_WORDS * sizeof *words);
    return write_record(context, number, words);
}

static bool read_card(void *context, uint32_t number, uint16_t columns[CARD_COLUMNS])
{
    (void)number;
    memset(columns, 0, CARD_COLUMNS * sizeof *columns);
    ((struct world *)context)->used_media = true;
    return false;
}

struct media world_open(struct world *world)
{
    static const uint16_t zeros[LEAF_WORDS];
    world->texts.keys.width = sizeof(struct text_end);
    world->leaves.keys.width = sizeof zeros;
    world->nodes.keys.width = BRANCHES * sizeof(uint32_t);
    table_intern(&world->texts, zeros);
    table_intern(&world->leaves, zeros);
    table_intern(&world->nodes, zeros);
    return (struct media){world,        read_sector, write_sector, read_record,
                          write_record, read_card,   print,        type};
}

void world_close(struct world *world)
{
    table_free(&world->texts);
    table_free(&world->leaves);
    table_free(&world->nodes);
}

uint64_t world_bytes(const struct world *world)
{
    return table_bytes(&world->texts) + table_bytes(&world->leaves) + table_bytes(&world->nodes);
}
