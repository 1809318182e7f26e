#include "support/unit.h"

#include <string.h>

#include "cpu980b/disassembler.h"
#include "support/assembly.h"

// Compares the words from address 0 on, as hexadecimal text.
static void expect_words(const char *source, const char *expected)
{
    struct object *object = object_of_string(source);
    struct buffer text = {0};
    for (unsigned address = 0; object->origins[address].kind != WORD_ABSENT; address++) {
        buffer_printf(&text, address ? " %04X" : "%04X", object->words[address]);
    }
    assert_string_equal(buffer_string(&text), expected);
    buffer_free(&text);
    object_destroy(object);
}

static void expect_error(const char *source, const char *message)
{
    struct assembly assembly = assemble_string(source);
    assert_null(assembly.object);
    assert_contains(buffer_string(&assembly.errors), message);
    assembly_free(&assembly);
}

TEST(only_ior_takes_a_negative_spelling_of_its_unsigned_byte)
{
    expect_words(" IOR =-80\n IOR =>B0\n IOR =-128\n IOR =255\n IOR =LATER\nLATER EQU -1\n",
                 "37B0 37B0 3780 37FF 37FF");
    expect_words(" AND =255\n CPL =LATER\n @AND =-2\nLATER EQU 200\n", "3FFF 67C8 3800 FFFE");
    expect_error(" IOR =-129\n", "must be -128 to 255, not -129");
    expect_error(" IOR =256\n", "must be -128 to 255, not 256");
    expect_error(" AND =-2\n", "write =254 for that byte, or @AND =-2 for the whole word");
    expect_error(" CPL =LATER\nLATER EQU -1\n", "write =255 for that byte, or @CPL =-1");
    expect_error(" CPL =256\n", "must be 0 to 255, not 256");
}

TEST(a_typographic_character_is_named_unless_it_is_in_the_comment)
{
    expect_error(" LDA =\u20131\n", "U+2013 (en dash); write - instead");
    expect_error(" TEXT \u2018A B\u2019\n", "U+2018");
    struct assembly assembly = assemble_string(" LDA NONE it\u2019s\n STA =1;\u2019\n");
    assert_null(assembly.object);
    assert_null(strstr(buffer_string(&assembly.errors), "U+"));
    assembly_free(&assembly);
}

TEST(the_fetch_sequence_assembles_as_the_thesis_prints_it)
{
    expect_words("USER99 DATA 0\n"
                 "FETCH RMO M,B move M to B\n"
                 " RIN M,M increment M\n"
                 " LDX 0,BR load X with op-code\n"
                 " BRU *TABLE,X branch indirectly through table\n"
                 " BRU =1 branch to location 1 (FETCH)\n"
                 "TABLE DATA 0\n",
                 "0000 C536 C333 1100 7E01 7F01 0000");
}

TEST(expressions_and_data)
{
    expect_words(" DATA 1+2*3,(1+2)*3,-1,>FF&~15,1<<4|1,7/2,$,2<3,'A',''''\n",
                 "0007 0009 FFFF 00F0 0011 0003 0006 0001 0041 0027");
    expect_words(" DATA 'ABC'\n TEXT 'a;''',0 ; a comment\n", "4142 4320 0061 003B 0027 0000");
    expect_words("X1 EQU X2+1\nX2 EQU last\n DATA x1\nLAST\n", "0002");
}

TEST(local_labels_belong_to_their_routine)
{
    expect_words("ONE DATA .here\n.here DATA TWO.HERE\nTWO DATA .here\n.here\n", "0001 0003 0003");
}

TEST(macros_repeats_and_conditions)
{
    expect_words("SPIN MACRO SKIP,R\n%top \\SKIP \\R\n BRU %top\n ENDM\n SPIN SZE,A\n SPIN SMI,X\n",
                 "CC00 78FE CC62 78FE");
    expect_words(" REPT 3,I\n IF I=1\n DATA 9\n ELSE\n IF 1\n DATA I\n ENDIF\n ENDIF\n ENDR\n",
                 "0000 0009 0002");
    expect_words("N SET 1\n DATA N\nN SET N+1\n DATA N\n", "0001 0002");
}

