// Debug information, used as a monitor would use it.
#include "support/unit.h"

#include <string.h>

#include "pascal/compiler.h"
#include "vm/decoder.h"
#include "vm/instructions.h"

static const char sequential[] = "(NUMBER) program tour(var count: integer);\n"
                                 "type hue = (red, green, blue); link = @node;\n"
                                 "  node = record name: array [1..4] of char;\n"
                                 "    case tag: hue of red: (weight: real);\n"
                                 "      green, blue: (next: link; case ok: boolean of\n"
                                 "        true: (seen: set of green..blue)) end;\n"
                                 "var n: node; row: array [hue] of hue;\n"
                                 "function f(a: integer; whole: node): hue;\n"
                                 "  var local: char;\n"
                                 "begin\n"
                                 "  f := red\n"
                                 "end;\n"
                                 "begin while true do\n"
                                 "\n"
                                 "  count := 1\n"
                                 "end.\n";

static const char concurrent[] = "type slot = monitor (size: integer);\n"
                                 "  var full: boolean; waiting: queue;\n"
                                 "  function entry take(c: char): real; begin end;\n"
                                 "begin end;\n"
                                 "user = process (from: slot); var i: integer; begin\n"
                                 "  if i = 0 then\n"
                                 "    i := 1;\n"
                                 "  i := 2\n"
                                 "end;\n"
                                 "var s: slot; u: user;\n"
                                 "begin init s(3), u(s) end.\n";

struct fixture {
    struct pascal_result result;
    struct debug_info info; // after a trip through the file
    struct code_file file;
    struct buffer text;
    uint16_t memory[1 << 15];
};

static void start(struct fixture *f, const char *source)
{
    struct error error;
    *f = (struct fixture){0};
    assert_true(pascal_compile("a b.pas", source, PASCAL_DETECT, &f->result));
    debug_info_format(&f->result.debug, &f->text);
    assert_true(debug_info_parse("d", buffer_string(&f->text), &f->info, &error));
    assert_true(code_file_parse("c", f->result.code.data, f->result.code.length, &f->file, &error));
}

static void finish(struct fixture *f)
{
    pascal_result_free(&f->result);
    debug_info_free(&f->info);
    code_file_free(&f->file);
    buffer_free(&f->text);
}

static uint16_t read_word(const void *context, uint16_t address)
{
    return ((const uint16_t *)context)[address / 2];
}

static const struct debug_block *block_of_line(const struct fixture *f, int line)
{
    return debug_block_at(&f->info, (unsigned)debug_line_from(&f->info, line)->stop);
}

static void expect_place(const struct fixture *f, int line, const char *name, enum debug_base base,
                         int displacement, bool by_reference)
{
    const struct debug_item *item = debug_find_variable(&f->info, block_of_line(f, line), name);
    assert_non_null(item);
    assert_int_equal(item->base, base);
    assert_int_equal(item->displacement, displacement);
    assert_int_equal(item->by_reference, by_reference);
}

// With B and G both at 1000.
static const char *value_of(struct fixture *f, int line, const char *name, size_t limit)
{
    struct debug_memory memory = {read_word, f->memory};
    const struct debug_item *item = debug_find_variable(&f->info, block_of_line(f, line), name);
    buffer_truncate(&f->text, 0);
    debug_format_value(&f->info, item->type, debug_item_address(&f->info, item, 1000, &memory),
                       &memory, limit, &f->text);
    return buffer_string(&f->text);
}

TEST(it_matches_its_own_code_alone)
{
    struct fixture f;
    start(&f, sequential);
    size_t count = f.file.total_length / 2;
    assert_true(debug_info_matches(&f.info, f.file.words, count));
    assert_false(debug_info_matches(&f.info, f.file.words, count - 1));
    f.file.words[count - 1] ^= 1;
    assert_false(debug_info_matches(&f.info, f.file.words, count));
    int length = 0;
    assert_memory_equal(debug_source_line(&f.info, 12, &length), "end;", 4);
    assert_int_equal(length, 4);
    assert_null(debug_source_line(&f.info, 17, &length));
    assert_string_equal(f.info.source_name, "a b.pas");
    assert_string_equal(buffer_string(&f.info.source), sequential);
    finish(&f);
}

