// The 99 instructions of the TI 980B. This one list feeds the decoder, the timing, the assembler
// and the disassembler. docs/machine.md says how well each fact is known.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define ALWAYS_INLINE static inline __attribute__((always_inline))

enum format {
    FORMAT_LOAD,        // opcode | mode << 8 | displacement: reads a word
    FORMAT_LOAD_BITS,   // the same, but an immediate is an unsigned byte
    FORMAT_LOAD_PAIR,   // reads two words
    FORMAT_STORE,       // writes a word; no immediate
    FORMAT_STORE_PAIR,  // writes two words; no immediate
    FORMAT_BRANCH,      // wants the address itself
    FORMAT_REGISTERS,   // opcode | source << 4 | destination
    FORMAT_SHIFT,       // opcode | count
    FORMAT_REGISTER,    // opcode | register
    FORMAT_NIBBLE,      // opcode | bit number or switch mask
    FORMAT_BYTE,        // opcode | command
    FORMAT_PLAIN,       // opcode
    FORMAT_BIT_ADDRESS, // opcode | bit number, then an address
    FORMAT_ADDRESS,     // opcode, then an address
    FORMAT_CHANNEL,     // opcode | DMAC channel, then an address
    FORMAT_BUS,         // opcode | port, then a register and the skip flag
};

enum { SKIPS = 1, PRIVILEGED = 2, STORES = 4 };

