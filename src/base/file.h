// Whole files. Every message names the file and the cause.
#pragma once

#include "base/buffer.h"

// Appends the file to `content`. A file of more than `limit` bytes is refused.
bool file_read(const char *path, size_t limit, struct buffer *content, struct error *error);
bool file_read_open(int fd, const char *path, size_t limit, struct buffer *content,
                    struct error *error);

// Leaves either the old file or the new one, whatever happens. An existing file keeps its
// permissions, and a read-only one is refused. Links are followed; devices, and the files of
// the standard streams, are written in place.
bool file_replace(const char *path, const void *data, size_t length, struct error *error);

// Opens a file to write, with these further flags of open(); -1 on failure. The file that standard
// output or error goes to shares that stream's position, so that neither overwrites the other.
int file_open_output(const char *path, int flags, struct error *error);

bool file_write_all(int fd, const void *data, size_t length); // errno has the cause
bool file_exists(const char *path);
bool file_is_regular(const char *path);
bool file_is_standard_stream(const char *path); // an ordinary file that one of them goes to
bool file_is_read_only(const char *path);       // by its permissions too, so also for root
bool file_same(const char *path, const char *other);
bool make_folders(const char *path, struct error *error);
bool make_private_folders(const char *path, struct error *error); // for the home folder
