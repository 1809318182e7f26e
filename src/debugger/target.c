#include "debugger/target.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "cpu980b/disassembler.h"
#include "session/embedded.h"
#include "vm/decoder.h"

static struct object *built_in_object(const char *name)
{
    const struct embedded_file *file = embedded_find(name);
    struct error error;
    return object_parse(name, file->data, file->length, &error);
}

void target_attach(struct target *target, const struct session *session)
{
    for (const struct embedded_file *file = embedded_files; !target->session && file->name;
         file++) {
        const char *extension = strrchr(file->name, '.');
        if (extension && strcmp(extension, ".dbg") == 0) {
            code_map_offer(&target->map, (const char *)file->data);
        }
    }
    target->session = session;
    target->cpu = &session->machine.cpu;
    target->map.guest = &target->guest;
    target->release = RELEASE_UNKNOWN;
    target->initial_frame.code = NULL;
    guest_init(&target->guest, &session->kernel, target->cpu);
    if (session->program && !target->preface) {
        target->preface = built_in_object("preface.obj");
    }
}

void target_free(struct target *target)
{
    code_map_free(&target->map);
    object_destroy(target->preface);
}

void target_add_program(struct target *target, const struct debug_info *info)
{
    code_map_add_copy(&target->map, info);
}

const struct debug_info *target_users_program(const struct target *target)
{
    for (size_t i = target->map.program_count; i > 0; i--) {
        if (!target->map.programs[i - 1].is_built_in) {
            return target->map.programs[i - 1].info;
        }
    }
    return NULL;
}

bool target_is_users_line(const struct target *target, const struct debug_info *info, unsigned line)
{
    for (size_t i = 0; i < target->map.program_count; i++) {
        if (target->map.programs[i].info == info) {
            return !target->map.programs[i].is_built_in &&
                   !debug_line_is_in_library(info, (int)line);
        }
    }
    return false;
}

static bool is_loaded(const struct cpu *cpu, const struct object *object, uint16_t address)
{
    enum { SIGNATURE_WORDS = 4 };
    return object && object->origins[address].kind != WORD_ABSENT &&
           memcmp(&object->words[object->entry], &cpu->memory[object->entry],
                  SIGNATURE_WORDS * sizeof *object->words) == 0;
}

const struct object *target_object_at(const struct target *target, uint16_t address)
{
    const struct session *session = target->session;
    if (!session->program) {
        return session->firmware;
    }
    if (is_loaded(target->cpu, target->preface, address)) {
        return target->preface;
    }
    bool is_kernel = kernel_is_resident(&session->kernel, target->cpu) &&
                     address <= guest_physical(&target->guest, target->guest.INTERPRETER_END);
    return is_kernel ? session->firmware : session->program;
}

const struct symbol *target_symbol(const struct target *target, const char *name)
{
    const struct object *objects[] = {target_object_at(target, target_position(target)),
                                      target->session->program, target->session->firmware,
                                      target->preface};
    const struct symbol *symbol = NULL;
    for (size_t i = 0; !symbol && i < COUNT_OF(objects); i++) {
        symbol = objects[i] ? object_symbol(objects[i], name) : NULL;
    }
    return symbol;
}

static const struct symbol *name_for_opcode(const struct object *object, const struct symbol *label,
                                            unsigned opcode)
{
    const struct vm_instruction *instruction = vm_instruction_by_opcode(opcode);
    char name[32];
    snprintf(name, sizeof name, "OP_%s", instruction ? instruction->name : "NEWLINE");
    const struct symbol *other = object_symbol(object, name);
    return other && other->is_label && other->address == label->address ? other : label;
}

// A word that the object does not fill belongs to a label only if it lies between two, as in a BSS.
static const struct symbol *label_of(const struct target *target, uint16_t address)
{
    const struct object *object = target_object_at(target, address);
    const struct symbol *label = object_label_before(object, address, true);
    bool belongs =
        label && (label->address == address || object->origins[address].kind ||
                  object_label_before(object, MEMORY_WORDS - 1, true)->address > address);
    return belongs ? name_for_opcode(object, label, target->opcode) : NULL;
}

