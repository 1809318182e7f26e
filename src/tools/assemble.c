// tool_assemble SOURCE OBJECT LISTING: the build's way to the assembler.
#include <stdio.h>

#include "asm/assembler.h"
#include "base/file.h"

int main(int argc, char **argv)
{
    struct assembly assembly = {0};
    struct buffer object = {0};
    struct error error;
    bool ok = (argc == 4 || FAIL(&error, "usage: tool_assemble SOURCE OBJECT LISTING")) &&
              assemble(argv[1], &source_files, &assembly, &error) &&
              (assembly.object || FAIL(&error, "%s has errors", argv[1]));
    if (ok) {
        object_write(assembly.object, &object);
        ok = file_replace(argv[3], assembly.listing.data, assembly.listing.length, &error) &&
             file_replace(argv[2], object.data, object.length, &error);
    }
    if (!ok) {
        fprintf(stderr, "%s%s\n", buffer_string(&assembly.errors), error.message);
    }
    buffer_free(&object);
    assembly_free(&assembly);
    return !ok;
}
