// The debugger through its C interface: stops, frames, values and processes, all as data.
#include <string.h>

#include "debugger/inspect.h"
#include "debugger/profile.h"
#include "debugger/timeline.h"
#include "pascal/compiler.h"
#include "support/motions.h"

static const char source[] =
    /*  1 */ "const rounds = 4; half = 0.5;\n"
             /*  2 */ "type box = monitor var full: boolean; q: queue; item: integer;\n"
             /*  3 */ "  procedure entry put(i: integer);\n"
             /*  4 */ "  begin\n"
             /*  5 */ "    if full then delay(q);\n"
             /*  6 */ "    item := i; full := true;\n"
             /*  7 */ "    continue(q) end;\n"
             /*  8 */ "  procedure entry get(var i: integer);\n"
             /*  9 */ "  begin if not full then delay(q);\n"
             /* 10 */ "    i := item; full := false; continue(q) end;\n"
             /* 11 */ "  begin full := false end;\n"
             /* 12 */ "type taker = process(b: box); var n, sum: integer;\n"
             /* 13 */ "  begin sum := 0; cycle b.get(n);\n"
             /* 14 */ "    sum := sum + n end end;\n"
             /* 15 */ "var b: box; t: taker; k, squares: integer;\n"
             /* 16 */ "begin init b, t(b); squares := 0;\n"
             /* 17 */ "  for k := 1 to rounds do begin\n"
             /* 18 */ "    b.put(k);\n"
             /* 19 */ "    squares := squares + k * k end;\n"
             /* 20 */ "  squares := -squares;\n"
             /* 21 */ "  wait\n"
             /* 22 */ "end.\n";

static struct error error;

static int open_debugger(void **state)
{
    struct pascal_result program;
    assert_true(pascal_compile("box.pas", source, PASCAL_CONCURRENT, &program));
    struct session *session = session_create(CORE_COMPILED, (struct session_client){0});
    session_set_system(session, program.code.data, program.code.length);
    session_start(session);
    struct debugger *debugger = *state = debugger_create(session);
    target_add_program(&debugger->target, &program.debug);
    pascal_result_free(&program);
    return 0;
}

static int close_debugger(void **state)
{
    struct session *session = ((struct debugger *)*state)->session;
    debugger_destroy(*state);
    session_destroy(session);
    return 0;
}

static struct place place_of(struct debugger *debugger, int line)
{
    struct place place;
    assert_true(place_at_line(&place, target_users_program(&debugger->target),
                              (struct debug_position){0, line}, &error));
    return place;
}

static struct expression *parse(struct debugger *debugger, const char *text)
{
    struct expression *expression =
        expression_parse(&debugger->target, &text, VARIABLES_FIRST, &error);
    assert_non_null(expression);
    assert_string_equal(text, "");
    return expression;
}

static struct breakpoint *break_at(struct debugger *debugger, int line)
{
    return breakpoints_add(&debugger->breakpoints,
                           (struct breakpoint){BREAK_AT_LINE, .place = place_of(debugger, line)},
                           &error);
}

static void run_to_line(struct debugger *debugger, int line)
{
    break_at(debugger, line)->is_temporary = true;
    assert_int_equal(run_on(debugger).reason, STOP_BREAKPOINT);
}

static unsigned line_of(struct debugger *debugger)
{
    struct frame frame;
    assert_true(debugger_frame(debugger, &frame, &error));
    return frame_line(&frame);
}

static struct value variable(struct debugger *debugger, const char *name)
{
    struct frame frame;
    struct variable found;
    assert_true(debugger_frame(debugger, &frame, &error));
    for (int i = 0; inspect_variable(&frame, i, &found); i++) {
        if (strcmp(found.item->name, name) == 0) {
            return found.value;
        }
    }
    fail_msg("no variable %s", name);
    return (struct value){0};
}

static int32_t number_in(struct debugger *debugger, const char *name)
{
    struct value value = variable(debugger, name);
    assert_true(value_to_number(&value, &error));
    return value.number;
}

