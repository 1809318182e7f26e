// The choice of core. It is apart from cpu.c because it needs what the build's tools make.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "cpu980b/compiled/runner.h"
#include "cpu980b/x86_64/translator.h"

bool cpu_core_named(const char *name, enum cpu_core_kind *kind, struct error *error)
{
    static const char *const names[] = {
        [CORE_PORTABLE] = "portable", [CORE_NATIVE] = "native", [CORE_COMPILED] = "compiled"};
    for (unsigned i = CORE_PORTABLE; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            *kind = (enum cpu_core_kind)i;
            return true;
        }
    }
    return FAIL(error, "--core is " CPU_CORE_NAMES ", not %s", name);
}

const char *cpu_core_unavailable(enum cpu_core_kind kind)
{
    return kind == CORE_NATIVE ? translator_unavailable() : NULL;
}

struct cpu_core *cpu_core_create(enum cpu_core_kind kind)
{
    struct cpu_core *core = allocate(sizeof *core);
    instruction_decode_all(core->operations);
    if (kind == CORE_FASTEST || kind == CORE_NATIVE) {
        core->translator = translator_create(core);
    }
    if (kind != CORE_PORTABLE && !core->translator) {
        core->compiled = compiled_create(core, compiled_firmware);
    }
    return core;
}

void cpu_core_destroy(struct cpu_core *core)
{
    if (core && core->translator) {
        translator_destroy(core->translator);
    }
    if (core && core->compiled) {
        compiled_destroy(core->compiled);
    }
    free(core);
}