TEST(literals_share_a_word_only_when_they_are_equal)
{
    expect_words(" LDA [500]\n ADD [500]\n BRU *[LATER]\n IDL\n POOL\nLATER LDA [500]\n IDL\n",
                 "0003 2002 7C02 CE00 01F4 0006 0001 CE00 01F4");
    expect_words(" REPT 2,I\n LDA [I]\n ENDR\n IDL\n", "0002 0002 CE00 0000 0001");
    expect_words(" REPT 2,I\n LDA [I+LATER]\n ENDR\nLATER IDL\n", "0002 0002 CE00 0002 0003");
    expect_words(" LDA ['a']\n LDA ['A']\n IDL\n", "0002 0002 CE00 0061 0041");
}

TEST(base_and_phase)
{
    expect_words(" BRS >1000\n LDA >1005\n LDA *>1005\n LDA >1005,X\n", "0105 0505 0305");
    struct object *object = object_of_string(" ORG >100\n PHASE 0\n DATA 0\nHERE BRU HERE\n");
    assert_int_equal(object_symbol(object, "here")->value, 1);
    assert_int_equal(object_symbol(object, "here")->address, 0x101);
    assert_int_equal(object->words[0x101], 0x78FF);
    assert_int_equal(object->entry, 0x101);
    object_destroy(object);
}

TEST(errors_name_the_line_and_the_cause)
{
    expect_error(" IDL\n LDA FAR\n BSS 128\nFAR DATA 0\n",
                 "test.asm:2: the displacement 128 is out");
    expect_error(" SEQ\n @LDA 5\n", "test.asm:2: a two-word instruction after a skip");
    expect_error(" RDS 4,A,SKIP\n SSB 5\n", "test.asm:2: a two-word instruction after a skip");
    expect_error(" LDA $+1\n", "displacement 0 means extended");
    expect_error(" LDA 256,BR\n", "out of reach of B");
    expect_error(" LDA =128\n", "immediate must be -128 to 127");
    expect_error(" STA =1\n", "no immediate form");
    expect_error(" LDA NOWHERE\n", "NOWHERE is not defined");
    expect_error("P1 EQU P2\nP2 EQU P1\n", "P2 is not defined");
    expect_error("L1 IDL\nl1 IDL\n", "test.asm:2: L1 is defined twice");
    expect_error("LDA 5\n", "column 1 is for labels");
    expect_error(" LDA 5 + 1\n", "a blank ends the operands");
    expect_error(" RMO ST,A\n", "only be a destination");
    expect_error(" RMO A\n", "needs another operand");
    expect_error(" ARA 32\n", "0 to 31, not 32");
    expect_error(" DATA 1/0\n", "division by zero");
    expect_error(" DATA 65536\n", "a word must be");
    expect_error(" BSS LATER\nLATER EQU 1\n", "defined above it");
    expect_error(" DATA 1\n ORG 0\n DATA 2\n", "test.asm:3: address >0000 already has a word");
    expect_error(" ORG >FFFF\n DATA 1,2\n", "past the end of memory");
    expect_error("* a comment\n", "test.asm:1: the source makes no words");
    expect_error(" IF 1\n", "IF without its ENDIF");
    expect_error(" ASSERT 1>2,'too big'\n", "test.asm:1: too big");
    expect_error(" INCLUDE 'absent'\n", "test.asm:1: absent: no such file");
    expect_error("M MACRO N\n ARA \\N\n ENDM\n M 99\n", "test.asm:4: a shift count");
    expect_error("M MACRO N\n ENDM\n M\n", "M takes the arguments N");
}

TEST(one_error_causes_no_others)
{
    struct assembly assembly =
        assemble_string(" @LDA NONE\n DATA NONE,2\nHERE ASSERT $=4,'moved'\n");
    assert_string_equal(buffer_string(&assembly.errors),
                        "test.asm:1: NONE is not defined\ntest.asm:2: NONE is not defined\n");
    assembly_free(&assembly);
}

TEST(endless_sources_are_refused)
{
    expect_error("M MACRO\n M\n M\n ENDM\n M\n", "nested more than 32 deep");
    expect_error(" INCLUDE 'test.asm'\n", "nested more than 32 deep");
    expect_error(" REPT 65536\n REPT 65536\n* nothing\n ENDR\n ENDR\n", "expands to more than");
}

TEST(the_listing_has_addresses_words_lines_and_symbols)
{
    struct assembly assembly = assemble_string("TWICE MACRO\n IDL\n IDL\n ENDM\n"
                                               " ORG 16\nGO @LDA =5 ; five\n TWICE\n");
    assert_contains(buffer_string(&assembly.listing),
                    "0010  0000 0005           6  GO @LDA =5 ; five\n"
                    "                          7   TWICE\n"
                    "0012  CE00                +   IDL\n");
    assert_contains(buffer_string(&assembly.listing), "Symbols\n\n0010  GO\n");
    assembly_free(&assembly);
}

