// Each TI instruction's encoding, result, flags and time, on both cores. The expected values are
// worked out from docs/machine.md, not taken from the instruction table.
#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "support/assembly.h"

// The instruction stands at >100. A state is NAME=HEX for registers, and ADDRESS:HEX for memory;
// `after` has all that changes, besides P's step to the next instruction.
// In ST: 0000 less, 4000 equal, 8000 greater, 2000 overflow, 1000 carry.
struct example {
    const char *source;
    unsigned opcode;
    const char *before;
    const char *after;
    double microseconds;
};

// clang-format off
static const struct example examples[] = {
    // The addressing modes.
    {"LDA >110",       0x000F, "110:1234", "A=1234", 1.75},
    {"LDA >81",        0x0080, "81:1234", "A=1234", 1.75},
    {"LDA 200,BR",     0x01C8, "B=1000 10C8:5", "A=5", 1.75},
    {"LDA 2,BR",       0x0102, "B=FFFF 1:5", "A=5", 1.75},
    {"LDA >110,X",     0x020F, "X=FFFE 10E:5", "A=5", 2.0},
    {"LDA 1,X,BR",     0x0301, "B=1000 X=20 1021:5", "A=5", 2.0},
    {"LDA *>110",      0x040F, "110:2000 2000:5", "A=5", 2.5},
    {"LDA *1,BR",      0x0501, "B=1000 1001:2000 2000:5", "A=5", 2.5},
    {"LDA *>110,X",    0x060F, "X=2 110:2000 112:3000 2002:5 3000:6", "A=5", 2.75},
    {"LDA *>110,X",    0x060F, "ST=20 X=2 110:2000 112:3000 2002:5 3000:6", "A=6", 2.75},
    {"LDA =-2",        0x07FE, "", "A=FFFE", 0.75},
    {"@LDA =>1234",    0x0000, "", "A=1234", 1.75},
    {"@LDA >2000",     0x0400, "2000:5", "A=5", 2.5},
    {"@LDA >2000,X",   0x0600, "ST=20 X=3 2003:5", "A=5", 2.75},

    {"LDE >110",       0x080F, "110:8000 ST=F000", "E=8000", 1.75},
    {"LDX =5",         0x1705, "", "X=5", 0.75},
    {"LDM >110",       0x180F, "110:7", "M=7", 1.75},
    {"STA >110",       0x800F, "A=1", "110:1", 2.0},
    {"STE 1,BR",       0x8901, "E=2 B=200", "201:2", 2.0},
    {"@STX >2000",     0x9400, "X=3", "2000:3", 2.75},
    {"@STA =0",        0x8000, "A=9", "101:9", 2.0},
    {"ADD >110",       0x200F, "A=2 110:3 ST=B000", "A=5 ST=8000", 1.75},
    {"ADD =1",         0x2701, "A=7FFF", "A=8000 ST=2000", 0.75},
    {"ADD =1",         0x2701, "A=FFFF", "A=0 ST=1000", 0.75},
    {"ADD >110",       0x200F, "A=8000 110:8000", "A=0 ST=3000", 1.75},
    {"SUB >110",       0x280F, "A=5 110:3", "A=2 ST=1000", 1.75},
    {"SUB =1",         0x2F01, "A=0 ST=3000", "A=FFFF ST=0", 0.75},
    {"SUB =1",         0x2F01, "A=8000", "A=7FFF ST=3000", 0.75},
    {"SUB >110",       0x280F, "A=0 110:8000", "A=8000 ST=2000", 1.75},
    {"IOR >110",       0x300F, "A=0F0F 110:00FF", "A=0FFF", 1.75},
    {"IOR =>80",       0x3780, "", "A=80", 0.75},
    {"AND >110",       0x380F, "A=0F0F 110:00FF", "A=F", 1.75},
    {"AND =>F0",       0x3FF0, "A=FFFF", "A=F0", 0.75},
    {"CPL >110",       0x600F, "A=FFFF 110:1 ST=3000", "ST=B000", 1.75},
    {"CPL =200",       0x67C8, "A=C8", "ST=4000", 0.75},
    {"CPL =2",         0x6702, "A=1 ST=8000", "ST=0", 0.75},
    {"CPA >110",       0x680F, "A=FFFF 110:1 ST=8000", "ST=0", 1.75},
    {"CPA =-1",        0x6FFF, "A=FFFF", "ST=4000", 0.75},
    {"CPA =-1",        0x6FFF, "A=7FFF", "ST=8000", 0.75},
    {"BIX >110",       0x400F, "X=FFFE", "X=FFFF P=110", 1.25},
    {"BIX >110",       0x400F, "X=FFFF", "X=0", 1.25},
    {"BIX *>110",      0x440F, "110:300", "X=1 P=300", 2.0},
    {"DMT >110",       0x480F, "110:2", "110:1", 2.75},
    {"DMT >110",       0x480F, "110:1", "110:0 P=102", 2.75},
    {"IMO >110",       0x500F, "110:FFFF", "110:0", 2.75},
    {"MPY >110",       0x980F, "A=5 E=7 ST=2000", "A=0 E=0 ST=0", 2.25},
    {"MPY >110",       0x980F, "A=4000 110:6", "A=3 E=0", 2.75},
    {"MPY =-1",        0x9FFF, "A=2", "A=FFFF E=FFFE", 6.25},
    {"MPY >110",       0x980F, "A=8000 110:8000", "A=8000 E=8000 ST=2000", 2.5},
    {"DIV >110",       0x580F, "A=1 E=1 110:2 ST=2000", "A=4000 E=1 ST=0", 7.75},
    {"DIV =2",         0x5F02, "A=FFFF E=FFF9", "A=FFFD E=FFFF", 7.75},
    {"DIV =-2",        0x5FFE, "E=7", "A=FFFD E=1", 7.75},
    {"DIV =0",         0x5F00, "A=1 E=2", "ST=2000", 2.5},
    {"DIV =-1",        0x5FFF, "A=FFFF E=8000", "ST=2000", 2.5},
    {"BRL >110",       0x700F, "", "L=101 P=110", 1.5},
    {"@BRL >2000",     0x7400, "", "L=102 P=2000", 2.25},
    {"BRU >90",        0x788F, "", "P=90", 1.25},
    {"BRU =1",         0x7F01, "", "P=1", 1.25},
    {"BRU *>110,X",    0x7E0F, "ST=20 X=2 112:3000", "P=3000", 2.25},
    {"DST >110",       0xA00F, "A=1 E=8002", "110:1 111:8002", 2.75},
    {"DLD >110",       0xB00F, "110:1 111:8002", "A=1 E=8002", 2.5},
    {"DLD =-3",        0xB7FD, "", "A=FFFF E=FFFD", 1.0},
    {"@DLD =1,2",      0xB000, "", "A=1 E=2", 2.5},
    {"DAD >110",       0xB80F, "A=1 E=7FFF 110:2 111:1", "A=4 E=0", 2.5},
    {"DAD =1",         0xBF01, "A=7FFF E=7FFF", "A=8000 E=8000 ST=2000", 1.0},
    {"DAD =1",         0xBF01, "A=FFFF E=FFFF", "A=0 E=0 ST=1000", 1.0},
    {"DSB >110",       0xA80F, "A=2 110:1 111:1", "A=0 E=7FFF ST=1000", 2.5},
    {"DSB =1",         0xAF01, "", "A=FFFF E=FFFF", 1.0},
    {"DSB =1",         0xAF01, "A=8000 E=8000", "A=7FFF E=7FFF ST=3000", 1.0},

    {"RSU E,X",        0xC012, "E=3 X=5", "X=2 ST=1000", 1.25},
    {"RSU E,X",        0xC012, "E=FFFF X=7FFF", "X=8000 ST=2000", 1.25},
    {"RAD M,S",        0xC0B4, "M=8000 S=8001", "S=1 ST=3000", 1.25},
    {"RAD A,P",        0xC087, "A=10", "P=111", 1.25},
    {"RCO A,B",        0xC106, "A=1 ST=3000", "B=FFFF", 1.0},
    {"RIV L,L",        0xC255, "L=00FF", "L=FF00", 1.0},
    {"REO A,E",        0xC281, "A=3 E=5", "E=6", 1.25},
    {"RIN M,M",        0xC333, "M=7FFF", "M=8000 ST=2000", 1.0},
    {"RIN M,A",        0xC330, "M=FFFF A=5", "A=0 ST=1000", 1.0},
    {"RCA A,E",        0xC401, "A=1 E=FFFF", "ST=8000", 1.25},
    {"ROR A,E",        0xC481, "A=3 E=5", "E=7", 1.25},
    {"RMO M,B",        0xC536, "M=1234", "B=1234", 1.0},
    {"RMO L,P",        0xC557, "L=1234", "P=1234", 1.0},
    {"RMO P,A",        0xC570, "", "A=101", 1.0},
    {"RMO A,ST",       0xC508, "A=B020", "ST=B020", 1.0},
    {"RCL A,E",        0xC601, "A=1 E=FFFF ST=4000", "ST=0", 1.25},
    {"RAN A,E",        0xC681, "A=3 E=5", "E=1", 1.25},
    {"RDE S,S",        0xC744, "S=8000", "S=7FFF ST=3000", 1.0},
    {"RDE S,S",        0xC744, "ST=3000", "S=FFFF ST=0", 1.0},
    {"REX A,X",        0xC782, "A=1 X=2", "A=2 X=1", 1.5},
    {"REX L,P",        0xC7D7, "L=300", "L=101 P=300", 1.5},
    {"REX A,ST",       0xC788, "ST=9000", "A=9000 ST=0", 1.5},

    {"ARA 4",          0xC804, "A=8010", "A=F801", 1.75},
    {"ARA 31",         0xC81F, "A=8000", "A=FFFF", 8.5},
    {"ARD 1",          0xC821, "A=8001 E=2", "A=C000 E=C001", 1.0},
    {"ARD 15",         0xC82F, "A=5 E=FFFF", "A=0 E=5", 4.5},
    {"LRA 0",          0xC840, "A=8010", "", 0.75},
    {"LRA 4",          0xC844, "A=8010", "A=801", 1.75},
    {"LRD 4",          0xC864, "A=8001 E=8000", "A=800 E=1800", 1.75},
    {"ALA 1",          0xC881, "A=C001 ST=2000", "A=8002 ST=0", 1.0},
    {"ALA 1",          0xC881, "A=4001", "A=2 ST=2000", 1.0},
    {"ALD 1",          0xC8A1, "A=1 E=4001", "A=3 E=2", 1.0},
    {"ALD 15",         0xC8AF, "A=FFFE E=8001", "A=8001 E=8000 ST=2000", 4.5},
    {"LLA 4",          0xC8C4, "A=F801", "A=8010", 1.75},
    {"LLA 16",         0xC8D0, "A=FFFF", "A=0", 4.75},
    {"LLD 4",          0xC8E4, "A=F001 E=8001", "A=18 E=10", 1.75},
    {"RTO 5",          0xC905, "A=18", "A=2 X=3", 1.75},
    {"RTO 2",          0xC902, "A=18", "A=6 X=2", 1.5},
    {"RTZ 5",          0xC945, "A=13", "A=5 X=2", 1.5},
    {"LTO 5",          0xC985, "A=3000", "A=4000 X=2", 1.5},
    {"LTZ 5",          0xC9C5, "A=0001 X=9", "A=8001 X=0", 1.0},
    {"CRA 4",          0xCA04, "A=1234", "A=4123", 1.75},
    {"CRE 20",         0xCA34, "E=1234", "E=4123", 5.75},
    {"CRX 1",          0xCA41, "X=1", "X=8000", 1.0},
    {"CRM 8",          0xCA68, "M=1234", "M=3412", 2.75},
    {"CRS 4",          0xCB24, "S=1234", "S=4123", 1.75},
    {"CRL 4",          0xCB44, "L=1234", "L=4123", 1.75},
    {"CRB 4",          0xCB64, "B=1234", "B=4123", 1.75},
    {"CLD 4",          0xCB84, "A=1234 E=5678", "A=2345 E=6781", 1.75},
    {"CRD 4",          0xCBC4, "A=1234 E=5678", "A=8123 E=4567", 1.75},
    {"NRM",            0xCA9F, "A=4000 X=9", "X=0", 1.0},
    {"NRM",            0xCA9F, "E=1", "A=4000 E=0 X=1D", 8.25},
    {"NRM",            0xCA9F, "A=FFFF E=8000", "A=8000 X=F", 4.75},
    {"NRM",            0xCA9F, "", "X=1F", 8.75},

    {"SZE X",  0xCC02, "", "P=102", 1.0},        {"SZE X",  0xCC02, "X=100", "", 1.0},
    {"SNZ X",  0xCC82, "X=100", "P=102", 1.0},   {"SNZ X",  0xCC82, "", "", 1.0},
    {"SOO B",  0xCC26, "B=FFFF", "P=102", 1.0},  {"SOO B",  0xCC26, "B=7FFF", "", 1.0},
    {"SNO B",  0xCCA6, "B=FF", "P=102", 1.0},    {"SNO B",  0xCCA6, "B=FFFF", "", 1.0},
    {"SOD E",  0xCC41, "E=1", "P=102", 1.0},     {"SOD E",  0xCC41, "E=FFFE", "", 1.0},
    {"SEV E",  0xCCC1, "E=FFFE", "P=102", 1.0},  {"SEV E",  0xCCC1, "E=1", "", 1.0},
    {"SMI A",  0xCC60, "A=8000", "P=102", 1.0},  {"SMI A",  0xCC60, "", "", 1.0},
    {"SPL A",  0xCCE0, "", "P=102", 1.0},        {"SPL A",  0xCCE0, "A=8000", "", 1.0},
    {"SSE 5",  0xCC15, "SW=7", "P=102", 1.0},    {"SSE 5",  0xCC15, "SW=6", "", 1.0},
    {"SSN 5",  0xCC95, "SW=6", "P=102", 1.0},    {"SSN 5",  0xCC95, "SW=5", "", 1.0},
    {"SLT", 0xCD00, "", "P=102", 1.0}, {"SLT", 0xCD00, "ST=4000", "", 1.0}, {"SLT", 0xCD00, "ST=8000", "", 1.0},
    {"SEQ", 0xCD20, "", "", 1.0}, {"SEQ", 0xCD20, "ST=4000", "P=102", 1.0}, {"SEQ", 0xCD20, "ST=8000", "", 1.0},
    {"SGT", 0xCD40, "", "", 1.0}, {"SGT", 0xCD40, "ST=4000", "", 1.0}, {"SGT", 0xCD40, "ST=8000", "P=102", 1.0},
    {"SGE", 0xCD80, "", "", 1.0}, {"SGE", 0xCD80, "ST=4000", "P=102", 1.0}, {"SGE", 0xCD80, "ST=8000", "P=102", 1.0},
    {"SNE", 0xCDA0, "", "P=102", 1.0}, {"SNE", 0xCDA0, "ST=4000", "", 1.0}, {"SNE", 0xCDA0, "ST=8000", "P=102", 1.0},
    {"SLE", 0xCDC0, "", "P=102", 1.0}, {"SLE", 0xCDC0, "ST=4000", "P=102", 1.0}, {"SLE", 0xCDC0, "ST=8000", "", 1.0},
    {"SOV",    0xCD60, "ST=2000", "P=102", 1.0}, {"SOV",    0xCD60, "ST=1000", "", 1.0},
    {"SNV",    0xCDE0, "ST=1000", "P=102", 1.0}, {"SNV",    0xCDE0, "ST=2000", "", 1.0},
    {"SOC",    0xCF60, "ST=1000", "P=102", 1.0}, {"SOC",    0xCF60, "ST=2000", "", 1.0},
    {"SNC",    0xCFE0, "ST=2000", "P=102", 1.0}, {"SNC",    0xCFE0, "ST=1000", "", 1.0},
    {"TABZ 0", 0xDB00, "A=7FFF", "P=102", 1.25}, {"TABZ 0", 0xDB00, "A=8000", "", 1.25},
    {"TABO 15", 0xDB1F, "A=1", "P=102", 1.25},   {"TABO 15", 0xDB1F, "A=FFFE", "", 1.25},
    {"TMBZ 1,>200",    0xDB21, "200:BFFF", "P=103", 2.75},
    {"TMBZ 1,>200",    0xDB21, "200:4000", "", 2.75},
    {"TMBO 1,>200",    0xDB31, "200:4000", "P=103", 2.75},
    {"TMBO 1,>200",    0xDB31, "200:BFFF", "", 2.75},
    {"SABZ 0",         0xDB40, "A=FFFF", "A=7FFF", 1.0},
    {"SABO 14",        0xDB5E, "A=1", "A=3", 1.0},
    {"SMBZ 15,>200",   0xDB6F, "200:FFFF", "200:FFFE", 3.25},
    {"SMBO 0,>200",    0xDB70, "200:1", "200:8001", 3.25},

    {"SSB >200",       0xD8C0, "ST=9000", "200:102 201:9000 P=202", 3.25},
    {"LSB >200",       0xD880, "200:300 201:A020", "P=300 ST=A020", 3.25},
    {"LSR >200",       0xD890, "200:300 201:4000", "P=300 ST=4000", 3.25},
    {"LRF >200",       0xD8A0, "200:1 201:2 202:3 203:4 204:5 205:6 206:7 207:8",
                               "A=1 E=2 X=3 M=4 S=5 L=6 B=7", 7.0},
    {"SRF >200",       0xD8E0, "A=1 E=2 X=3 M=4 S=5 L=6 B=7",
                               "200:1 201:2 202:3 203:4 204:5 205:6 206:7", 7.0},
    {"MVC",            0xDF00, "E=400 S=601 X=3 200:4142 201:4344 300:2E2E",
                               "E=403 S=604 X=0 300:2E41 301:4243", 13.0},
    {"MVC",            0xDF00, "A=3 E=7FFE M=2 X=1 FFFF:4142", "E=7FFF S=1 X=0 8000:4100", 7.5},
    {"MVC",            0xDF00, "", "", 4.75},
    {"CLC",            0xDF80, "E=400 S=600 X=2 200:4142 300:4142", "E=402 S=602 X=0 ST=4000", 9.5},
    {"CLC",            0xDF80, "E=400 S=600 X=4 200:41FF 300:4142", "E=402 S=602 X=2 ST=8000", 9.5},
    {"CLC",            0xDF80, "E=400 S=600 X=4 ST=4000 300:100", "E=401 S=601 X=3 ST=0", 7.25},

    // The test's bus has one port, 229, which keeps a word at >F000; ATI leaves its list at >F001.
    {"RDS 229,X",      0xDE45, "F000:42", "X=42", 5.0},
    {"RDS 229,X,SKIP", 0xDE45, "F000:42", "X=42 P=103", 5.0},
    {"RDS 7,X,SKIP",   0xD807, "X=1", "", 3.0},
    {"WDS 229,E,SKIP", 0xDE65, "E=42", "F000:42 P=103", 5.0},
    {"WDS 7,E,SKIP",   0xD827, "E=42", "", 3.0},
    {"WDS 0,A",        0xD820, "A=FFF", "LLR=FFF", 5.0},
    {"WDS 1,A",        0xD821, "A=2000", "ULR=2000", 5.0},
    {"ATI 2,>200",     0xD902, "", "F001:202", 2.5},
    {"IDL",            0xCE00, "", "IDLE=1", 1.0},

    // Internal interrupts, by the SSB >400 at 2: a microsecond for the attempt and 3.25 for that.
    {"API 5",          0xDD05, "ST=8108", "400:100 401:8108 P=402 ST=8000", 4.25},
    {"SVC 9",          0xC389, "", "400:100 P=402", 4.25},
    {"DATA >8701",     0x8701, "", "400:100 P=402", 4.25},

    // With protection (800) and the bias (40), the program sees the instruction at 0.
    {"LDA 1,BR",       0x0101, "ST=840 LLR=FF ULR=110 P=0 B=E 10F:5", "A=5 P=1", 1.75},
    {"LDA 2,BR",       0x0102, "ST=840 LLR=FF ULR=110 P=0 B=E", "401:C40 P=402 ST=0", 4.25},
    {"STA 0,BR",       0x8100, "ST=840 LLR=FF ULR=110 P=0 B=FFFF A=1", "401:C40 P=402 ST=0", 4.25},
    {"DST 1,BR",       0xA101, "ST=840 LLR=FF ULR=110 P=0 B=E A=1", "401:C40 P=402 ST=0", 4.25},
    {"SRF 10",         0xD8E0, "ST=840 LLR=FF ULR=110 P=0 A=1", "401:C40 P=402 ST=0", 4.25},
    {"MVC",            0xDF00, "ST=840 LLR=FF ULR=110 P=0 S=1F X=2", "401:C40 P=402 ST=0", 4.25},
    {"LDA =1",         0x0701, "ST=800 LLR=100 ULR=200", "400:100 401:C00 P=402 ST=0", 4.25},
    {"LDA 0,BR",       0x0100, "ST=40 LLR=FF P=0 B=FF10 10:5", "A=5 P=1", 1.75},
    {"IDL",            0xCE00, "ST=800 ULR=200", "400:100 401:A00 P=402 ST=0", 4.25},
    {"RDS 229,A",      0xDE45, "ST=800 ULR=200", "400:100 401:A00 P=402 ST=0", 4.25},
    {"WDS 1,A",        0xD821, "ST=800 ULR=200", "400:100 401:A00 P=402 ST=0", 4.25},
    {"ATI 0,>110",     0xD900, "ST=800 ULR=200", "400:100 401:A00 P=402 ST=0", 4.25},
    {"LSB >110",       0xD880, "ST=800 ULR=200", "400:100 401:A00 P=402 ST=0", 4.25},
    {"LSR >110",       0xD890, "ST=800 ULR=200", "400:100 401:A00 P=402 ST=0", 4.25},
    {"RAN A,ST",       0xC688, "ST=800 ULR=200", "400:100 401:A00 P=402 ST=0", 4.25},
    {"RCL A,ST",       0xC608, "ST=800 ULR=200 A=800", "ST=4800", 1.25},

    // Requests (8 DMAC, 100 data bus) are taken by the SSB >500 at 4 and the SSB >600 at 6.
    {"LDA =1",         0x0701, "ST=108 REQUESTS=108", "500:100 501:108 P=502 ST=0 REQUESTS=100", 3.25},
    {"LDA =1",         0x0701, "ST=100 REQUESTS=108 IDLE=1", "600:100 601:100 P=602 ST=0 IDLE=0", 3.25},
    {"LDA =1",         0x0701, "REQUESTS=108", "A=1", 0.75},
};
// clang-format on