TEST(lines_are_found_without_newline_instructions)
{
    struct fixture f;
    start(&f, sequential);
    const struct debug_line *line = debug_line_from(&f.info, 14);
    assert_int_equal(line->line, 15);
    buffer_truncate(&f.text, 0);
    assert_int_equal(vm_decode(f.file.words + CODE_HEADER_WORDS + line->stop / 2, 2, 0, &f.text),
                     2);
    assert_string_equal(buffer_string(&f.text), "PUSHGLOBAL 12");
    assert_ptr_equal(debug_line_at(&f.info, (unsigned)line->stop + 4), line);
    assert_null(debug_line_at(&f.info, 0));
    assert_null(debug_line_at(&f.info, f.file.code_length));
    assert_null(debug_line_from(&f.info, 17));
    finish(&f);
}

TEST(a_jump_past_a_statement_never_lands_on_its_line)
{
    struct fixture f;
    start(&f, concurrent);
    const uint16_t *code = f.file.words + CODE_HEADER_WORDS;
    unsigned jump = (unsigned)debug_line_from(&f.info, 7)->start - 4;
    assert_int_equal(code[jump / 2], VM_FALSEJUMP);
    assert_int_equal(debug_line_at(&f.info, jump + 2 + code[jump / 2 + 1])->line, 8);
    finish(&f);
}

TEST(variables_are_where_the_code_keeps_them)
{
    struct fixture f;
    start(&f, sequential);
    expect_place(&f, 11, "LOCAL", DEBUG_BASE_B, -2, false);
    expect_place(&f, 11, "whole", DEBUG_BASE_B, 10, true);
    expect_place(&f, 11, "a", DEBUG_BASE_B, 12, false);
    expect_place(&f, 11, "f", DEBUG_BASE_B, 14, false);
    expect_place(&f, 11, "count", DEBUG_BASE_G, 12, true);
    expect_place(&f, 15, "n", DEBUG_BASE_G, -26, false);
    assert_null(debug_find_variable(&f.info, block_of_line(&f, 15), "local"));
    int node = debug_find_variable(&f.info, block_of_line(&f, 15), "n")->type;
    const struct debug_item *next = debug_find_member(&f.info, &f.info.types[node], "NEXT");
    assert_int_equal(next->displacement, 6);
    assert_int_equal(f.info.types[next->type].element, node);
    finish(&f);
    start(&f, concurrent);
    expect_place(&f, 3, "take", DEBUG_BASE_B, 14, false);
    expect_place(&f, 3, "size", DEBUG_BASE_G, 2, false);
    expect_place(&f, 7, "from", DEBUG_BASE_G, 2, true);
    assert_null(debug_find_variable(&f.info, block_of_line(&f, 7), "s"));
    buffer_truncate(&f.text, 0);
    debug_block_title(&f.info, block_of_line(&f, 3), &f.text);
    assert_string_equal(buffer_string(&f.text), "slot.take");
    finish(&f);
}

TEST(values_are_written_by_their_types)
{
    struct fixture f;
    start(&f, sequential);
    const uint16_t node[] = {'A' | '\'' << 8, 'c' | 10 << 8, 2, 0, 1, 6};
    uint16_t *n = &f.memory[(1000 - 26) / 2];
    memcpy(n, node, sizeof node);
    assert_string_equal(value_of(&f, 15, "n", 200), "(name = 'A''c(:10:)', tag = blue, next = NIL, "
                                                    "ok = TRUE, seen = [green, blue])");
    n[2] = 0;
    n[3] = 0xc0c0;
    n[4] = n[5] = 0;
    assert_contains(value_of(&f, 15, "n", 200), "tag = red, weight = -1.5)");
    n[2] = 999;
    assert_contains(value_of(&f, 15, "n", 200), "tag = 999)");
    assert_string_equal(value_of(&f, 15, "n", 5), "(name...");
    n[-2] = 1;
    assert_string_equal(value_of(&f, 15, "row", 200), "(red, green, red)");
    finish(&f);
    start(&f, concurrent);
    f.memory[1002 / 2] = 2000;
    f.memory[2002 / 2] = 3;
    f.memory[1998 / 2] = 1;
    assert_string_equal(value_of(&f, 7, "from", 200), "(size = 3, full = TRUE, waiting = <empty>)");
    assert_string_equal(value_of(&f, 11, "u", 200), "<process>");
    finish(&f);
}