TEST(every_word_disassembles_to_text_that_assembles_to_it)
{
    enum { BATCH = 8192, SPACING = 4 };
    for (unsigned first = 0; first < 1 << 16; first += BATCH) {
        struct buffer source = {0};
        for (unsigned i = 0; i < BATCH; i++) {
            const uint16_t words[3] = {(uint16_t)(first + i), 0x0085, 0xBEEF};
            buffer_printf(&source, " ORG %u\n ", i * SPACING);
            disassemble(words, (uint16_t)(i * SPACING), NULL, &source);
            buffer_append_byte(&source, '\n');
        }
        struct object *object = object_of_string(buffer_string(&source));
        for (unsigned i = 0; i < BATCH; i++) {
            const uint16_t words[3] = {(uint16_t)(first + i), 0x0085, 0xBEEF};
            unsigned length = instruction_length(instruction_decode(words[0]), words[0]);
            assert_memory_equal(object->words + i * SPACING, words, length * sizeof *words);
            assert_int_equal(object->origins[i * SPACING + length].kind, WORD_ABSENT);
        }
        object_destroy(object);
        buffer_free(&source);
    }
}

TEST(the_decoding_table_agrees_with_the_decoder)
{
    static uint8_t operations[1 << 16];
    instruction_decode_all(operations);
    for (unsigned word = 0; word < 1 << 16; word++) {
        assert_int_equal(operations[word], instruction_decode((uint16_t)word));
    }
}

// Version 1 of the format, which every later release must read.
static const char version_1[] = "ti980-object 1\nentry 0011\nfile test.asm\n"
                                "data 0 2 0010 0007\ncode 0 3 0011 0400 0010\n"
                                "label 0011 0011 GO\nvalue 0007 SEVEN\nend\n";

TEST(an_object_file_keeps_everything)
{
    struct object *made =
        object_of_string(" ORG 16\n DATA SEVEN\nGO @LDA 16\nSEVEN EQU 7\n END GO\n");
    struct error error;
    struct object *read = object_parse("o", version_1, strlen(version_1), &error);
    struct object *objects[] = {made, read};
    for (size_t i = 0; i < COUNT_OF(objects); i++) {
        struct buffer file = {0};
        assert_non_null(objects[i]);
        object_write(objects[i], &file);
        assert_string_equal(buffer_string(&file), version_1);
        buffer_free(&file);
        object_destroy(objects[i]);
    }
}

TEST(a_damaged_object_file_is_refused_with_the_cause)
{
    static const char *const cases[][2] = {
        {"hello\n", "not an object file"},
        {"ti980-object 1\nend\n", "no words"},
        {"ti980-object 2\nend\n", "version 2"},
        {"ti980-object 1\nentry 0\n", "cut short"},
        {"ti980-object 1\ncode 0 1 0 0\nend\n", "o:2: a damaged line"},
        {"ti980-object 1\nfile f\ndata 0 1 FFFF 1 2\nend\n", "o:3: a damaged line"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error error;
        assert_null(object_parse("o", cases[i][0], strlen(cases[i][0]), &error));
        assert_contains(error.message, cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_ior_takes_a_negative_spelling_of_its_unsigned_byte),
        cmocka_unit_test(a_typographic_character_is_named_unless_it_is_in_the_comment),
        cmocka_unit_test(the_fetch_sequence_assembles_as_the_thesis_prints_it),
        cmocka_unit_test(expressions_and_data),
        cmocka_unit_test(local_labels_belong_to_their_routine),
        cmocka_unit_test(macros_repeats_and_conditions),
        cmocka_unit_test(literals_share_a_word_only_when_they_are_equal),
        cmocka_unit_test(base_and_phase),
        cmocka_unit_test(errors_name_the_line_and_the_cause),
        cmocka_unit_test(one_error_causes_no_others),
        cmocka_unit_test(endless_sources_are_refused),
        cmocka_unit_test(the_listing_has_addresses_words_lines_and_symbols),
        cmocka_unit_test(every_word_disassembles_to_text_that_assembles_to_it),
        cmocka_unit_test(the_decoding_table_agrees_with_the_decoder),
        cmocka_unit_test(an_object_file_keeps_everything),
        cmocka_unit_test(a_damaged_object_file_is_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
