#include "host/text_stream.h"

#include <errno.h>
#include <unistd.h>

static long read_descriptor(intptr_t fd, uint8_t *bytes, size_t room)
{
    ssize_t count;
    do {
        count = read((int)fd, bytes, room);
    } while (count < 0 && errno == EINTR);
    return count;
}

void text_reader_init(struct text_reader *reader, const char *name, int fd, unsigned flags)
{
    text_reader_open(reader, name, fd >= 0 ? read_descriptor : NULL, fd, flags);
}
