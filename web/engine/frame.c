#include <string.h>

#include "debugger/inspect.h"
#include "page.h"

static void reply_lamps(const struct machine *machine)
{
    const struct dmac_channel *channels = machine->dmac.channels;
    json_open("lamps", '{');
    json_flag("idle", machine->cpu.idle);
    json_flag("user", guest_in_user_mode(&machine->cpu));
    json_flag("key",
              console_wants_key(&machine->bus.console) && !keys_waiting(&page.session->keys));
    json_flag("disk", channels[CHANNEL_D0].due != NEVER || channels[CHANNEL_D1].due != NEVER);
    json_flag("tape", channels[CHANNEL_TAPE].due != NEVER);
    json_flag("printer", machine->bus.printer.due != NEVER);
    json_flag("cards", card_reader_has_card(&machine->bus.card_reader));
    json_close('}');
}

static void reply_process(struct target *target, const struct process_info *info)
{
    const struct process_view *view = &info->view;
    struct buffer text = {0};
    unsigned device = guest_head(&info->frame.process, target->guest.ARGUMENT3);
    json_open(NULL, '{');
    json_number("index", view->index);
    if (!naming_process_variable(&target->map, view->index, &text) &&
        !naming_process_type(&target->map, view->index, &text)) {
        buffer_printf(&text, view->index == 1 ? "initial process" : "process %u", view->index);
    }
    json_take("name", &text);
    json_string("state", state_name(view->state));
    naming_state(&target->map, view, &text);
    json_take("words", &text);
    json_string("device", view->state == PROCESS_AWAITS_DEVICE && device < GUEST_DEVICES
                              ? guest_device_names[device]
                              : "");
    json_close('}');
}

static void reply_monitor(struct target *target, const struct gate_info *gate)
{
    struct buffer text = {0};
    struct guest_process process;
    json_open(NULL, '{');
    naming_gate(&target->map, gate->address, &text);
    json_take("name", &text);
    json_number("holder", gate->holder);
    json_open("waiting", '[');
    for (unsigned i = 0; i < gate->waiting.count; i++) {
        json_number(NULL, gate->waiting.indices[i]);
    }
    json_close(']');
    json_open("delayed", '[');
    for (unsigned i = 0; i < gate->delayed.count &&
                         guest_process(&target->guest, gate->delayed.indices[i], &process);
         i++) {
        json_open(NULL, '{');
        json_number("process", process.index);
        naming_queue(&target->map, &process, &text);
        json_take("queue", &text);
        json_close('}');
    }
    json_close(']');
    json_close('}');
}

static void reply_system(struct target *target)
{
    struct process_info processes[KERNEL_PROCESS_LIMIT];
    struct gate_info gates[GATE_LIMIT];
    json_open("processes", '[');
    for (unsigned i = 0, count = inspect_processes(target, processes); i < count; i++) {
        reply_process(target, &processes[i]);
    }
    json_close(']');
    json_open("monitors", '[');
    for (unsigned i = 0, count = inspect_gates(target, gates); i < count; i++) {
        reply_monitor(target, &gates[i]);
    }
    json_close(']');
}

static void reply_view(void)
{
    const struct cpu *cpu = &page.session->machine.cpu;
    json_open("view", '{');
    json_number("clock", cpu->clock);
    json_number("instructions", cpu->instructions);
    json_open("registers", '[');
    for (size_t i = 0; i < COUNT_OF(cpu->reg); i++) {
        json_number(NULL, cpu->reg[i]);
    }
    json_number(NULL, cpu->status);
    json_close(']');
    reply_lamps(&page.session->machine);
    media_reply();
    reply_system(&page.debugger->target);
    json_close('}');
}

static void reply_stop(void)
{
    static const char *const kinds[] = {"paused", "finished", "fault"};
    if (page.activity != STOPPED) {
        json_null("stop");
        return;
    }
    json_open("stop", '{');
    json_string("kind", kinds[page.stop_kind]);
    json_buffer("text", &page.stop_text);
    json_close('}');
}

// All of a frame but what was written on the media.
EXPORT bool page_frame(void)
{
    json_open(NULL, '{');
    json_take("console", &page.console);
    json_take("printer", &page.printer);
    json_take("monitor", &page.monitor_text);
    json_open("notices", '[');
    for (size_t at = 0; at < page.notices.length;
         at += strlen((char *)page.notices.data + at) + 1) {
        json_string(NULL, (char *)page.notices.data + at);
    }
    buffer_free(&page.notices);
    json_close(']');
    changes_reply();
    reply_view();
    reply_stop();
    json_close('}');
    return true;
}