enum { START = 0x100, TEST_PORT = 229, PORT_WORD = 0xF000 };

static uint16_t *place_named(struct cpu *cpu, const char *name, size_t length)
{
    static const char *const names[] = {"A", "E",  "X",   "M",   "S",  "L",    "B",
                                        "P", "ST", "LLR", "ULR", "SW", "IDLE", "REQUESTS"};
    uint16_t *others[] = {&cpu->status,   &cpu->lower_limit, &cpu->upper_limit,
                          &cpu->switches, &cpu->idle,        &cpu->requests};
    if (name[length] == ':') {
        return &cpu->memory[strtoul(name, NULL, 16)];
    }
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strlen(names[i]) == length && strncmp(names[i], name, length) == 0) {
            return i <= REG_P ? &cpu->reg[i] : others[i - REG_STATUS];
        }
    }
    abort();
}

static void apply(struct cpu *cpu, const char *state)
{
    while (*state) {
        size_t length = strcspn(state, "=:");
        char *end;
        *place_named(cpu, state, length) = (uint16_t)strtoul(state + length + 1, &end, 16);
        state = end + strspn(end, " ");
    }
}

static enum cpu_transfer read_port(void *context, unsigned port, uint16_t *value)
{
    *value = ((struct cpu *)context)->memory[PORT_WORD];
    return port == TEST_PORT ? TRANSFER_DONE : TRANSFER_REFUSED;
}

