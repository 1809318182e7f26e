#include "host/disk_names.h"

#include <string.h>

#include "host/encore.h"
#include "host/originals.h"

bool disk_name_resolve(const char *name, struct buffer *path, struct error *error)
{
    if (strcmp(name, "solo") == 0) {
        return originals_user_disk(path, error);
    }
    if (strcmp(name, "encore") == 0) {
        return encore_user_disk(path, error);
    }
    buffer_truncate(path, 0);
    buffer_append_string(path, name);
    return true;
}

bool disk_name_is_reserved(const char *name)
{
    return strcmp(name, "solo") == 0 || strcmp(name, "encore") == 0;
}