TEST(a_breakpoint_gives_its_hit_and_the_frames_and_values_there)
{
    struct debugger *debugger = *state;
    unsigned number = break_at(debugger, 6)->number;
    for (int round = 1; round <= 2; round++) {
        struct stop stop = run_on(debugger);
        assert_int_equal(stop.reason, STOP_BREAKPOINT);
        assert_int_equal(stop.hit->breakpoint->number, number);
        assert_int_equal(stop.hit->breakpoint->hits, round);
        assert_int_equal(line_of(debugger), 6);
        assert_int_equal(number_in(debugger, "i"), round);
        debugger->frame = 1;
        assert_int_equal(line_of(debugger), 18);
        assert_int_equal(number_in(debugger, "squares"), round - 1);
    }
    breakpoints_find(&debugger->breakpoints, number)->is_disabled = true;
    struct stop stop = run_on(debugger);
    assert_int_equal(stop.reason, STOP_SESSION);
    assert_int_equal(stop.session, SESSION_DEADLOCK);
    assert_null(stop.hit);
}

TEST(a_condition_is_evaluated_in_each_frame_that_reaches_it)
{
    struct debugger *debugger = *state;
    struct breakpoint anywhere = {BREAK_AT_OPCODE, .opcode = VM_NEWLINE,
                                  .condition = parse(debugger, "k = rounds - 1 and b.item = k")};
    run_to_line(debugger, 18);
    breakpoints_add(&debugger->breakpoints, anywhere, &error);
    struct stop stop = run_on(debugger);
    assert_false(stop.hit->condition_failed);
    assert_int_equal(number_in(debugger, "item"), 3);
    breakpoints_delete(&debugger->breakpoints, stop.hit->breakpoint);
    break_at(debugger, 20)->condition = parse(debugger, "full");
    assert_true(run_on(debugger).hit->condition_failed);
}

TEST(one_expression_follows_a_name_from_block_to_block)
{
    struct debugger *debugger = *state;
    struct expression *i = parse(debugger, "i");
    struct value value;
    for (int round = 0; round < 4; round++) {
        run_to_line(debugger, round % 2 ? 10 : 6);
        assert_true(debugger_evaluate(debugger, i, &value, &error));
        assert_int_equal(value.address, variable(debugger, "i").address);
    }
    run_to_line(debugger, 20);
    assert_false(debugger_evaluate(debugger, i, &value, &error));
    expression_free(i);
}

TEST(operators_bind_as_documented_and_a_long_sum_needs_no_deep_stack)
{
    static const struct {
        const char *text;
        int32_t number;
    } cases[] = {{"1 + 2 * 3", 7},         {"(1 + 2) * 3", 9}, {"7 - 2 - 1", 4},
                 {"-2 * -3", 6},           {"not 1 = 2", 1},   {"1 or 1 div 0", 1},
                 {"0 and 1 mod 0", 0},     {"-1 = >FFFF", 1},  {"6 & 3 | 8", 10},
                 {"2 <= 2 and 3 >= 4", 0}, {"~0", -1},         {"rounds * 'A'", 260}};
    struct debugger *debugger = *state;
    struct buffer sum = {0};
    for (int i = 0; i < 20000; i++) {
        buffer_append_string(&sum, i ? "+1" : "1");
    }
    for (size_t i = 0; i <= COUNT_OF(cases); i++) {
        struct expression *expression =
            parse(debugger, i < COUNT_OF(cases) ? cases[i].text : buffer_string(&sum));
        int32_t number;
        assert_true(expression_number(expression, &debugger->target, NULL, &number, &error));
        assert_int_equal(number, i < COUNT_OF(cases) ? cases[i].number : 20000);
        expression_free(expression);
    }
    buffer_free(&sum);
}