static enum cpu_transfer write_port(void *context, unsigned port, uint16_t value)
{
    if (port == TEST_PORT) {
        ((struct cpu *)context)->memory[PORT_WORD] = value;
    }
    return port == TEST_PORT ? TRANSFER_DONE : TRANSFER_REFUSED;
}

static void start_channel(void *context, unsigned channel, uint16_t list)
{
    ((struct cpu *)context)->memory[PORT_WORD + 1] = (uint16_t)(list + channel);
}

static bool stop_here(void *context, const struct cpu *cpu, uint16_t address)
{
    (void)context;
    (void)cpu;
    (void)address;
    return true;
}

static unsigned prepare(const struct example *example, struct cpu *cpu)
{
    struct buffer source = {0};
    buffer_printf(&source, " ORG 2\n SSB >400\n SSB >500\n SSB >600\n ORG >100\n %s\nNEXT END >100",
                  example->source);
    struct object *object = object_of_string(buffer_string(&source));
    unsigned next = object_symbol(object, "NEXT")->value;
    object_load(object, cpu);
    apply(cpu, example->before);
    object_destroy(object);
    buffer_free(&source);
    return next;
}

static void check(const struct example *example)
{
    struct cpu *before = allocate(3 * sizeof *before);
    struct cpu *expected = before + 1;
    struct cpu *cpu = before + 2;
    unsigned next = prepare(example, before);
    *expected = *before;
    expected->reg[REG_P] = (uint16_t)next;
    expected->clock = (uint64_t)(example->microseconds * 4);
    expected->instructions = 1;
    apply(expected, example->after);

    struct cpu_core *core = cpu_core_create(CORE_PORTABLE);
    const struct cpu_bus bus = {cpu, read_port, write_port, start_channel};
    cpu_core_observe(core, (struct cpu_observer){.reached = stop_here});
    cpu_core_mark(core, cpu_physical(expected, expected->reg[REG_P]), MARK_BREAK, true);
    *cpu = *before;
    cpu_run(cpu, core, &bus, CLOCKS_PER_MILLISECOND);
    if (before->memory[START] != example->opcode || memcmp(cpu, expected, sizeof *cpu) != 0) {
        fail_msg("%s (%04X) on \"%s\": A=%X E=%X X=%X P=%X ST=%X after %g us", example->source,
                 before->memory[START], example->before, cpu->reg[REG_A], cpu->reg[REG_E],
                 cpu->reg[REG_X], cpu->reg[REG_P], cpu->status, (double)cpu->clock / 4);
    }
    cpu_core_destroy(core);
    free(before);
}

