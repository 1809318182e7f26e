#include "cpu980b/x86_64/pages.h"

#if defined(__x86_64__) && !defined(__ILP32__) && !defined(_WIN32) && !defined(__CYGWIN__)

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

const char *pages_unavailable(void)
{
    if (!__builtin_cpu_supports("popcnt")) {
        return "this processor lacks the POPCNT instruction";
    }
    uint8_t code = 0;
    uint8_t *page = pages_map(1);
    bool allowed = page && pages_write_code(page, &code, 1);
    if (page) {
        pages_unmap(page, 1);
    }
    return allowed ? NULL : "this system forbids generated code";
}

void *pages_map(size_t bytes)
{
    if (!__builtin_cpu_supports("popcnt")) {
        return NULL;
    }
    void *pages = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    return pages == MAP_FAILED ? NULL : pages; // NOLINT(performance-no-int-to-ptr)
}

void pages_unmap(void *pages, size_t bytes)
{
    munmap(pages, bytes);
}

bool pages_write_code(uint8_t *place, const uint8_t *code, size_t length)
{
    size_t before = (uintptr_t)place % (size_t)sysconf(_SC_PAGESIZE);
    if (mprotect(place - before, before + length, PROT_READ | PROT_WRITE) != 0) {
        return false;
    }
    memcpy(place, code, length);
    return mprotect(place - before, before + length, PROT_READ | PROT_EXEC) == 0;
}

#else

const char *pages_unavailable(void)
{
    return "it needs an x86-64 host with POSIX";
}

void *pages_map(size_t bytes)
{
    (void)bytes;
    return NULL;
}

void pages_unmap(void *pages, size_t bytes)
{
    (void)pages;
    (void)bytes;
}

bool pages_write_code(uint8_t *place, const uint8_t *code, size_t length)
{
    (void)place;
    (void)code;
    (void)length;
    return false;
}

#endif
