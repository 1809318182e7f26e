// The timeline's data: each change of a process's state, noted as the kernel makes it.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "debugger/inspect.h"
#include "page.h"

// Between two waits. Beyond it the run is too fast to watch, and noting it would only slow it down.
enum { CHANGE_LIMIT = 4000 };

struct change {
    uint64_t clock;
    unsigned process;
    const char *state;
    struct buffer words;
    struct buffer inside;
};

static struct {
    struct change *list;
    size_t count;
    unsigned since_wait;
    uint64_t latest;                           // the furthest moment that has been noted
    unsigned process_count;                    // then
    uint64_t situations[KERNEL_PROCESS_LIMIT]; // a state is named again only when this changes
} changes;

const char *state_name(enum process_state state)
{
    static const char *const names[] = {
        [PROCESS_RUNNING] = "running",      [PROCESS_READY] = "ready",
        [PROCESS_AWAITS_CLOCK] = "clock",   [PROCESS_AWAITS_BELL] = "bell",
        [PROCESS_AWAITS_DEVICE] = "device", [PROCESS_AT_GATE] = "gate",
        [PROCESS_DELAYED] = "delayed",      [PROCESS_ENDED] = "ended"};
    return names[state];
}

static struct change *add(unsigned process, const char *state)
{
    struct change *change = APPEND(changes.list, changes.count);
    *change = (struct change){page.session->machine.cpu.clock, process, .state = state};
    changes.since_wait++;
    return change;
}

// Of the gates that each process holds, the one that was made first: a monitor can call only those
// that are older than itself.
static void find_innermost_gates(struct target *target, uint16_t held[KERNEL_PROCESS_LIMIT + 1])
{
    uint16_t gates[GATE_LIMIT];
    for (unsigned i = guest_gates(&target->guest, gates); i > 0; i--) {
        held[naming_gate_holder(&target->map, gates[i - 1])] = gates[i - 1];
    }
}

static void note_process(struct target *target, const struct process_view *view, uint16_t gate)
{
    struct guest_process process;
    guest_process(&target->guest, view->index, &process);
    uint16_t awaited =
        view->state > PROCESS_READY ? guest_head(&process, target->guest.ARGUMENT2) : 0;
    uint64_t situation = (uint64_t)(view->state + 1) << 32 | (uint32_t)gate << 16 | awaited;
    if (situation == changes.situations[view->index - 1]) {
        return;
    }
    changes.situations[view->index - 1] = situation;
    struct change *change = add(view->index, state_name(view->state));
    naming_state(&target->map, view, &change->words);
    if (gate) {
        naming_gate(&target->map, gate, &change->inside);
    }
}

void changes_note(void *context)
{
    (void)context;
    struct target *target = &page.debugger->target;
    if (changes.since_wait > CHANGE_LIMIT || guest_process_count(&target->guest) == 0) {
        return;
    }
    struct process_view views[KERNEL_PROCESS_LIMIT];
    uint16_t held[KERNEL_PROCESS_LIMIT + 1] = {0};
    unsigned count = kernel_processes(target->guest.kernel, target->cpu, views);
    if (count < changes.process_count && target->cpu->clock > changes.latest) {
        add(0, "unseen"); // another system has been loaded
        memset(changes.situations, 0, sizeof changes.situations);
    }
    if (target->cpu->clock > changes.latest) {
        changes.latest = target->cpu->clock;
        changes.process_count = count;
    }
    find_innermost_gates(target, held);
    for (unsigned i = 0; i < count; i++) {
        note_process(target, &views[i], held[i + 1]);
    }
    if (changes.since_wait > CHANGE_LIMIT) {
        for (unsigned i = 0; i < count; i++) {
            buffer_append_string(&add(i + 1, "unseen")->words, "too fast to follow");
        }
    }
}

void changes_restart(void)
{
    memset(changes.situations, 0, sizeof changes.situations);
    changes.since_wait = 0;
}

void changes_begin(void)
{
    changes.latest = changes.process_count = 0;
    changes_restart();
}

void changes_allow_more(void)
{
    if (changes.since_wait > CHANGE_LIMIT) {
        changes_restart();
        changes_note(NULL);
    }
    changes.since_wait = 0;
}

void changes_reply(void)
{
    json_open("changes", '[');
    for (size_t i = 0; i < changes.count; i++) {
        struct change *change = &changes.list[i];
        json_open(NULL, '{');
        json_number("clock", change->clock);
        json_number("process", change->process);
        json_string("state", change->state);
        json_take("words", &change->words);
        json_take("inside", &change->inside);
        json_close('}');
    }
    json_close(']');
    free(changes.list);
    changes.list = NULL;
    changes.count = 0;
}
