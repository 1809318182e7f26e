#include "cpu980b/x86_64/pages.h"

#if defined(__x86_64__) && !defined(__ILP32__) && !defined(_WIN32) && !defined(__CYGWIN__)

#include <sys/mman.h>
#include <unistd.h>

const char *pages_unavailable(void)
{
    if (!__builtin_cpu_supports("popcnt")) {
        return "this processor lacks the POPCNT instruction";
    }
    uint8_t *page = pages_map(1);
    bool allowed = page && pages_protect(page, 1, true);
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

bool pages_protect(uint8_t *first, size_t bytes, bool executable)
{
    size_t before = (uintptr_t)first % (size_t)sysconf(_SC_PAGESIZE);
    return mprotect(first - before, before + bytes,
                    PROT_READ | (executable ? PROT_EXEC : PROT_WRITE)) == 0;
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

bool pages_protect(uint8_t *first, size_t bytes, bool executable)
{
    (void)first;
    (void)bytes;
    (void)executable;
    return false;
}

#endif
