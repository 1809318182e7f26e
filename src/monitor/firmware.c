#include "monitor/firmware.h"

#include <string.h>

#include "base/text.h"
#include "cpu980b/disassembler.h"
#include "session/embedded.h"

void firmware_find_loadable(struct monitor *monitor)
{
    const struct embedded_file *file = embedded_find("preface.obj");
    if (file && monitor->session->program && !monitor->loadable) {
        monitor->loadable = object_parse(file->name, file->data, file->length, &monitor->error);
    }
}

static bool has_loaded(const struct monitor *monitor, const struct object *object, uint16_t address)
{
    enum { SIGNATURE_WORDS = 4 };
    return object && object->origins[address].kind != WORD_ABSENT &&
           memcmp(&object->words[object->entry], &monitor->cpu->memory[object->entry],
                  SIGNATURE_WORDS * sizeof *object->words) == 0;
}

const struct object *firmware_object_at(const struct monitor *monitor, uint16_t address)
{
    const struct session *session = monitor->session;
    if (!session->program) {
        return session->firmware;
    }
    if (has_loaded(monitor, monitor->loadable, address)) {
        return monitor->loadable;
    }
    bool is_kernel = kernel_is_resident(&session->kernel, monitor->cpu) &&
                     address <= guest_physical(&monitor->guest, monitor->guest.INTERPRETER_END);
    return is_kernel ? session->firmware : session->program;
}

const struct symbol *firmware_symbol(const struct monitor *monitor, const char *name)
{
    const struct object *objects[] = {firmware_object_at(monitor, firmware_position(monitor->cpu)),
                                      monitor->session->program, monitor->session->firmware,
                                      monitor->loadable};
    const struct symbol *symbol = NULL;
    for (size_t i = 0; !symbol && i < COUNT_OF(objects); i++) {
        symbol = objects[i] ? object_symbol(objects[i], name) : NULL;
    }
    return symbol;
}

bool firmware_is_label(const struct monitor *monitor, const char *text)
{
    char name[128];
    snprintf(name, sizeof name, "%.*s", (int)earlier(strcspn(text, " "), sizeof name), text);
    const struct symbol *symbol = firmware_symbol(monitor, name);
    return symbol && symbol->is_label;
}

static const struct symbol *own_name(const struct monitor *monitor, const struct object *object,
                                     const struct symbol *label)
{
    const struct vm_instruction *instruction = vm_instruction_by_opcode(monitor->opcode_in_hand);
    char name[32];
    snprintf(name, sizeof name, "OP_%s", instruction ? instruction->name : "NEWLINE");
    const struct symbol *other = object_symbol(object, name);
    return other && other->is_label && other->address == label->address ? other : label;
}

// A word that the object does not fill belongs to a label only if it lies between two, as in a BSS.
static const struct symbol *label_of(const struct monitor *monitor, uint16_t address)
{
    const struct object *object = firmware_object_at(monitor, address);
    const struct symbol *label = object_label_before(object, address, true);
    bool belongs =
        label && (label->address == address || object->origins[address].kind ||
                  object_label_before(object, MEMORY_WORDS - 1, true)->address > address);
    return belongs ? own_name(monitor, object, label) : NULL;
}

void firmware_name(const struct monitor *monitor, uint16_t address, struct buffer *text)
{
    const struct symbol *label = label_of(monitor, address);
    if (label) {
        buffer_append_string(text, label->name);
    }
    if (label && label->address != address) {
        buffer_printf(text, "+%d", address - label->address);
    }
}

struct operand_namer {
    const struct monitor *monitor;
    uint16_t bias;
    struct buffer name;
};

static const char *name_operand(void *context, uint16_t address)
{
    struct operand_namer *namer = context;
    buffer_truncate(&namer->name, 0);
    firmware_name(namer->monitor, (uint16_t)(address + namer->bias), &namer->name);
    return namer->name.length ? buffer_string(&namer->name) : NULL;
}

unsigned firmware_disassemble(const struct monitor *monitor, uint16_t address, struct buffer *text)
{
    const struct symbol *label = label_of(monitor, address);
    struct operand_namer namer = {
        monitor, label ? (uint16_t)(label->address - label->value) : 0, {0}};
    uint16_t words[3];
    for (unsigned i = 0; i < COUNT_OF(words); i++) {
        words[i] = monitor->cpu->memory[(uint16_t)(address + i)];
    }
    unsigned length = disassemble(words, (uint16_t)(address - namer.bias),
                                  &(struct namer){&namer, name_operand}, text);
    buffer_free(&namer.name);
    return length;
}

// A snapshot may bring the firmware of another release, which our sources do not describe.
static void check_release(struct monitor *monitor)
{
    const struct embedded_file *file = embedded_find("virtual_machine.obj");
    struct object *ours = object_parse(file->name, file->data, file->length, &monitor->error);
    const struct word_origin *theirs = monitor->session->firmware->origins;
    monitor->firmware_release = OUR_RELEASE;
    for (unsigned i = 0; i < MEMORY_WORDS; i++) {
        if (ours->origins[i].line != theirs[i].line || ours->origins[i].kind != theirs[i].kind) {
            monitor->firmware_release = ANOTHER_RELEASE;
        }
    }
    object_destroy(ours);
}

static bool is_built_in(struct monitor *monitor, const struct object *object)
{
    if (monitor->firmware_release == UNKNOWN_RELEASE) {
        check_release(monitor);
    }
    return object != monitor->session->firmware || monitor->firmware_release == OUR_RELEASE;
}

bool firmware_source(struct monitor *monitor, const struct object *object, unsigned file,
                     struct buffer *text)
{
    const char *path = object->files[file];
    const struct embedded_file *built_in = embedded_find(path);
    const struct monitor_files *files = monitor->setup.io.files;
    if (built_in && is_built_in(monitor, object)) {
        return text_decode(path, built_in->data, built_in->length, 0, text, &monitor->error);
    }
    if (!files || !files->is_regular(path)) {
        return REFUSE(monitor, "the source of this code, %s, is not at hand", path);
    }
    return monitor_read_text(monitor, path, text);
}

const char *firmware_source_line(const struct buffer *text, int line, int *length)
{
    return debug_source_line(&(struct debug_info){.source = *text}, line, length);
}

const char *firmware_file_name(const struct object *object, unsigned file)
{
    const char *slash = strrchr(object->files[file], '/');
    return slash ? slash + 1 : object->files[file];
}
