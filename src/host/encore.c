#include "host/encore.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "host/home.h"
#include "host/image_file.h"

// Unlike rename, link refuses a name that is taken. Some file systems have no links.
static bool give_name(const char *draft, const char *path)
{
    return link(draft, path) == 0 || (errno != EEXIST && rename(draft, path) == 0);
}

bool encore_create_file(const char *path, const struct image *image, struct error *error)
{
    struct stat status;
    if (lstat(path, &status) == 0) {
        return FAIL(error, "%s: it exists already, and is left as it is", path);
    }
    struct buffer content = {0};
    struct buffer draft = {0};
    image_encode(image, &content);
    buffer_printf(&draft, "%s.%ld.new", path, (long)getpid());
    bool ok = file_replace(buffer_string(&draft), content.data, content.length, error) &&
              give_name(buffer_string(&draft), path);
    if (!ok) {
        error_format(error, "%s: %s", path, strerror(errno));
    }
    unlink(buffer_string(&draft));
    buffer_free(&draft);
    buffer_free(&content);
    return ok;
}

bool encore_user_disk(struct buffer *path, struct error *error)
{
    if (!home_path(ENCORE_DISK, path, error)) {
        return false;
    }
    if (file_exists(buffer_string(path))) {
        return true;
    }
    struct buffer folder = {0};
    struct image *image = allocate(sizeof *image);
    encore_unpack(image);
    // Another ti980 may make it first.
    bool ok =
        home_path("", &folder, error) && make_private_folders(buffer_string(&folder), error) &&
        (encore_create_file(buffer_string(path), image, error) || file_exists(buffer_string(path)));
    free(image);
    buffer_free(&folder);
    return ok;
}
