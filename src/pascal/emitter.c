#include "pascal/emitter.h"

static int stack_effect(enum vm_opcode opcode)
{
    enum { W = WORD_SIZE, R = REAL_SIZE, S = SET_SIZE };
    // clang-format off
    static const int8_t effects[VM_WAIT + 1] = {
        [VM_CONSTADDR] = W, [VM_LOCALADDR] = W, [VM_GLOBALADDR] = W, [VM_PUSHLABEL] = W,
        [VM_PUSHCONST] = W, [VM_PUSHLOCAL] = W, [VM_PUSHGLOBAL] = W, [VM_REALTIME] = W,
        [VM_PUSHREAL] = R - W, [VM_PUSHSET] = S - W, [VM_CONVWORD] = R - W, [VM_TRUNCREAL] = W - R,
        [VM_COPYBYTE] = -2 * W, [VM_COPYWORD] = -2 * W, [VM_COPYTAG] = -2 * W,
        [VM_COPYSTRUC] = -2 * W, [VM_COPYREAL] = -W - R, [VM_COPYSET] = -W - S,
        [VM_ANDWORD] = -W, [VM_ORWORD] = -W, [VM_ADDWORD] = -W, [VM_SUBWORD] = -W,
        [VM_MULWORD] = -W, [VM_DIVWORD] = -W, [VM_MODWORD] = -W,
        [VM_ADDREAL] = -R, [VM_SUBREAL] = -R, [VM_MULREAL] = -R, [VM_DIVREAL] = -R,
        [VM_ANDSET] = -S, [VM_ORSET] = -S, [VM_SUBSET] = -S, [VM_INSET] = -S, [VM_BUILDSET] = -W,
        [VM_INDEX] = -W, [VM_NEW] = -W, [VM_NEWINIT] = -W, [VM_INCRWORD] = -W, [VM_DECRWORD] = -W,
        [VM_FALSEJUMP] = -W, [VM_CASEJUMP] = -W, [VM_CALLPROG] = W,
        [VM_DELAY] = -W, [VM_CONTINUE] = -W, [VM_SETHEAP] = -W, [VM_STOP] = -2 * W, [VM_IO] = -3 * W,
    };
    // clang-format on
    if (opcode < VM_LSWORD || opcode > VM_NGSTRUCT) {
        return effects[opcode];
    }
    int compared = opcode < VM_LSREAL ? W : opcode < VM_EQSET ? R : opcode < VM_LSSTRUCT ? S : W;
    return W - 2 * compared;
}

int here(const struct emitter *emitter)
{
    return (int)emitter->code.length;
}

void emit_word(struct emitter *emitter, int word)
{
    buffer_append_word(&emitter->code, (uint16_t)word);
    emitter->statement_end = here(emitter);
}

static void emit_line_number(struct emitter *emitter)
{
    if (emitter->unit->line_numbers) {
        buffer_append_word(&emitter->code, VM_NEWLINE);
        buffer_append_word(&emitter->code, (uint16_t)emitter->line);
    }
}

void reach(struct emitter *emitter, const struct token *lookahead)
{
    while (emitter->line < lookahead->position.line) {
        emitter->line++;
        emit_line_number(emitter);
    }
}

// Past the limit the program is refused anyway, so the count need not go on.
void grow_stack(struct emitter *emitter, int bytes)
{
    if (emitter->max_depth <= SIZE_LIMIT) {
        emitter->depth += bytes;
    }
    if (emitter->depth > emitter->max_depth) {
        emitter->max_depth = emitter->depth;
    }
}

void emit(struct emitter *emitter, enum vm_opcode opcode)
{
    struct debug_info *debug = emitter->debug;
    int last_line = debug->line_count > 0 ? debug->lines[debug->line_count - 1].line : 0;
    if (emitter->statement_line != last_line) {
        *APPEND(debug->lines, debug->line_count) =
            (struct debug_line){emitter->statement_end, here(emitter), emitter->statement_line};
    }
    emit_word(emitter, (int)opcode);
    grow_stack(emitter, stack_effect(opcode));
}

void emit_with(struct emitter *emitter, enum vm_opcode opcode, int operand)
{
    emit(emitter, opcode);
    emit_word(emitter, operand);
}

void emit_pop(struct emitter *emitter, int bytes)
{
    emit_with(emitter, VM_POP, bytes);
    grow_stack(emitter, -bytes);
}

void emit_distance_to(struct emitter *emitter, const struct routine *routine)
{
    *APPEND(emitter->references, emitter->reference_count) =
        (struct reference){here(emitter), routine, false};
    emit_word(emitter, 0);
}

void emit_stack_length(struct emitter *emitter, const struct routine *routine, int extra)
{
    *APPEND(emitter->references, emitter->reference_count) =
        (struct reference){here(emitter), routine, true};
    emit_word(emitter, STACK_MARGIN + extra);
}

// A jump leaves the line number stale, so it is set again wherever one can arrive.
int emit_label(struct emitter *emitter)
{
    int label = here(emitter);
    emit_line_number(emitter);
    return label;
}

int emit_jump(struct emitter *emitter, enum vm_opcode opcode)
{
    emit_with(emitter, opcode, 0);
    return here(emitter) - WORD_SIZE;
}

void aim(struct emitter *emitter, int jump, int label)
{
    put_word(emitter->code.data + jump, (uint16_t)(label - jump));
}

void resolve_references(struct emitter *emitter)
{
    for (size_t i = 0; i < emitter->reference_count; i++) {
        const struct reference *reference = &emitter->references[i];
        const struct routine *routine = reference->routine;
        uint8_t *operand = emitter->code.data + reference->at;
        int stack_length = word_at(operand) + routine->stack_length;
        if (!reference->to_stack_length) {
            aim(emitter, reference->at, routine->start);
        } else if (stack_length <= INT16_MAX) {
            put_word(operand, (uint16_t)stack_length);
        } else {
            error_at(emitter->unit, routine->token->position,
                     "the stack of %s and what it makes with NEW need over %d bytes", routine->name,
                     INT16_MAX);
        }
    }
}
