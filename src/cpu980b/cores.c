// The choice of core. It is apart from cpu.c because it needs what the build's tools make.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cpu980b/compiled/runner.h"

bool cpu_core_named(const char *name, enum cpu_core_kind *kind, struct error *error)
{
    bool is_portable = strcmp(name, "portable") == 0;
    if (!is_portable && strcmp(name, "compiled") != 0 && strcmp(name, "native") != 0) {
        return FAIL(error, "--core is " CPU_CORE_NAMES ", not %s", name);
    }
    *kind = is_portable ? CORE_PORTABLE : CORE_COMPILED;
    return true;
}

struct cpu_core *cpu_core_create(enum cpu_core_kind kind)
{
    struct cpu_core *core = allocate(sizeof *core);
    instruction_decode_all(core->operations);
    if (kind == CORE_COMPILED) {
        core->compiled = compiled_create(core, compiled_firmware);
    }
    return core;
}

void cpu_core_destroy(struct cpu_core *core)
{
    if (core && core->compiled) {
        compiled_destroy(core->compiled);
    }
    free(core);
}
