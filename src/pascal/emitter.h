// Writes instructions, and keeps what follows from them: stack depth, lines and addresses.
//
// SOLO's compilers put a NEWLINE into the code whenever their parser, which looks one token
// ahead, reads past the end of a line. So the generator calls `reach` with the token that such a
// parser would be looking at, before it emits anything on that token's account.
#pragma once

#include "pascal/model.h"
#include "vm/debug_info.h"

struct reference {
    int at; // the code offset of an operand
    const struct routine *routine;
    bool to_stack_length; // to be added to it; otherwise it is the distance to the routine
};

struct emitter {
    struct unit *unit;
    struct buffer code;
    const struct routine *routine;
    int line; // the last that has been counted
    int depth;
    int max_depth;
    struct reference *references;
    size_t reference_count;
    struct debug_info *debug;
    int statement_line; // that the next instruction belongs to
    int statement_end;  // the offset past the last instruction other than NEWLINE
};

// Spare bytes that every stack length in the code includes.
enum { STACK_MARGIN = 20 };

int here(const struct emitter *emitter);
void reach(struct emitter *emitter, const struct token *lookahead);
void grow_stack(struct emitter *emitter, int bytes); // or shrink it

// An instruction whose effect on the stack is fixed accounts for it. Operands follow by emit_word.
void emit(struct emitter *emitter, enum vm_opcode opcode);
void emit_with(struct emitter *emitter, enum vm_opcode opcode, int operand);
void emit_word(struct emitter *emitter, int word);
void emit_pop(struct emitter *emitter, int bytes);
void emit_distance_to(struct emitter *emitter, const struct routine *routine);
void emit_stack_length(struct emitter *emitter, const struct routine *routine, int extra);

int emit_label(struct emitter *emitter);                       // returns its offset
int emit_jump(struct emitter *emitter, enum vm_opcode opcode); // returns what `aim` needs
void aim(struct emitter *emitter, int jump, int label);

void resolve_references(struct emitter *emitter);
