#include "host/gzip.h"

#include <limits.h>
#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

#include "base/memory.h"

enum { GZIP_WINDOW = 16 + MAX_WBITS, MEMORY_LEVEL = 8, CHUNK_BYTES = 1 << 16 };

static voidpf zlib_allocate(voidpf unused, uInt count, uInt size)
{
    (void)unused;
    return allocate((size_t)count * size);
}

static void zlib_free(voidpf unused, voidpf block)
{
    (void)unused;
    free(block);
}

static z_stream stream_over(const uint8_t *data, size_t length)
{
    return (z_stream){
        .next_in = data, .avail_in = (uInt)length, .zalloc = zlib_allocate, .zfree = zlib_free};
}

static int pump(z_stream *stream, int (*convert)(z_streamp, int), int flush, struct buffer *out)
{
    uint8_t chunk[CHUNK_BYTES];
    stream->next_out = chunk;
    stream->avail_out = sizeof chunk;
    int status = convert(stream, flush);
    buffer_append(out, chunk, sizeof chunk - stream->avail_out);
    stream->next_out = NULL;
    return status;
}

bool gzip_recognise(const uint8_t *data, size_t length)
{
    return length >= 3 && data[0] == 0x1F && data[1] == 0x8B && data[2] == Z_DEFLATED;
}

bool gzip_inflate(const uint8_t *data, size_t length, size_t limit, struct buffer *out,
                  struct error *error)
{
    if (length > UINT_MAX) {
        return FAIL(error, "the compressed data is too large");
    }
    size_t start = out->length;
    z_stream stream = stream_over(data, length);
    int status = inflateInit2(&stream, GZIP_WINDOW);
    while (status == Z_OK && out->length - start <= limit) {
        status = pump(&stream, inflate, Z_NO_FLUSH, out);
        if (status == Z_STREAM_END && gzip_recognise(stream.next_in, stream.avail_in)) {
            status = inflateReset(&stream); // a file may hold several members, end to end
        }
    }
    const char *cause = stream.msg ? stream.msg : "it ends too soon";
    inflateEnd(&stream);
    if (out->length - start > limit) {
        return FAIL(error, "it unpacks to more than the limit of %zu bytes", limit);
    }
    return status == Z_STREAM_END || FAIL(error, "the gzip data is damaged: %s", cause);
}

void gzip_deflate(const uint8_t *data, size_t length, struct buffer *out)
{
    z_stream stream = stream_over(data, length);
    int status = deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW, MEMORY_LEVEL,
                              Z_DEFAULT_STRATEGY);
    while (status == Z_OK) {
        status = pump(&stream, deflate, Z_FINISH, out);
    }
    deflateEnd(&stream);
}