TEST(steps_by_lines_go_into_or_over_calls_and_back_the_same_way)
{
    static const struct {
        enum motion_kind there, back;
        unsigned lines[5];
    } walks[] = {{MOTION_NEXT, MOTION_REVERSE_NEXT, {18, 19, 17, 18, 19}},
                 {MOTION_STEP, MOTION_BACK, {18, 5, 6, 7, 19}}};
    struct debugger *debugger = *state;
    uint64_t clocks[5];
    run_to_line(debugger, 18);
    for (size_t walk = 0; walk < COUNT_OF(walks); walk++) {
        for (size_t i = 0; i < COUNT_OF(clocks); i++) {
            assert_int_equal(line_of(debugger), walks[walk].lines[i]);
            clocks[i] = debugger->target.cpu->clock;
            assert_int_equal(step(debugger, walks[walk].there, LEVEL_LINE, 1).reason, STOP_ARRIVED);
        }
        for (size_t i = COUNT_OF(clocks); i-- > 0;) {
            assert_int_equal(step(debugger, walks[walk].back, LEVEL_LINE, 1).reason, STOP_ARRIVED);
            assert_int_equal(debugger->target.cpu->clock, clocks[i]);
        }
    }
    assert_int_equal(step(debugger, MOTION_BACK, LEVEL_LINE, 1000).reason, STOP_HISTORY_BEGINS);
}

TEST(reverse_next_undoes_next_in_the_firmware)
{
    struct debugger *debugger = *state;
    const struct cpu *cpu = debugger->target.cpu;
    struct breakpoint entry = {BREAK_AT_KERNEL_CALL, .call = CALL_ENTER_GATE, .is_temporary = true};
    unsigned calls = 0;
    breakpoints_add(&debugger->breakpoints, entry, &error);
    run_on(debugger);
    while (!guest_in_user_mode(cpu)) {
        uint64_t before = cpu->instructions;
        step(debugger, MOTION_NEXT, LEVEL_TI, 1);
        uint64_t after = cpu->instructions;
        if (!guest_in_user_mode(cpu)) {
            calls += after > before + 1;
            step(debugger, MOTION_REVERSE_NEXT, LEVEL_TI, 1);
            assert_int_equal(cpu->instructions, before);
            move(debugger, (struct motion){MOTION_GO_TO, .limit = after_instructions(after)});
        }
    }
    assert_true(calls > 0);
}

TEST(until_leaves_a_loop_or_reaches_a_place_unless_the_routine_returns_first)
{
    struct debugger *debugger = *state;
    struct motion to_put = {MOTION_UNTIL, LEVEL_LINE, .place = place_of(debugger, 6)};
    move(debugger, to_put);
    assert_int_equal(line_of(debugger), 6);
    move(debugger, to_put);
    assert_int_equal(line_of(debugger), 19);
    step(debugger, MOTION_UNTIL, LEVEL_LINE, 1);
    assert_int_equal(line_of(debugger), 20);
    assert_int_equal(number_in(debugger, "squares"), 30);
}

TEST(a_watch_is_found_backwards_before_its_write)
{
    struct debugger *debugger = *state;
    run_to_line(debugger, 20);
    struct breakpoint watch = {BREAK_ON_WRITE, .words = 1,
                               .variable = variable(debugger, "squares")};
    assert_true(value_place(&watch.variable, &watch.address, &error));
    breakpoints_add(&debugger->breakpoints, watch, &error);
    struct stop stop = move(debugger, (struct motion){.kind = MOTION_REVERSE_CONTINUE});
    assert_int_equal(stop.reason, STOP_BREAKPOINT);
    assert_int_equal(stop.hit->breakpoint->old_words[0], 30);
    assert_int_equal(number_in(debugger, "squares"), 14);
    assert_int_equal(line_of(debugger), 19);
}

TEST(processes_and_gates_are_data)
{
    struct debugger *debugger = *state;
    struct process_info processes[KERNEL_PROCESS_LIMIT];
    struct gate_info gates[GATE_LIMIT];
    assert_int_equal(inspect_processes(&debugger->target, processes), 0);
    run_to_line(debugger, 6);
    assert_int_equal(inspect_gates(&debugger->target, gates), 1);
    assert_false(gates[0].is_open);
    assert_int_equal(gates[0].holder, 1);
    run_on(debugger);
    assert_int_equal(inspect_processes(&debugger->target, processes), 2);
    assert_int_equal(processes[0].view.state, PROCESS_ENDED);
    assert_int_equal(processes[1].view.state, PROCESS_DELAYED);
    assert_int_equal(frame_line(&processes[1].frame), 9);
    inspect_gates(&debugger->target, gates);
    assert_int_equal(processes[1].gate, gates[0].address);
    assert_int_equal(gates[0].delayed.count, 1);
    assert_int_equal(gates[0].delayed.indices[0], 2);
}