// Name, opcode, format, time in 250 ns clocks, time with an immediate operand, traits.
// clang-format off
#define TI_INSTRUCTIONS(X)                                \
    X(LDA,  0x0000, LOAD,         7,  3, 0)               \
    X(LDE,  0x0800, LOAD,         7,  3, 0)               \
    X(LDX,  0x1000, LOAD,         7,  3, 0)               \
    X(LDM,  0x1800, LOAD,         7,  3, 0)               \
    X(ADD,  0x2000, LOAD,         7,  3, 0)               \
    X(SUB,  0x2800, LOAD,         7,  3, 0)               \
    X(IOR,  0x3000, LOAD_BITS,    7,  3, 0)               \
    X(AND,  0x3800, LOAD_BITS,    7,  3, 0)               \
    X(BIX,  0x4000, BRANCH,       5,  5, 0)               \
    X(DMT,  0x4800, STORE,       11,  0, SKIPS | STORES)  \
    X(IMO,  0x5000, STORE,       11,  0, STORES)          \
    X(DIV,  0x5800, LOAD,        10, 10, 0)               \
    X(CPL,  0x6000, LOAD_BITS,    7,  3, 0)               \
    X(CPA,  0x6800, LOAD,         7,  3, 0)               \
    X(BRL,  0x7000, BRANCH,       6,  6, 0)               \
    X(BRU,  0x7800, BRANCH,       5,  5, 0)               \
    X(STA,  0x8000, STORE,        8,  0, STORES)          \
    X(STE,  0x8800, STORE,        8,  0, STORES)          \
    X(STX,  0x9000, STORE,        8,  0, STORES)          \
    X(MPY,  0x9800, LOAD,         9,  9, 0)               \
    X(DST,  0xA000, STORE_PAIR,  11,  0, STORES)          \
    X(DSB,  0xA800, LOAD_PAIR,   10,  4, 0)               \
    X(DLD,  0xB000, LOAD_PAIR,   10,  4, 0)               \
    X(DAD,  0xB800, LOAD_PAIR,   10,  4, 0)               \
    X(RSU,  0xC000, REGISTERS,    5,  0, 0)               \
    X(RAD,  0xC080, REGISTERS,    5,  0, 0)               \
    X(RCO,  0xC100, REGISTERS,    4,  0, 0)               \
    X(RIV,  0xC200, REGISTERS,    4,  0, 0)               \
    X(REO,  0xC280, REGISTERS,    5,  0, 0)               \
    X(RIN,  0xC300, REGISTERS,    4,  0, 0)               \
    X(RCA,  0xC400, REGISTERS,    5,  0, 0)               \
    X(ROR,  0xC480, REGISTERS,    5,  0, 0)               \
    X(RMO,  0xC500, REGISTERS,    4,  0, 0)               \
    X(RCL,  0xC600, REGISTERS,    5,  0, 0)               \
    X(RAN,  0xC680, REGISTERS,    5,  0, 0)               \
    X(RDE,  0xC700, REGISTERS,    4,  0, 0)               \
    X(REX,  0xC780, REGISTERS,    6,  0, 0)               \
    X(ARA,  0xC800, SHIFT,        3,  0, 0)               \
    X(ARD,  0xC820, SHIFT,        3,  0, 0)               \
    X(LRA,  0xC840, SHIFT,        3,  0, 0)               \
    X(LRD,  0xC860, SHIFT,        3,  0, 0)               \
    X(ALA,  0xC880, SHIFT,        3,  0, 0)               \
    X(ALD,  0xC8A0, SHIFT,        3,  0, 0)               \
    X(LLA,  0xC8C0, SHIFT,        3,  0, 0)               \
    X(LLD,  0xC8E0, SHIFT,        3,  0, 0)               \
    X(RTO,  0xC900, SHIFT,        4,  0, 0)               \
    X(RTZ,  0xC940, SHIFT,        4,  0, 0)               \
    X(LTO,  0xC980, SHIFT,        4,  0, 0)               \
    X(LTZ,  0xC9C0, SHIFT,        4,  0, 0)               \
    X(CRA,  0xCA00, SHIFT,        3,  0, 0)               \
    X(CRE,  0xCA20, SHIFT,        3,  0, 0)               \
    X(CRX,  0xCA40, SHIFT,        3,  0, 0)               \
    X(CRM,  0xCA60, SHIFT,        3,  0, 0)               \
    X(NRM,  0xCA9F, PLAIN,        4,  0, 0)               \
    X(CRS,  0xCB20, SHIFT,        3,  0, 0)               \
    X(CRL,  0xCB40, SHIFT,        3,  0, 0)               \
    X(CRB,  0xCB60, SHIFT,        3,  0, 0)               \
    X(CLD,  0xCB80, SHIFT,        3,  0, 0)               \
    X(CRD,  0xCBC0, SHIFT,        3,  0, 0)               \
    X(SZE,  0xCC00, REGISTER,     4,  0, SKIPS)           \
    X(SSE,  0xCC10, NIBBLE,       4,  0, SKIPS)           \
    X(SOO,  0xCC20, REGISTER,     4,  0, SKIPS)           \
    X(SOD,  0xCC40, REGISTER,     4,  0, SKIPS)           \
    X(SMI,  0xCC60, REGISTER,     4,  0, SKIPS)           \
    X(SNZ,  0xCC80, REGISTER,     4,  0, SKIPS)           \
    X(SSN,  0xCC90, NIBBLE,       4,  0, SKIPS)           \
    X(SNO,  0xCCA0, REGISTER,     4,  0, SKIPS)           \
    X(SEV,  0xCCC0, REGISTER,     4,  0, SKIPS)           \
    X(SPL,  0xCCE0, REGISTER,     4,  0, SKIPS)           \
    X(SLT,  0xCD00, PLAIN,        4,  0, SKIPS)           \
    X(SEQ,  0xCD20, PLAIN,        4,  0, SKIPS)           \
    X(SGT,  0xCD40, PLAIN,        4,  0, SKIPS)           \
    X(SOV,  0xCD60, PLAIN,        4,  0, SKIPS)           \
    X(SGE,  0xCD80, PLAIN,        4,  0, SKIPS)           \
    X(SNE,  0xCDA0, PLAIN,        4,  0, SKIPS)           \
    X(SLE,  0xCDC0, PLAIN,        4,  0, SKIPS)           \
    X(SNV,  0xCDE0, PLAIN,        4,  0, SKIPS)           \
    X(IDL,  0xCE00, PLAIN,        4,  0, PRIVILEGED)      \
    X(SOC,  0xCF60, PLAIN,        4,  0, SKIPS)           \
    X(SNC,  0xCFE0, PLAIN,        4,  0, SKIPS)           \
    X(RDS,  0xD800, BUS,         12,  0, PRIVILEGED)      \
    X(WDS,  0xD820, BUS,         12,  0, PRIVILEGED)      \
    X(LSB,  0xD880, ADDRESS,     13,  0, PRIVILEGED)      \
    X(LSR,  0xD890, ADDRESS,     13,  0, PRIVILEGED)      \
    X(LRF,  0xD8A0, ADDRESS,     28,  0, 0)               \
    X(SSB,  0xD8C0, ADDRESS,     13,  0, STORES)          \
    X(SRF,  0xD8E0, ADDRESS,     28,  0, STORES)          \
    X(ATI,  0xD900, CHANNEL,     10,  0, PRIVILEGED)      \
    X(TABZ, 0xDB00, NIBBLE,       5,  0, SKIPS)           \
    X(TABO, 0xDB10, NIBBLE,       5,  0, SKIPS)           \
    X(TMBZ, 0xDB20, BIT_ADDRESS, 11,  0, SKIPS)           \
    X(TMBO, 0xDB30, BIT_ADDRESS, 11,  0, SKIPS)           \
    X(SABZ, 0xDB40, NIBBLE,       4,  0, 0)               \
    X(SABO, 0xDB50, NIBBLE,       4,  0, 0)               \
    X(SMBZ, 0xDB60, BIT_ADDRESS, 13,  0, STORES)          \
    X(SMBO, 0xDB70, BIT_ADDRESS, 13,  0, STORES)          \
    X(API,  0xDD00, BYTE,         4,  0, 0)               \
    X(MVC,  0xDF00, PLAIN,       19,  0, STORES)          \
    X(CLC,  0xDF80, PLAIN,       20,  0, 0)

