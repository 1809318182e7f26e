#include "monitor/trace.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "monitor/arguments.h"
#include "monitor/commands.h"
#include "monitor/output.h"

enum { FLUSH_BYTES = 1 << 16 };

static const char heading[] = "     seconds trace   event\n";
static const char *const kind_names[TRACE_KINDS] = {"ti", "virtual", "kernel", "io"};

void trace_flush(struct monitor *monitor)
{
    struct trace *trace = &monitor->trace;
    if (trace->pending.length > 0) {
        store_write(&trace->file, 0, trace->pending.data, trace->pending.length, &trace->failure);
        buffer_truncate(&trace->pending, 0);
    }
}

// Frees the text.
static void emit(struct monitor *monitor, enum trace_kind kind, struct buffer *text)
{
    struct buffer line = {0};
    buffer_printf(&line, FAINT "%12.6f %-8s" PLAIN "%s", seconds_of(monitor->cpu->clock),
                  kind_names[kind], buffer_string(text));
    if (store_is_open(&monitor->trace.file)) {
        monitor_render(buffer_string(&line), false, &monitor->trace.pending);
        if (monitor->trace.pending.length >= FLUSH_BYTES) {
            trace_flush(monitor);
        }
    } else {
        say(monitor, "%s", buffer_string(&line));
    }
    buffer_free(&line);
    buffer_free(text);
}

static void trace_ti(struct monitor *monitor, uint16_t address)
{
    struct buffer text = {0};
    buffer_printf(&text, ">%04X ", address);
    target_name(monitor->target, address, &text);
    pad_column(&text, 0, 28);
    buffer_append_string(&text, IN_TI);
    target_disassemble(monitor->target, address, &text);
    pad_column(&text, 0, 54);
    for (unsigned reg = REG_A; reg < REG_P; reg++) {
        buffer_printf(&text, FAINT " %s=%04X", register_names[reg], monitor->cpu->reg[reg]);
    }
    emit(monitor, TRACE_TI, &text);
}

static void append_process(struct monitor *monitor, const struct code *code, unsigned line,
                           struct buffer *text)
{
    buffer_printf(text, "process %-3u" IN_PASCAL, guest_running(&monitor->target->guest));
    naming_line(code, line, text);
    pad_column(text, 0, 28);
    buffer_append_string(text, PLAIN);
}

static void trace_virtual(struct monitor *monitor, const struct site *site)
{
    struct buffer text = {0};
    append_process(monitor, site->code, site->word ? site->word->line : 0, &text);
    if (site->word) {
        buffer_printf(&text, "%5u  " IN_VIRTUAL, code_offset(site->code, site->word->instruction));
        target_decode(monitor->target, site->code, site->word->instruction, &text);
    } else {
        buffer_append_string(&text, vm_instruction_by_opcode(site->opcode)->name);
    }
    emit(monitor, TRACE_VIRTUAL, &text);
}

// The clock's ticks are left out: most of them change nothing, and the others show as a switch.
static const char *interrupt_at(const struct monitor *monitor, uint16_t address)
{
    uint16_t requests = data_bus_requests(&monitor->session->machine.bus);
    if (address == guest_handler(&monitor->target->guest, VECTOR_DMAC)) {
        return "disk or tape";
    }
    if (address != guest_handler(&monitor->target->guest, VECTOR_BUS) || !requests) {
        return NULL;
    }
    return requests & BUS_CARD_READER ? "card reader"
           : requests & BUS_TIMER     ? NULL
           : requests & BUS_KEY       ? "keyboard"
           : requests & BUS_TYPED     ? "typewriter"
                                      : "printer";
}

static void trace_kernel(struct monitor *monitor, uint16_t address)
{
    const struct guest *guest = &monitor->target->guest;
    unsigned running = guest_running(guest);
    const char *interrupt = interrupt_at(monitor, address);
    struct buffer text = {0};
    struct frame frame;
    if (address == guest->KERNEL_CALL && frame_innermost(&monitor->target->map, running, &frame)) {
        append_process(monitor, frame.code, frame_line(&frame), &text);
        naming_kernel_call(&monitor->target->map, &text);
    } else if (interrupt) {
        buffer_printf(&text, "interrupt from the %s", interrupt);
    } else if ((address == guest->RESUME || address == guest->IDLE) &&
               running != monitor->trace.process) {
        monitor->trace.process = running;
        buffer_append_string(&text, running ? STRONG "switch to process " : "idle");
        if (running) {
            naming_process(&monitor->target->map, running, &text);
        }
    } else {
        return;
    }
    emit(monitor, TRACE_KERNEL, &text);
}