// After any number of slices, an interrupted motion into the past is back where it began.
TEST(every_motion_can_be_interrupted)
{
    struct debugger *debugger = *state;
    const struct cpu *cpu = debugger->target.cpu;
    assert_true(
        motion_begin(debugger, &(struct motion){MOTION_CONTINUE, .slice_clocks = 1000}, &error));
    assert_int_equal(motion_advance(debugger).reason, STOP_NOT_YET);
    motion_interrupt(debugger);
    assert_int_equal(motion_advance(debugger).reason, STOP_INTERRUPTED);
    assert_in_range(cpu->clock, 1000, 1100);
    break_at(debugger, 16);
    run_on(debugger);
    run_on(debugger);
    uint64_t origin = cpu->clock;
    for (unsigned slices = 0;; slices++) {
        assert_true(
            motion_begin(debugger, &(struct motion){.kind = MOTION_REVERSE_CONTINUE}, &error));
        for (unsigned i = 0; i < slices; i++) {
            motion_advance(debugger);
        }
        motion_interrupt(debugger);
        if (finish_motion(debugger).reason != STOP_INTERRUPTED) {
            assert_true(slices > 10);
            break;
        }
        assert_null(debugger->stop.hit);
        assert_int_equal(cpu->clock, origin);
    }
    assert_int_equal(line_of(debugger), 16);
}

static void count_call(void *context)
{
    ++*(unsigned *)context;
}

TEST(a_profile_has_every_clock_and_a_timeline_every_process)
{
    struct debugger *debugger = *state;
    unsigned schedulings = 0;
    debugger->schedule_listener = (struct schedule_listener){&schedulings, count_call};
    run_to_line(debugger, 20);
    unsigned live = schedulings;
    uint64_t now = debugger->target.cpu->clock;
    struct profile *profile = profile_begin(debugger, 0, now);
    assert_int_equal(finish_motion(debugger).reason, STOP_ARRIVED);
    uint64_t sum = profile->by_process[1] + profile->by_process[2];
    for (unsigned i = 0; i < OVERHEADS; i++) {
        sum += profile->overheads[i];
    }
    assert_int_equal(sum, now);
    assert_true(profile->programs[0].by_line[19] > 0);
    profile_free(profile);
    struct timeline *timeline = timeline_begin(debugger, 0, now);
    finish_motion(debugger);
    unsigned in_put = 0;
    for (size_t i = 0; i < timeline->count; i++) {
        in_put += strcmp(timeline->entries[i].text, "process 1 in box.put") == 0;
    }
    assert_true(in_put >= 4 && live > in_put);
    assert_int_equal(schedulings, live);
    assert_int_equal(debugger->target.cpu->clock, now);
    timeline_free(timeline);
}

#define WITH_DEBUGGER(test) cmocka_unit_test_setup_teardown(test, open_debugger, close_debugger)

int main(void)
{
    const struct CMUnitTest tests[] = {
        WITH_DEBUGGER(a_breakpoint_gives_its_hit_and_the_frames_and_values_there),
        WITH_DEBUGGER(a_condition_is_evaluated_in_each_frame_that_reaches_it),
        WITH_DEBUGGER(one_expression_follows_a_name_from_block_to_block),
        WITH_DEBUGGER(operators_bind_as_documented_and_a_long_sum_needs_no_deep_stack),
        WITH_DEBUGGER(steps_by_lines_go_into_or_over_calls_and_back_the_same_way),
        WITH_DEBUGGER(reverse_next_undoes_next_in_the_firmware),
        WITH_DEBUGGER(until_leaves_a_loop_or_reaches_a_place_unless_the_routine_returns_first),
        WITH_DEBUGGER(a_watch_is_found_backwards_before_its_write),
        WITH_DEBUGGER(processes_and_gates_are_data),
        WITH_DEBUGGER(every_motion_can_be_interrupted),
        WITH_DEBUGGER(a_profile_has_every_clock_and_a_timeline_every_process),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
