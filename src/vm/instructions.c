#include "vm/instructions.h"

#include "base/ascii.h"

#define ROW(opcode, name, ...) {#name, VM_##name, {__VA_ARGS__}},
const struct vm_instruction vm_instructions[VM_INSTRUCTION_COUNT] = {VM_INSTRUCTIONS(ROW)};

const struct vm_instruction *vm_instruction_by_opcode(unsigned opcode)
{
    if (opcode % 2 != 0 || opcode < VM_CONSTADDR || opcode > VM_WAIT) {
        return NULL;
    }
    return &vm_instructions[opcode / 2 - 1];
}

const struct vm_instruction *vm_instruction_by_name(const char *name)
{
    for (size_t i = 0; i < VM_INSTRUCTION_COUNT; i++) {
        if (ascii_casecmp(name, vm_instructions[i].name) == 0) {
            return &vm_instructions[i];
        }
    }
    return NULL;
}

size_t vm_operand_count(const struct vm_instruction *instruction)
{
    size_t count = 0;
    while (count < VM_OPERAND_LIMIT && instruction->operands[count] != OPERAND_NONE) {
        count++;
    }
    return count;
}
