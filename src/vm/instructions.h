// The 112 instructions of the virtual machine that Concurrent and Sequential Pascal compile to.
//
// An instruction is an opcode word (2, 4, ... 224) and up to four operand words. CASEJUMP alone
// goes on, with a table of span + 1 distances. Lengths and addresses count bytes, and a distance
// counts from the word that holds it.
#pragma once

#include <stddef.h>

enum vm_operand {
    OPERAND_NONE,
    OPERAND_VALUE,
    OPERAND_OFFSET,       // into the constants
    OPERAND_DISPLACEMENT, // from B, from G, or from the address on the stack
    OPERAND_MIN,
    OPERAND_MAX,
    OPERAND_SPAN, // max - min
    OPERAND_LENGTH,
    OPERAND_WORDS,
    OPERAND_TAGS,  // bit n allows tag value n
    OPERAND_STACK, // the free space that must be there
    OPERAND_POP,   // what the return takes off the stack
    OPERAND_LINE,
    OPERAND_VARIABLES,
    OPERAND_PARAMETERS,
    OPERAND_KIND,  // of function result: 0 word, 8 real, 16 and 24 the same below an object
    OPERAND_ENTRY, // a prefix routine: 0 the first, 2 the second, ...
    OPERAND_DISTANCE,
};

// X(opcode, name, operands...)
#define VM_INSTRUCTIONS(X)                                                                         \
    X(2, CONSTADDR, OPERAND_OFFSET)                                                                \
    X(4, LOCALADDR, OPERAND_DISPLACEMENT)                                                          \
    X(6, GLOBALADDR, OPERAND_DISPLACEMENT)                                                         \
    X(8, PUSHCONST, OPERAND_VALUE)                                                                 \
    X(10, PUSHLOCAL, OPERAND_DISPLACEMENT)                                                         \
    X(12, PUSHGLOBAL, OPERAND_DISPLACEMENT)                                                        \
    X(14, PUSHIND, OPERAND_NONE)                                                                   \
    X(16, PUSHBYTE, OPERAND_NONE)                                                                  \
    X(18, PUSHREAL, OPERAND_NONE)                                                                  \
    X(20, PUSHSET, OPERAND_NONE)                                                                   \
    X(22, FIELD, OPERAND_DISPLACEMENT)                                                             \
    X(24, INDEX, OPERAND_MIN, OPERAND_SPAN, OPERAND_LENGTH)                                        \
    X(26, POINTER, OPERAND_NONE)                                                                   \
    X(28, VARIANT, OPERAND_DISPLACEMENT, OPERAND_TAGS)                                             \
    X(30, RANGE, OPERAND_MIN, OPERAND_MAX)                                                         \
    X(32, COPYBYTE, OPERAND_NONE)                                                                  \
    X(34, COPYWORD, OPERAND_NONE)                                                                  \
    X(36, COPYREAL, OPERAND_NONE)                                                                  \
    X(38, COPYSET, OPERAND_NONE)                                                                   \
    X(40, COPYTAG, OPERAND_WORDS)                                                                  \
    X(42, COPYSTRUC, OPERAND_WORDS)                                                                \
    X(44, NEW, OPERAND_STACK, OPERAND_LENGTH)                                                      \
    X(46, NEWINIT, OPERAND_STACK, OPERAND_LENGTH)                                                  \
    X(48, NOT, OPERAND_NONE)                                                                       \
    X(50, ANDWORD, OPERAND_NONE)                                                                   \
    X(52, ANDSET, OPERAND_NONE)                                                                    \
    X(54, ORWORD, OPERAND_NONE)                                                                    \
    X(56, ORSET, OPERAND_NONE)                                                                     \
    X(58, NEGWORD, OPERAND_NONE)                                                                   \
    X(60, NEGREAL, OPERAND_NONE)                                                                   \
    X(62, ADDWORD, OPERAND_NONE)                                                                   \
    X(64, ADDREAL, OPERAND_NONE)                                                                   \
    X(66, SUBWORD, OPERAND_NONE)                                                                   \
    X(68, SUBREAL, OPERAND_NONE)                                                                   \
    X(70, SUBSET, OPERAND_NONE)                                                                    \
    X(72, MULWORD, OPERAND_NONE)                                                                   \
    X(74, MULREAL, OPERAND_NONE)                                                                   \
    X(76, DIVWORD, OPERAND_NONE)                                                                   \
    X(78, DIVREAL, OPERAND_NONE)                                                                   \
    X(80, MODWORD, OPERAND_NONE)                                                                   \
    X(82, BUILDSET, OPERAND_NONE)                                                                  \
    X(84, INSET, OPERAND_NONE)                                                                     \
    X(86, LSWORD, OPERAND_NONE)                                                                    \
    X(88, EQWORD, OPERAND_NONE)                                                                    \
    X(90, GRWORD, OPERAND_NONE)                                                                    \
    X(92, NLWORD, OPERAND_NONE)                                                                    \
    X(94, NEWORD, OPERAND_NONE)                                                                    \
    X(96, NGWORD, OPERAND_NONE)                                                                    \
    X(98, LSREAL, OPERAND_NONE)                                                                    \
    X(100, EQREAL, OPERAND_NONE)                                                                   \
    X(102, GRREAL, OPERAND_NONE)                                                                   \
    X(104, NLREAL, OPERAND_NONE)                                                                   \
    X(106, NEREAL, OPERAND_NONE)                                                                   \
    X(108, NGREAL, OPERAND_NONE)                                                                   \
    X(110, EQSET, OPERAND_NONE)                                                                    \
    X(112, NLSET, OPERAND_NONE)                                                                    \
    X(114, NESET, OPERAND_NONE)                                                                    \
    X(116, NGSET, OPERAND_NONE)                                                                    \
    X(118, LSSTRUCT, OPERAND_WORDS)                                                                \
    X(120, EQSTRUCT, OPERAND_WORDS)                                                                \
    X(122, GRSTRUCT, OPERAND_WORDS)                                                                \
    X(124, NLSTRUCT, OPERAND_WORDS)                                                                \
    X(126, NESTRUCT, OPERAND_WORDS)                                                                \
    X(128, NGSTRUCT, OPERAND_WORDS)                                                                \
    X(130, FUNCVALUE, OPERAND_KIND)                                                                \
    X(132, JUMP, OPERAND_DISTANCE)                                                                 \
    X(134, FALSEJUMP, OPERAND_DISTANCE)                                                            \
    X(136, CASEJUMP, OPERAND_MIN, OPERAND_SPAN)                                                    \
    X(138, INITVAR, OPERAND_WORDS)                                                                 \
    X(140, CALL, OPERAND_DISTANCE)                                                                 \
    X(142, CALLSYS, OPERAND_ENTRY)                                                                 \
    X(144, ENTER, OPERAND_STACK, OPERAND_POP, OPERAND_LINE, OPERAND_VARIABLES)                     \
    X(146, EXIT, OPERAND_NONE)                                                                     \
    X(148, ENTERPROG, OPERAND_POP, OPERAND_LINE, OPERAND_STACK, OPERAND_VARIABLES)                 \
    X(150, EXITPROG, OPERAND_NONE)                                                                 \
    X(152, BEGINCLASS, OPERAND_STACK, OPERAND_POP, OPERAND_LINE, OPERAND_VARIABLES)                \
    X(154, ENDCLASS, OPERAND_NONE)                                                                 \
    X(156, ENTERCLASS, OPERAND_STACK, OPERAND_POP, OPERAND_LINE, OPERAND_VARIABLES)                \
    X(158, EXITCLASS, OPERAND_NONE)                                                                \
    X(160, BEGINMON, OPERAND_STACK, OPERAND_POP, OPERAND_LINE, OPERAND_VARIABLES)                  \
    X(162, ENDMON, OPERAND_NONE)                                                                   \
    X(164, ENTERMON, OPERAND_STACK, OPERAND_POP, OPERAND_LINE, OPERAND_VARIABLES)                  \
    X(166, EXITMON, OPERAND_NONE)                                                                  \
    X(168, BEGINPROC, OPERAND_LINE)                                                                \
    X(170, ENDPROC, OPERAND_NONE)                                                                  \
    X(172, ENTERPROC, OPERAND_STACK, OPERAND_POP, OPERAND_LINE, OPERAND_VARIABLES)                 \
    X(174, EXITPROC, OPERAND_NONE)                                                                 \
    X(176, POP, OPERAND_LENGTH)                                                                    \
    X(178, NEWLINE, OPERAND_LINE)                                                                  \
    X(180, INCRWORD, OPERAND_NONE)                                                                 \
    X(182, DECRWORD, OPERAND_NONE)                                                                 \
    X(184, INITCLASS, OPERAND_PARAMETERS, OPERAND_DISTANCE)                                        \
    X(186, INITMON, OPERAND_PARAMETERS, OPERAND_DISTANCE)                                          \
    X(188, INITPROC, OPERAND_PARAMETERS, OPERAND_VARIABLES, OPERAND_STACK, OPERAND_DISTANCE)       \
    X(190, PUSHLABEL, OPERAND_DISTANCE)                                                            \
    X(192, CALLPROG, OPERAND_NONE)                                                                 \
    X(194, TRUNCREAL, OPERAND_NONE)                                                                \
    X(196, ABSWORD, OPERAND_NONE)                                                                  \
    X(198, ABSREAL, OPERAND_NONE)                                                                  \
    X(200, SUCCWORD, OPERAND_NONE)                                                                 \
    X(202, PREDWORD, OPERAND_NONE)                                                                 \
    X(204, CONVWORD, OPERAND_NONE)                                                                 \
    X(206, EMPTY, OPERAND_NONE)                                                                    \
    X(208, ATTRIBUTE, OPERAND_NONE)                                                                \
    X(210, REALTIME, OPERAND_NONE)                                                                 \
    X(212, DELAY, OPERAND_NONE)                                                                    \
    X(214, CONTINUE, OPERAND_NONE)                                                                 \
    X(216, IO, OPERAND_NONE)                                                                       \
    X(218, START, OPERAND_NONE)                                                                    \
    X(220, STOP, OPERAND_NONE)                                                                     \
    X(222, SETHEAP, OPERAND_NONE)                                                                  \
    X(224, WAIT, OPERAND_NONE)

#define VM_OPCODE(opcode, name, ...) VM_##name = (opcode),
enum vm_opcode { VM_INSTRUCTIONS(VM_OPCODE) };
#undef VM_OPCODE

enum { VM_INSTRUCTION_COUNT = 112, VM_OPERAND_LIMIT = 4 };

struct vm_instruction {
    const char *name;
    enum vm_opcode opcode;
    enum vm_operand operands[VM_OPERAND_LIMIT]; // padded with OPERAND_NONE
};

extern const struct vm_instruction vm_instructions[VM_INSTRUCTION_COUNT]; // in opcode order

// Both give NULL when there is no such instruction. The name may be in either case.
const struct vm_instruction *vm_instruction_by_opcode(unsigned opcode);
const struct vm_instruction *vm_instruction_by_name(const char *name);

size_t vm_operand_count(const struct vm_instruction *instruction); // without CASEJUMP's table
