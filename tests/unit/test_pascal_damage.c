// Damaged sources and code must end in a report or in sound output, and never in a crash.
#include "support/unit.h"

#include <string.h>

#include "pascal/compiler.h"
#include "vm/decoder.h"
#include "vm/instructions.h"

enum { ROUNDS = 1500 };

static const char *const tours[] = {SOURCE_ROOT "/tests/pascal/sequential.pas",
                                    SOURCE_ROOT "/tests/pascal/concurrent.pas"};

static size_t word_start(const struct buffer *text, uint64_t *seed)
{
    size_t at = random_below(seed, (unsigned)text->length);
    return at + strcspn(buffer_string(text) + at, " (.;");
}

static size_t word_length(const struct buffer *text, size_t at)
{
    return at < text->length ? 1 + strcspn(buffer_string(text) + at + 1, " (),.;:") : 0;
}

// Replaces a word by another from the same text, or by nothing.
static void mutate(struct buffer *text, uint64_t *seed)
{
    const char *old = buffer_string(text);
    size_t at = word_start(text, seed);
    size_t from = word_start(text, seed);
    struct buffer changed = {0};
    buffer_append(&changed, old, at);
    buffer_append(&changed, old + from, random_below(seed, 4) ? word_length(text, from) : 0);
    buffer_append_string(&changed, old + at + word_length(text, at));
    buffer_free(text);
    *text = changed;
}

static bool lists_cleanly(const struct buffer *code, const struct debug_info *debug)
{
    struct code_file file;
    struct buffer listing = {0};
    struct error error;
    bool ok = code_file_parse("c", code->data, code->length, &file, &error) &&
              vm_list(&file, debug, &listing, &error);
    code_file_free(&file);
    buffer_free(&listing);
    return ok;
}

static void check_outcome(const struct pascal_result *result)
{
    if (result->errors > 0) {
        assert_contains(buffer_string(&result->messages), ": error: ");
        assert_null(strstr(buffer_string(&result->messages), "p:0:"));
        assert_int_equal(result->code.length, 0);
        return;
    }
    struct buffer text = {0};
    struct debug_info info;
    struct error error;
    debug_info_format(&result->debug, &text);
    assert_true(debug_info_parse("d", buffer_string(&text), &info, &error));
    assert_true(lists_cleanly(&result->code, &info));
    debug_info_free(&info);
    buffer_free(&text);
}

TEST(a_damaged_source_gives_errors_or_sound_code)
{
    uint64_t seed = 1974;
    int compiled = 0;
    for (int round = 0; round < ROUNDS; round++) {
        struct buffer text = {0};
        struct error error;
        assert_true(pascal_read_source(tours[round % 2], &text, &error));
        for (unsigned count = 1 + random_below(&seed, 3); count > 0; count--) {
            mutate(&text, &seed);
        }
        struct pascal_result result;
        compiled += pascal_compile("p", buffer_string(&text), random_below(&seed, 3), &result);
        check_outcome(&result);
        pascal_result_free(&result);
        buffer_free(&text);
    }
    assert_in_range(compiled, 10, ROUNDS / 2);
}

TEST(damaged_code_is_listed_as_far_as_it_goes)
{
    uint64_t seed = 1976;
    struct buffer text = {0};
    struct error error;
    struct pascal_result result;
    assert_true(pascal_read_source(tours[1], &text, &error));
    assert_true(pascal_compile("p", buffer_string(&text), PASCAL_DETECT, &result));
    int reported = 0;
    for (int round = 0; round < ROUNDS; round++) {
        size_t span = round % 4 ? result.code.length : CODE_HEADER_BYTES + 4;
        uint8_t *byte = &result.code.data[random_below(&seed, (unsigned)span)];
        uint8_t old = *byte;
        *byte = (uint8_t)random_next(&seed);
        reported += !lists_cleanly(&result.code, &result.debug);
        *byte = old;
    }
    assert_in_range(reported, ROUNDS / 4, ROUNDS - 1);
    pascal_result_free(&result);
    buffer_free(&text);
}

TEST(an_instruction_is_decoded_from_no_more_words_than_it_is_given)
{
    for (size_t i = 0; i < VM_INSTRUCTION_COUNT; i++) {
        const struct vm_instruction *instruction = &vm_instructions[i];
        assert_ptr_equal(vm_instruction_by_opcode(2 * (unsigned)i + 2), instruction);
        assert_ptr_equal(vm_instruction_by_name(instruction->name), instruction);
        uint16_t words[8] = {(uint16_t)instruction->opcode};
        size_t length = 1 + vm_operand_count(instruction) + (instruction->opcode == VM_CASEJUMP);
        struct buffer text = {0};
        assert_int_equal(vm_decode(words, length, 0, &text), length);
        assert_contains(buffer_string(&text), instruction->name);
        assert_int_equal(vm_decode(words, length - 1, 0, &text), 0);
        buffer_free(&text);
    }
    assert_null(vm_instruction_by_opcode(226));
    assert_null(vm_instruction_by_name("NOP"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_damaged_source_gives_errors_or_sound_code),
        cmocka_unit_test(damaged_code_is_listed_as_far_as_it_goes),
        cmocka_unit_test(an_instruction_is_decoded_from_no_more_words_than_it_is_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
