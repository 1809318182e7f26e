// The snapshot file: an envelope, and the fields inside it.
//
//     "TI980SNP", version, length of the contents, their CRC-32 (4 bytes each), zlib stream
//
// Every number is stored low byte first. One function describes a structure for both directions,
// so that what is written and what is read cannot differ.
#pragma once

#include "base/buffer.h"
#include "machine/machine.h"

#define SNAPSHOT_MAGIC "TI980SNP"

enum { SNAPSHOT_VERSION = 1, SNAPSHOT_HEADER_BYTES = 20, SNAPSHOT_LIMIT = 128 << 20 };

// Writes to `out` if that is set, and else reads. What cannot be read is 0, and sets `failed`.
struct snapshot_fields {
    struct buffer *out;
    const uint8_t *next;
    const uint8_t *end;
    bool failed;
};

void snapshot_byte(struct snapshot_fields *fields, uint8_t *value);
void snapshot_flag(struct snapshot_fields *fields, bool *value);
void snapshot_words(struct snapshot_fields *fields, uint16_t *words, size_t count);
void snapshot_count(struct snapshot_fields *fields, uint32_t *value);
void snapshot_time(struct snapshot_fields *fields, uint64_t *value);
void snapshot_bytes(struct snapshot_fields *fields, struct buffer *bytes); // with their length

// Reading also fails on a state that no run could lead to.
void snapshot_machine(struct snapshot_fields *fields, struct machine *machine);

// The engine has no zlib: the front end makes and inflates the stream that follows the header.
struct snapshot_header {
    uint32_t length;
    uint32_t checksum;
};

bool snapshot_recognise(const uint8_t *file, size_t length);
void snapshot_write_header(struct snapshot_header header, struct buffer *file);
bool snapshot_read_header(const uint8_t *file, size_t length, struct snapshot_header *header,
                          struct error *error);
