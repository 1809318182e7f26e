#include "pascal/library.h"

#include "base/ascii.h"

const struct pascal_library_unit pascal_library[] = {
#include "pascal/library_units.h"
    {0}};

const struct pascal_library_unit *pascal_library_find(const char *name)
{
    for (const struct pascal_library_unit *unit = pascal_library; unit->name; unit++) {
        if (ascii_casecmp(unit->name, name) == 0) {
            return unit;
        }
    }
    return NULL;
}