static void expect_refusal(const char *text, const char *message)
{
    struct debug_info info;
    struct error error;
    assert_false(debug_info_parse("d", text, &info, &error));
    assert_contains(error.message, message);
}

TEST(a_bad_file_is_refused_with_the_cause)
{
    expect_refusal("", "not a file of debug information");
    expect_refusal("ti980-debug 3\nend\n", "version 3 needs a newer ti980");
    expect_refusal("ti980-debug 2\ncode sequential 8 0 p\nspan 1 1 1\nend\n", "contradicts");
    expect_refusal("ti980-debug 2\ncode sequential 8 0 p\nconst 0 -1 0 a 1\nend\n", "contradicts");
    expect_refusal("ti980-debug 1\ncode sequential 8 0 p\n", "cut short");
    expect_refusal("ti980-debug 1\ncode sequential 8 0 p\nline 4 x 1\nend\n", "d:3: damaged");
    expect_refusal("ti980-debug 1\ncode sequential 8 0 p\ntype array 2 0 0 0 0 0 0 0 self\nend\n",
                   "contradicts itself");
}

TEST(version_1_is_one_file)
{
    struct debug_info info;
    struct error error;
    int length = 0;
    assert_true(debug_info_parse(
        "d", "ti980-debug 1\ncode sequential 8 0 p.pas\nline 4 4 2\n| one\n| second\nend\n", &info,
        &error));
    assert_int_equal(debug_position_of(&info, 2).file, 0);
    assert_int_equal(debug_program_line(&info, (struct debug_position){0, 2}, 0), 2);
    assert_memory_equal(debug_source_line(&info, 2, &length), "second", 6);
    assert_null(debug_find_constant(&info, NULL, "a"));
    debug_info_free(&info);
}

TEST(constants_are_found_from_the_inside_out)
{
    struct fixture f;
    start(&f, "const n = 3; pi = 3.25; s = 'it''s'; type hue = (red, green);\n"
              "m = monitor const n = 'x';\n"
              "  procedure p; const best = green; begin end;\n"
              "begin end; begin end.\n");
    const struct debug_block *p = block_of_line(&f, 3);
    assert_int_equal(debug_find_constant(&f.info, NULL, "N")->value, 3);
    assert_string_equal(debug_find_constant(&f.info, p, "n")->text, "'x'");
    assert_string_equal(debug_find_constant(&f.info, p, "best")->text, "green");
    assert_string_equal(debug_find_constant(&f.info, p, "pi")->text, "3.25");
    assert_string_equal(debug_find_constant(&f.info, p, "s")->text, "'it''s'");
    assert_int_equal(debug_find_constant(&f.info, p, "green")->value, 1);
    assert_null(debug_find_constant(&f.info, NULL, "best"));
    finish(&f);
}

static enum pascal_read read_part(void *context, const char *path, struct buffer *text,
                                  struct error *error)
{
    (void)error;
    buffer_append_string(text, context);
    return strcmp(path, "in/part") == 0 ? PASCAL_READ_DONE : PASCAL_READ_MISSING;
}

