#include "cpu980b/translator.h"
struct translator *translator_create(struct cpu_core *core)
{
    (void)core;
    return 0;
}
void translator_destroy(struct translator *t)
{
    (void)t;
}
void translator_run(struct translator *t, struct cpu *cpu, uint64_t d)
{
    (void)t;
    (void)cpu;
    (void)d;
}
void translator_forget(struct translator *t)
{
    (void)t;
}
void translator_code_written(struct translator *t, uint16_t a)
{
    (void)t;
    (void)a;
}
