// The TI 980B's registers, memory and devices.
#include <inttypes.h>

#include "monitor/arguments.h"
#include "monitor/commands.h"
#include "monitor/output.h"

enum { ROW_WORDS = 8, USUAL_INSTRUCTIONS = 12, LABEL_WIDTH = 22 };

static void show_status(struct monitor *monitor)
{
    static const char *const orders[] = {"less", "equal", "greater", "unordered"};
    static const struct {
        uint16_t bit;
        const char *name;
    } flags[] = {{STATUS_OVERFLOW, "overflow"},
                 {STATUS_CARRY, "carry"},
                 {STATUS_PROTECT, "protect"},
                 {STATUS_ADDRESS_VIOLATION, "address-violation"},
                 {STATUS_PRIVILEGE_VIOLATION, "privilege-violation"},
                 {STATUS_BIAS, "bias"},
                 {STATUS_PREINDEX, "pre-index"},
                 {STATUS_BUS_INTERRUPT, "bus-interrupts"},
                 {STATUS_DMAC_INTERRUPT, "dmac-interrupts"}};
    uint16_t status = monitor->cpu->status;
    struct buffer text = {0};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        if (status & flags[i].bit) {
            buffer_printf(&text, " %s", flags[i].name);
        }
    }
    say(monitor, "ST  " IN_TI ">%04X" PLAIN "          %s%s", status, orders[status >> 14],
        buffer_string(&text));
    buffer_free(&text);
}

bool do_regs(struct monitor *monitor, const char *text)
{
    static const char *const roles[8] = {[REG_M] = "Q, the virtual program counter",
                                         [REG_S] = "the top of the stack",
                                         [REG_L] = "G, the global base"};
    const struct cpu *cpu = monitor->cpu;
    if (!take_end(text, &monitor->error)) {
        return false;
    }
    bool in_interpreter = guest_in_user_mode(cpu) && guest_running(&monitor->target->guest);
    for (unsigned reg = 0; reg < COUNT_OF(cpu->reg); reg++) {
        struct buffer note = {0};
        if (reg == REG_P) {
            target_name(monitor->target, cpu_physical(cpu, cpu->reg[reg]), &note);
        } else if (in_interpreter && roles[reg]) {
            buffer_printf(&note, FAINT "%s", roles[reg]);
        }
        say(monitor, "%-4s" IN_TI ">%04X" PLAIN " %7d  %s", register_names[reg], cpu->reg[reg],
            (int16_t)cpu->reg[reg], buffer_string(&note));
        buffer_free(&note);
    }
    show_status(monitor);
    say(monitor,
        "LLR " IN_TI ">%04X" PLAIN "  ULR " IN_TI ">%04X" PLAIN "  %" PRIu64
        " instructions, %" PRIu64 " clocks%s",
        cpu->lower_limit, cpu->upper_limit, cpu->instructions, cpu->clock,
        cpu->idle ? ", idle" : "");
    return true;
}

// Reads [ADDRESS [COUNT]], and changes what is given.
static bool take_range(struct monitor *monitor, const char *text, uint16_t *address,
                       uint64_t *count)
{
    take_symbol(&text, "&"); // as in gdb
    if (*text && !take_address(monitor, &text, address)) {
        return false;
    }
    take_symbol(&text, ",");
    return take_count(&text, MEMORY_WORDS, count, &monitor->error) &&
           take_end(text, &monitor->error);
}

static void append_place(const struct monitor *monitor, uint16_t address, struct buffer *text)
{
    size_t start = text->length;
    buffer_printf(text, FAINT ">%04X " PLAIN, address);
    target_name(monitor->target, address, text);
    pad_column(text, start, LABEL_WIDTH + 6);
}

static void show_words(struct monitor *monitor, uint16_t address, unsigned count, char format)
{
    const uint16_t *memory = monitor->cpu->memory;
    struct buffer text = {0};
    append_place(monitor, address, &text);
    for (unsigned i = 0; i < count; i++) {
        uint16_t word = memory[(uint16_t)(address + i)];
        buffer_printf(&text, format == 'd' || format == 'u' ? IN_TI "%6d " : IN_TI "%04X ",
                      format == 'd' ? (int16_t)word : word);
    }
    buffer_append_string(&text, FAINT " ");
    for (unsigned i = 0; i < 2 * count; i++) {
        uint8_t byte = (uint8_t)(memory[(uint16_t)(address + i / 2)] >> i % 2 * 8);
        buffer_append_byte(&text, byte >= ' ' && byte <= '~' ? byte : '.');
    }
    if (count == 1) {
        buffer_printf(&text, PLAIN "  %d", (int16_t)memory[address]);
    }
    say(monitor, "%s", buffer_string(&text));
    buffer_free(&text);
}

static bool examine(struct monitor *monitor, const char *text, uint64_t count, char format)
{
    struct cursors *cursors = &monitor->cursors;
    uint16_t address = cursors->has_word ? cursors->word : target_position(monitor->target);
    if (!take_range(monitor, text, &address, &count)) {
        return false;
    }
    for (unsigned done = 0; done < count; done += ROW_WORDS) {
        show_words(monitor, (uint16_t)(address + done), (unsigned)earlier(count - done, ROW_WORDS),
                   format);
    }
    cursors->has_word = true;
    cursors->word = (uint16_t)(address + count);
    return true;
}