void trace_instruction(void *context, const struct site *site)
{
    struct monitor *monitor = context;
    const bool *is_on = monitor->debugger->tracer.is_on;
    if (is_on[TRACE_KERNEL] && !guest_in_user_mode(monitor->cpu) &&
        guest_process_count(&monitor->target->guest)) {
        trace_kernel(monitor, site->address);
    }
    if (is_on[TRACE_VIRTUAL] && site->opcode) {
        trace_virtual(monitor, site);
    }
    if (is_on[TRACE_TI]) {
        monitor->target->opcode = site->opcode ? site->opcode : monitor->target->opcode;
        trace_ti(monitor, site->address);
    }
}

void trace_traffic(struct monitor *monitor, const struct traffic *traffic)
{
    static const char *const results[] = {"",
                                          ": not ready",
                                          ": failed",
                                          ": refused",
                                          ": a tape mark",
                                          ": the end of the tape",
                                          ": the start of the tape"};
    const char *verb = traffic->is_write ? "write" : "read";
    uint8_t character = (uint8_t)traffic->place;
    struct buffer text = {0};
    if (!monitor->debugger->tracer.is_on[TRACE_IO]) {
        return;
    }
    if (traffic->kind == TRAFFIC_DISK) {
        buffer_printf(&text, "%s %s sector %u", traffic->drive == SYSTEM_DRIVE ? "disk" : "d0",
                      verb, traffic->place);
    } else if (traffic->kind == TRAFFIC_TAPE) {
        buffer_printf(&text, "tape %s record %u", verb, traffic->place);
    } else if (traffic->kind == TRAFFIC_CARD) {
        buffer_printf(&text, "read card %u", traffic->place + 1);
    } else if (traffic->kind == TRAFFIC_PRINTER) {
        buffer_append_string(&text, "print ");
        append_quoted(&text, traffic->line, traffic->length);
    } else {
        buffer_append_string(&text, traffic->kind == TRAFFIC_KEY ? "key " : "type ");
        append_quoted(&text, &character, 1);
    }
    buffer_append_string(&text, results[traffic->result]);
    emit(monitor, TRACE_IO, &text);
}

static bool close_file(struct monitor *monitor)
{
    struct trace *trace = &monitor->trace;
    trace_flush(monitor);
    bool ok = !*trace->failure.message || REFUSE(monitor, "%s", trace->failure.message);
    store_close(&trace->file);
    buffer_free(&trace->pending);
    free(trace->path);
    trace->path = NULL;
    *trace->failure.message = '\0';
    return ok;
}

bool trace_stop(struct monitor *monitor)
{
    memset(monitor->debugger->tracer.is_on, 0, sizeof monitor->debugger->tracer.is_on);
    return close_file(monitor);
}

static bool open_file(struct monitor *monitor, const char *text)
{
    struct buffer path = {0};
    struct store file;
    bool ok = take_path(monitor, &text, &path) && take_end(text, &monitor->error) &&
              monitor_may_write(monitor, buffer_string(&path), heading, "trace") &&
              monitor->setup.io.files->create(&file, buffer_string(&path), "the trace is not whole",
                                              &monitor->error);
    if (ok) {
        if (!close_file(monitor)) {
            say_error(monitor);
        }
        buffer_append_string(&monitor->trace.pending, heading);
        monitor->trace.file = file;
        monitor->trace.path = copy_string(buffer_string(&path));
    }
    buffer_free(&path);
    return ok;
}

static void show_traces(struct monitor *monitor)
{
    struct buffer text = {0};
    for (unsigned kind = 0; kind < TRACE_KINDS; kind++) {
        if (monitor->debugger->tracer.is_on[kind]) {
            buffer_printf(&text, "%s%s", text.length ? ", " : "", kind_names[kind]);
        }
    }
    const char *path = monitor->trace.path;
    say(monitor, "Tracing %s%s%s.", text.length ? buffer_string(&text) : "nothing",
        path ? " to " : "", path ? path : "");
    buffer_free(&text);
}

bool do_trace(struct monitor *monitor, const char *text)
{
    struct tracer wanted = monitor->debugger->tracer;
    if (take_keyword(&text, "off")) {
        return take_end(text, &monitor->error) && trace_stop(monitor);
    }
    bool to_file = false;
    while (*text && !(to_file = take_keyword(&text, "to"))) {
        size_t kind;
        if (!take_choice(&text, kind_names, TRACE_KINDS, "a trace", &kind, &monitor->error)) {
            return false;
        }
        wanted.is_on[kind] = !take_keyword(&text, "off");
    }
    if (to_file && !open_file(monitor, text)) {
        return false;
    }
    monitor->debugger->tracer = wanted;
    show_traces(monitor);
    return true;
}
