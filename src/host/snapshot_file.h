// Snapshot files: a session's saved contents, compressed.
#pragma once

#include "session/saved.h"

void snapshot_seal(const struct buffer *contents, struct buffer *file);
bool snapshot_write(const char *path, const struct buffer *contents, struct error *error);

// Both give NULL on failure, with a message that begins with the name.
struct saved_session *snapshot_parse(const char *name, const uint8_t *file, size_t length,
                                     struct error *error);
struct saved_session *snapshot_read(const char *path, struct error *error);