#define AS_OPERATION(name, ...) OP_##name,
enum operation { OP_ILLEGAL, TI_INSTRUCTIONS(AS_OPERATION) OPERATION_COUNT };
// clang-format on

// What is added to those times, in clocks. MPY adds one for each 1 bit of its operand, and a shift
// one for each place.
enum {
    INDEXING_CLOCKS = 1,
    INDIRECTION_CLOCKS = 3,
    DIVISION_CLOCKS = 21, // unless it overflows
    MOVED_BYTE_CLOCKS = 11,
    COMPARED_BYTE_CLOCKS = 9,
    BUS_TRANSFER_CLOCKS = 8,
    FAULT_CLOCKS = 4,
};

enum mode {
    MODE_RELATIVE,
    MODE_BASE,
    MODE_RELATIVE_INDEXED,
    MODE_BASE_INDEXED,
    MODE_INDIRECT,
    MODE_BASE_INDIRECT,
    MODE_INDIRECT_INDEXED,
    MODE_IMMEDIATE,
};

enum { REG_A, REG_E, REG_X, REG_M, REG_S, REG_L, REG_B, REG_P, REG_STATUS, REGISTER_NAMES };

enum { BUS_SKIP = 0x0080, SUPERVISOR_CALL = 0xC380, SUPERVISOR_CALLS = 128 };

struct instruction {
    const char *name;
    uint16_t opcode;
    enum format format;
    uint8_t clocks;
    uint8_t immediate_clocks;
    uint8_t traits;
};

extern const struct instruction instructions[OPERATION_COUNT];
extern const char *const register_names[REGISTER_NAMES];

enum operation instruction_decode(uint16_t word);
void instruction_decode_all(uint8_t operations[1 << 16]);
enum operation instruction_named(const char *name); // in either case; OP_ILLEGAL if there is none
unsigned instruction_length(enum operation operation, uint16_t word);

ALWAYS_INLINE bool format_has_mode(enum format format)
{
    return format <= FORMAT_BRANCH;
}

ALWAYS_INLINE enum mode mode_of(unsigned word)
{
    return (enum mode)(word >> 8 & 7);
}

// With displacement 0, three modes take their operand or address from the next word.
ALWAYS_INLINE bool is_extended(uint16_t word)
{
    enum mode mode = mode_of(word);
    return (word & 0xFF) == 0 &&
           (mode == MODE_RELATIVE || mode == MODE_INDIRECT || mode == MODE_INDIRECT_INDEXED);
}

ALWAYS_INLINE unsigned mode_clocks(enum mode mode)
{
    bool indexed =
        mode == MODE_RELATIVE_INDEXED || mode == MODE_BASE_INDEXED || mode == MODE_INDIRECT_INDEXED;
    bool indirect = mode >= MODE_INDIRECT && mode != MODE_IMMEDIATE;
    return (indexed ? INDEXING_CLOCKS : 0U) + (indirect ? INDIRECTION_CLOCKS : 0U);
}

// The low byte of a word, sign-extended.
ALWAYS_INLINE uint16_t signed_byte(unsigned word)
{
    return (uint16_t)(((word & 0xFF) ^ 0x80) - 0x80);
}

// A port is a group (2 bits) and an external register (6 bits), scattered over the word.
ALWAYS_INLINE unsigned port_of(unsigned word)
{
    return (word >> 3 & 0xC0U) | (word >> 1 & 0x20U) | (word & 0x1FU);
}

ALWAYS_INLINE uint16_t port_bits(unsigned port)
{
    return (uint16_t)((port & 0xC0) << 3 | (port & 0x20) << 1 | (port & 0x1F));
}
