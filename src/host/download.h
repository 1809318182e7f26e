// Getting a file over HTTP or HTTPS, by running `curl`. Only `ti980 fetch` does.
#pragma once

#include "base/buffer.h"

// Appends the file to `content`. Gives up on more than `limit` bytes, and on a server that stalls.
bool download(const char *url, size_t limit, struct buffer *content, struct error *error);