void target_name(const struct target *target, uint16_t address, struct buffer *text)
{
    const struct symbol *label = label_of(target, address);
    if (label) {
        buffer_append_string(text, label->name);
    }
    if (label && label->address != address) {
        buffer_printf(text, "+%d", address - label->address);
    }
}

struct operand_namer {
    const struct target *target;
    uint16_t bias;
    struct buffer name;
};

static const char *name_operand(void *context, uint16_t address)
{
    struct operand_namer *namer = context;
    buffer_truncate(&namer->name, 0);
    target_name(namer->target, (uint16_t)(address + namer->bias), &namer->name);
    return namer->name.length ? buffer_string(&namer->name) : NULL;
}

unsigned target_disassemble(const struct target *target, uint16_t address, struct buffer *text)
{
    const struct symbol *label = label_of(target, address);
    struct operand_namer namer = {
        target, label ? (uint16_t)(label->address - label->value) : 0, {0}};
    uint16_t words[3];
    for (unsigned i = 0; i < COUNT_OF(words); i++) {
        words[i] = target->cpu->memory[(uint16_t)(address + i)];
    }
    unsigned length = disassemble(words, (uint16_t)(address - namer.bias),
                                  &(struct namer){&namer, name_operand}, text);
    buffer_free(&namer.name);
    return length;
}

size_t target_decode(const struct target *target, const struct code *code, uint16_t address,
                     struct buffer *text)
{
    const uint16_t *words = &target->cpu->memory[guest_physical(&target->guest, address)];
    return vm_decode(words, 0U + code->first + code->length - address, code_offset(code, address),
                     text);
}

// A snapshot may bring the firmware of another release, which our sources do not describe.
static void check_release(struct target *target)
{
    bool is_scheduled = object_symbol(target->session->firmware, "CHOOSER") &&
                        embedded_find("scheduled_machine.obj");
    struct object *ours =
        built_in_object(is_scheduled ? "scheduled_machine.obj" : "virtual_machine.obj");
    const struct word_origin *theirs = target->session->firmware->origins;
    target->release = RELEASE_OURS;
    for (unsigned i = 0; i < MEMORY_WORDS; i++) {
        if (ours->origins[i].line != theirs[i].line || ours->origins[i].kind != theirs[i].kind) {
            target->release = RELEASE_OTHER;
        }
    }
    object_destroy(ours);
}

bool target_source(struct target *target, const struct object *object, unsigned file,
                   struct buffer *text)
{
    const struct embedded_file *source = embedded_find(object->files[file]);
    struct error error;
    if (source && target->release == RELEASE_UNKNOWN) {
        check_release(target);
    }
    return source && (object != target->session->firmware || target->release == RELEASE_OURS) &&
           text_decode(source->name, source->data, source->length, 0, text, &error);
}

bool target_running_frame(struct target *target, const struct site *site, struct frame *frame)
{
    unsigned running = guest_running(&target->guest);
    struct guest_process *process = &frame->process;
    if (!site->word || code_is_entrance(site->opcode) ||
        site->word->instruction == site->code->first) {
        return frame_innermost(&target->map, running, frame);
    }
    *frame = (struct frame){
        .code = site->code, .instruction = site->word->instruction, .is_complete = true};
    if (!guest_process(&target->guest, running, process)) {
        return false;
    }
    frame->b = guest_virtual(process, process->local_base);
    frame->g = guest_virtual(process, process->reg[REG_L]);
    return true;
}

bool target_initial_frame(struct target *target, struct frame *frame)
{
    struct frame *last = &target->initial_frame;
    struct guest_process process;
    if (!guest_process(&target->guest, 1, &process)) {
        return false;
    }
    bool is_same = last->code && process.local_base == last->process.local_base &&
                   memcmp(process.reg, last->process.reg, sizeof process.reg) == 0 &&
                   (last->code = code_map_find(&target->map, last->instruction)) &&
                   last->code->checksum == target->initial_checksum;
    if (!is_same) {
        frame_outermost(&target->map, 1, last);
        target->initial_checksum = last->code ? last->code->checksum : 0;
    }
    *frame = *last;
    return true;
}