TEST(each_example_does_what_it_says)
{
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        check(&examples[i]);
    }
}

TEST(the_examples_cover_all_99_instructions)
{
    bool covered[OPERATION_COUNT] = {false};
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        covered[instruction_decode((uint16_t)examples[i].opcode)] = true;
    }
    assert_int_equal(OPERATION_COUNT - 1, 99);
    for (enum operation operation = OP_ILLEGAL; operation < OPERATION_COUNT; operation++) {
        assert_true(covered[operation]);
    }
}

// The one time that the thesis gives is 6.75 us, for a sequence that it does not print.
TEST(address_translation_takes_about_the_time_that_the_thesis_gives)
{
    struct object *object = object_of_string(" ORG >100\n"
                                             " LRA 1\n CPL COMLIM\n SLT\n ADD DELTA\n RMO A,B\n"
                                             "DONE IDL\nCOMLIM DATA >1000\nDELTA DATA >234\n");
    struct cpu *cpu = allocate(sizeof *cpu);
    struct cpu_core *core = cpu_core_create(CORE_PORTABLE);
    object_load(object, cpu);
    cpu->reg[REG_A] = 0x4000;
    cpu_core_observe(core, (struct cpu_observer){.reached = stop_here});
    cpu_core_mark(core, object_symbol(object, "DONE")->value, MARK_BREAK, true);
    assert_int_equal(cpu_run(cpu, core, NULL, NEVER), CPU_OBSERVED);
    assert_int_equal(cpu->reg[REG_B], 0x2234);
    assert_int_equal(cpu->clock, 26); // 6.5 us
    cpu_core_destroy(core);
    free(cpu);
    object_destroy(object);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_example_does_what_it_says),
        cmocka_unit_test(the_examples_cover_all_99_instructions),
        cmocka_unit_test(address_translation_takes_about_the_time_that_the_thesis_gives),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