TEST(program_lines_lead_to_files_and_back)
{
    struct pascal_result result;
    struct buffer text = {0};
    struct debug_info info;
    struct error error;
    assert_true(pascal_compile_with(
        "in/p.pas", "{$include check}\nbegin\n{$include part}\nwait; {$include part} wait\nend.\n",
        PASCAL_DETECT, &(struct pascal_includer){read_part, "{ a part }\nwait;\n"}, &result));
    debug_info_format(&result.debug, &text);
    assert_true(debug_info_parse("d", buffer_string(&text), &info, &error));
    assert_int_equal(debug_file_count(&info), 3);
    struct debug_position wait = {debug_find_file(&info, "PART", 4), 2};
    int first = debug_program_line(&info, wait, 0);
    int second = debug_program_line(&info, wait, first);
    assert_int_equal(second, first + 3);
    assert_int_equal(debug_program_line(&info, wait, second), 0);
    assert_int_equal(debug_line_from_position(&info, (struct debug_position){2, 1})->line, first);
    for (size_t i = 0; i < info.line_count; i++) {
        int line = info.lines[i].line;
        assert_int_equal(debug_program_line(&info, debug_position_of(&info, line), line - 1), line);
        assert_int_equal(debug_line_is_in_library(&info, line), line < first - 2);
    }
    debug_info_free(&info);
    buffer_free(&text);
    pascal_result_free(&result);
}

TEST(diagnostics_are_data)
{
    struct pascal_result result;
    assert_false(pascal_compile_with("in/p.pas", "begin\n{$include part}\nend.\n", PASCAL_DETECT,
                                     &(struct pascal_includer){read_part, "\n  nothing\n"},
                                     &result));
    assert_int_equal(result.diagnostic_count, 1);
    const struct pascal_diagnostic *only = result.diagnostics;
    assert_string_equal(only->file, "in/part");
    assert_true(only->is_error && only->line == 2 && only->column == 3 && only->length == 7);
    assert_string_equal(only->message, "'nothing' is not declared");
    pascal_result_free(&result);
}

static void use_everything(struct fixture *f, const struct debug_info *info)
{
    struct debug_memory memory = {read_word, f->memory};
    struct buffer text = {0};
    struct error error;
    assert_true(vm_list(&f->file, info, &text, &error));
    for (size_t i = 0; i < info->item_count; i++) {
        const struct debug_item *item = &info->items[i];
        buffer_truncate(&text, 0);
        debug_format_value(info, item->type, debug_item_address(info, item, 0, &memory), &memory,
                           100, &text);
        assert_in_range(text.length, 0, 103);
    }
    buffer_free(&text);
}

TEST(whatever_the_reader_accepts_is_safe_to_use)
{
    struct fixture f;
    start(&f, sequential);
    uint64_t seed = 1975;
    int accepted = 0;
    for (int round = 0; round < 5000; round++) {
        uint8_t *byte = &f.text.data[random_below(&seed, (unsigned)f.text.length)];
        uint8_t old = *byte;
        *byte = (uint8_t) "0123456789- \n"[random_below(&seed, 14)];
        struct debug_info info;
        struct error error;
        if (debug_info_parse("d", buffer_string(&f.text), &info, &error)) {
            use_everything(&f, &info);
            debug_info_free(&info);
            accepted++;
        }
        *byte = old;
    }
    assert_in_range(accepted, 500, 4500);
    finish(&f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_matches_its_own_code_alone),
        cmocka_unit_test(lines_are_found_without_newline_instructions),
        cmocka_unit_test(a_jump_past_a_statement_never_lands_on_its_line),
        cmocka_unit_test(variables_are_where_the_code_keeps_them),
        cmocka_unit_test(values_are_written_by_their_types),
        cmocka_unit_test(a_bad_file_is_refused_with_the_cause),
        cmocka_unit_test(version_1_is_one_file),
        cmocka_unit_test(constants_are_found_from_the_inside_out),
        cmocka_unit_test(program_lines_lead_to_files_and_back),
        cmocka_unit_test(diagnostics_are_data),
        cmocka_unit_test(whatever_the_reader_accepts_is_safe_to_use),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
