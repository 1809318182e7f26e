#include "host/home.h"

#include <stdlib.h>

bool home_path(const char *name, struct buffer *path, struct error *error)
{
    const char *data_home = getenv("XDG_DATA_HOME");
    const char *home = getenv("HOME");
    buffer_truncate(path, 0);
    if (data_home && *data_home) {
        buffer_printf(path, "%s/ti980", data_home);
    } else if (home && *home) {
        buffer_printf(path, "%s/.local/share/ti980", home);
    } else {
        return FAIL(error, "neither XDG_DATA_HOME nor HOME is set, so there is no place for disks");
    }
    if (*name) {
        buffer_printf(path, "/%s", name);
    }
    return true;
}
