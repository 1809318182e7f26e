// The shape of a block: which instructions it takes, and its ways in and out.
#include "cpu980b/x86_64/block.h"

#include "base/error.h"

static const enum x86_register callee_saved[] = {RBX, RBP, R12, R13, R14, R15};

static struct x86_place guest_register_home(unsigned number)
{
    int32_t file = (int32_t)offsetof(struct cpu, reg) - (int32_t)offsetof(struct cpu, memory);
    return in_memory(HOST_MEMORY, NO_REGISTER, 0, file + 2 * (int32_t)number);
}

static void store_state(struct x86 *code)
{
    for (unsigned number = 0; number < REG_P; number++) {
        x86_instruction(code, 16, X86_STORE, host_register(number), guest_register_home(number));
    }
    x86_instruction(code, 64, X86_STORE, HOST_BUDGET, IN_WORKSPACE(budget));
    x86_instruction(code, 32, X86_STORE, HOST_COMPARE, IN_WORKSPACE(compare));
}

// All but the budget, which a call of C keeps, as it does the guest's registers from S on.
static void load_state(struct x86 *code, unsigned registers)
{
    x86_instruction(code, 64, X86_LOAD, HOST_MARKS, IN_WORKSPACE(marks));
    x86_instruction(code, 32, X86_LOAD, HOST_COMPARE, IN_WORKSPACE(compare));
    for (unsigned number = 0; number < registers; number++) {
        x86_instruction(code, 32, X86_ZERO_EXTEND, host_register(number),
                        guest_register_home(number));
    }
}

void block_write_exit(struct x86 *code)
{
    store_state(code);
    for (size_t i = COUNT_OF(callee_saved); i > 0; i--) {
        x86_pop(code, callee_saved[i - 1]);
    }
    x86_return(code);
}

void block_write_entry(struct x86 *code)
{
    for (size_t i = 0; i < COUNT_OF(callee_saved); i++) {
        x86_push(code, callee_saved[i]);
    }
    x86_instruction(code, 64, X86_LOAD, RAX, in_register(RSI));
    x86_instruction(code, 64, X86_LEA, HOST_CODE, in_memory(RDI, NO_REGISTER, 0, WORKSPACE_BYTES));
    x86_instruction(code, 64, X86_LOAD, HOST_MEMORY, IN_WORKSPACE(memory));
    x86_instruction(code, 64, X86_LOAD, HOST_BUDGET, IN_WORKSPACE(budget));
    load_state(code, REG_P);
    x86_jump_to_register(code, RAX);
}

// P comes in EAX. With this routine's return address, the stack is aligned as C wants it.
void block_write_reached_routine(struct x86 *code)
{
    store_state(code);
    x86_instruction(code, 64, X86_LOAD, RDI, IN_WORKSPACE(translator));
    x86_move(code, RSI, RAX);
    x86_call_through(code, IN_WORKSPACE(reached));
    load_state(code, REG_S);
    x86_return(code);
}

void block_count(struct block *block, unsigned clocks)
{
    block->cost += (int32_t)(clocks << COUNT_BITS) + 1;
    block->longest_clocks += clocks;
}

void block_exit_if(struct block *block, enum x86_condition condition, uint16_t p,
                   bool to_interpreter)
{
    block->exits[block->exit_count++] =
        (struct side_exit){x86_jump(&block->code, condition), block->cost, p, to_interpreter};
}

static void pay(struct block *block, int32_t cost)
{
    if (cost != 0) {
        x86_calculate_constant(&block->code, 64, X86_SUB, in_register(HOST_BUDGET), cost);
    }
}

static void go_to_eax(struct block *block)
{
    struct x86_place entry = IN_WORKSPACE(entries);
    entry.offset += (int32_t)(block->kind * sizeof block->workspace->entries[0]);
    entry.index = RAX;
    entry.scale = 2;
    x86_instruction(&block->code, 32, X86_LOAD, RCX, entry);
    x86_calculate(&block->code, 64, X86_ADD, RCX, in_register(HOST_CODE));
    x86_jump_to_register(&block->code, RCX);
}

// Translations are only ever thrown away all together, so one may jump straight to another.
static void leave(struct block *block, int32_t cost, uint16_t p, bool to_interpreter)
{
    struct x86 *code = &block->code;
    size_t known = p == block->start ? code->origin : block->workspace->entries[block->kind][p];
    pay(block, cost);
    if (to_interpreter) {
        x86_move_constant(code, RAX, p | NEEDS_INTERPRETER);
        x86_aim(code, x86_jump(code, ALWAYS), 0);
    } else if (known) {
        x86_aim(code, x86_jump(code, ALWAYS), known);
    } else {
        x86_move_constant(code, RAX, p);
        go_to_eax(block);
    }
}