static unsigned show_instruction(struct monitor *monitor, uint16_t address)
{
    const uint16_t *memory = monitor->cpu->memory;
    const struct object *object = target_object_at(monitor->target, address);
    struct buffer instruction = {0};
    struct buffer text = {0};
    unsigned length = 1;
    if (object->origins[address].kind == WORD_DATA && address != target_position(monitor->target)) {
        buffer_printf(&instruction, "DATA >%04X", memory[address]);
    } else {
        length = target_disassemble(monitor->target, address, &instruction);
    }
    append_place(monitor, address, &text);
    for (unsigned i = 0; i < 3; i++) {
        buffer_printf(&text, i < length ? FAINT "%04X " : "     ", memory[(uint16_t)(address + i)]);
    }
    say(monitor, "%s %s " IN_TI "%s",
        address == target_position(monitor->target) ? ALARM "=>" : "  ", buffer_string(&text),
        buffer_string(&instruction));
    buffer_free(&instruction);
    buffer_free(&text);
    return length;
}

static bool list_instructions(struct monitor *monitor, const char *text, uint64_t count)
{
    struct cursors *cursors = &monitor->cursors;
    uint16_t address =
        cursors->has_instruction ? cursors->instruction : target_position(monitor->target);
    if (!take_range(monitor, text, &address, &count)) {
        return false;
    }
    for (; count > 0 && !monitor_is_interrupted(monitor); count--) {
        address = (uint16_t)(address + show_instruction(monitor, address));
    }
    cursors->has_instruction = true;
    cursors->instruction = address;
    return true;
}

bool do_disassemble(struct monitor *monitor, const char *text)
{
    return list_instructions(monitor, text, USUAL_INSTRUCTIONS);
}

bool do_examine(struct monitor *monitor, const char *text)
{
    uint64_t count = *text ? 1 : ROW_WORDS;
    char format = 'x';
    if (*text == '/' && !take_format(&text, "xduci", &count, &format, &monitor->error)) {
        return false;
    }
    return format == 'i' ? list_instructions(monitor, text, count)
                         : examine(monitor, text, count, format);
}

static void show_device(struct monitor *monitor, const char *name, struct buffer *text,
                        uint64_t due)
{
    if (due != NEVER) {
        buffer_printf(text, FAINT "; next event in %.3f ms",
                      1000 * seconds_of(due - monitor->cpu->clock));
    }
    say(monitor, STRONG "%-9s" PLAIN "%s", name, buffer_string(text));
    buffer_free(text);
}

static void append_medium(struct buffer *text, bool mounted, const char *path, bool is_stored)
{
    if (!mounted) {
        buffer_append_string(text, "empty");
    } else {
        buffer_printf(text, "%s, %s", path ? path : "no file",
                      is_stored ? "written through" : "writes are kept in memory");
    }
}

static void show_disk(struct monitor *monitor, unsigned number)
{
    const struct drive *drive = &monitor->session->peripherals.drives[number];
    const struct dmac *dmac = &monitor->session->machine.dmac;
    const struct dmac_channel *job = &dmac->channels[number];
    struct buffer text = {0};
    append_medium(&text, drive->sectors, drive->name, store_is_open(&drive->store));
    if (drive->sectors) {
        buffer_printf(&text, "; at cylinder %u", dmac->disks[number].cylinder);
    }
    if (job->due != NEVER) {
        buffer_printf(&text, ", %s sector %u", job->command == DMAC_WRITE ? "writing" : "reading",
                      job->sector);
    }
    show_device(monitor, number == SYSTEM_DRIVE ? "disk" : "d0", &text, job->due);
}

bool do_devices(struct monitor *monitor, const char *arguments)
{
    const struct session *session = monitor->session;
    const struct peripherals *media = &session->peripherals;
    const struct data_bus *bus = &session->machine.bus;
    const struct dmac *dmac = &session->machine.dmac;
    struct buffer text = {0};
    if (!take_end(arguments, &monitor->error)) {
        return false;
    }
    size_t keys = session->keys.typed.length - session->keys.given;
    buffer_printf(&text, "%s; %zu key%s typed ahead",
                  bus->console.due != NEVER          ? "typing"
                  : console_wants_key(&bus->console) ? "waits for a key"
                                                     : "idle",
                  keys, plural(keys));
    show_device(monitor, "console", &text, bus->console.due);
    show_disk(monitor, SYSTEM_DRIVE);
    show_disk(monitor, CHANNEL_D0);
    append_medium(&text, media->reel.mounted, media->reel.name, store_is_open(&media->reel.store));
    if (media->reel.mounted) {
        buffer_printf(&text, "%s; at record %u of %zu",
                      media->reel.is_protected ? ", but it is protected" : "", dmac->tape.position,
                      media->reel.start_count - 1);
    }
    show_device(monitor, "tape", &text, dmac->channels[CHANNEL_TAPE].due);
    buffer_append_string(&text, media->paper.name ? media->paper.name : "no file yet");
    show_device(monitor, "printer", &text, bus->printer.due);
    size_t cards =
        media->hopper.count - (size_t)earlier(bus->card_reader.cards_read, media->hopper.count);
    buffer_printf(&text, "%zu card%s in the hopper, %u read", cards, plural(cards),
                  bus->card_reader.cards_read);
    show_device(monitor, "cards", &text, bus->card_reader.due);
    buffer_append_string(&text, bus->timer.due == NEVER ? "stopped" : "running");
    show_device(monitor, "timer", &text, bus->timer.due);
    return true;
}