// Reads the instruction at `p`, if it can be translated. From then on its words are watched.
static bool fetch(struct block *block, uint16_t p)
{
    uint8_t *marks = block->core->marks;
    uint16_t first = (uint16_t)(p + block->window.bias);
    uint16_t word = block->cpu->memory[first];
    enum operation operation = block->core->operations[word];
    unsigned length = instruction_length(operation, word);
    unsigned fixed_words = address_word_is_data(operation, word) ? 1 : length;
    for (unsigned i = 0; i < fixed_words; i++) {
        uint16_t physical = (uint16_t)(first + i);
        if (!window_allows(block->window, physical) || block->rewrites[physical] >= MOST_REWRITES) {
            return false;
        }
        block->words[i] = block->cpu->memory[physical];
    }
    if (!block_can_translate(operation, word)) {
        return false;
    }
    for (unsigned i = 0; i < fixed_words; i++) {
        marks[(uint16_t)(first + i)] |= MARK_TRANSLATED;
        block->sources[(uint16_t)(first + i)] = block->words[i];
    }
    block->p = p;
    block->next = (uint16_t)(p + length);
    block->operation = operation;
    return true;
}

static bool has_room_for(const struct block *block, uint16_t p)
{
    for (unsigned i = 0; i < block->visited_count; i++) {
        if (block->visited[i] == p) {
            return false;
        }
    }
    return block->visited_count < BLOCK_INSTRUCTIONS && block->longest_clocks < BLOCK_CLOCKS &&
           block->code.length < X86_CODE_BYTES / 8;
}

static bool has_break_mark(const struct block *block, uint16_t p)
{
    return block->core->marks[(uint16_t)(p + block->window.bias)] & MARK_BREAK;
}

static void tell_observer(struct block *block)
{
    struct x86 *code = &block->code;
    pay(block, block->cost);
    block->cost = 0;
    x86_move_constant(code, RAX, block->p);
    x86_call(code, block->reached_routine);
    x86_instruction(code, 32, X86_TEST, RAX, in_register(RAX));
    block_exit_if(block, IF_NOT_ZERO, block->p, true);
}

// Translates the word after a skip, and returns where the block goes on.
static uint16_t translate_skipped(struct block *block, enum x86_condition skips)
{
    struct x86 *code = &block->code;
    uint16_t p = block->next;
    uint16_t after = (uint16_t)(p + 1);
    if (!fetch(block, p) || block->next != after || has_break_mark(block, p) ||
        (instructions[block->operation].traits & SKIPS)) {
        block_exit_if(block, skips, after, false);
        return p;
    }
    int32_t cost_before = block->cost;
    size_t length_before = code->length;
    size_t over = x86_jump(code, skips);
    block->visited[block->visited_count++] = p;
    struct outcome outcome = block_translate_instruction(block);
    if (outcome.kind == GOES_TO_TARGET && code->length == over) {
        code->length = length_before; // a plain branch, mostly to an error: out of the way with it
        block_exit_if(block, x86_opposite(skips), outcome.target, false);
    } else {
        if (outcome.kind == GOES_TO_TARGET) {
            leave(block, block->cost, outcome.target, false);
        } else if (outcome.kind == GOES_TO_EAX) {
            pay(block, block->cost);
            go_to_eax(block);
        } else {
            pay(block, block->cost - cost_before);
        }
        x86_aim(code, over, x86_here(code));
    }
    block->cost = cost_before;
    return after;
}

static void translate_path(struct block *block)
{
    for (uint16_t p = block->start;;) {
        bool has_room = has_room_for(block, p);
        if (!has_room || !fetch(block, p)) {
            leave(block, block->cost, p, has_room);
            return;
        }
        block->visited[block->visited_count++] = p;
        if (has_break_mark(block, p)) {
            tell_observer(block);
        }
        struct outcome outcome = block_translate_instruction(block);
        if (outcome.kind == GOES_TO_EAX) {
            pay(block, block->cost);
            go_to_eax(block);
            return;
        }
        p = outcome.kind == SKIPS_IF         ? translate_skipped(block, outcome.condition)
            : outcome.kind == GOES_TO_TARGET ? outcome.target
                                             : block->next;
    }
}

bool block_translate(struct block *block)
{
    struct x86 *code = &block->code;
    if (!fetch(block, block->start)) {
        return false;
    }
    code->length = 0;
    block->cost = 0;
    block->longest_clocks = block->visited_count = block->exit_count = 0;
    x86_calculate_constant(code, 64, X86_CMP, in_register(HOST_BUDGET), INT32_MAX);
    size_t needed_budget = code->length;
    block_exit_if(block, IF_LESS, block->start, true);
    translate_path(block);
    x86_patch(code, needed_budget, block->longest_clocks << COUNT_BITS);
    for (unsigned i = 0; i < block->exit_count; i++) {
        const struct side_exit *exit = &block->exits[i];
        x86_aim(code, exit->jump, x86_here(code));
        leave(block, exit->cost, exit->p, exit->to_interpreter);
    }
    return true;
}
