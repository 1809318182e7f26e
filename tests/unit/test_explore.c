// The search through its C interface: slices, cores, stopping, and the moments of its rows.
#include <string.h>

#include "debugger/expression.h"
#include "explore/explore.h"
#include "explore/replay.h"
#include "explore/table.h"
#include "pascal/compiler.h"
#include "support/unit.h"

// It reads, prints, waits for the clock, and loses an update.
static const char source[] =
    "{$include console} {$include check}\n"
    "type account = monitor var balance: integer;\n"
    "  function entry get: integer; begin get := balance end;\n"
    "  procedure entry put(n: integer); begin balance := n end;\n"
    "begin end;\n"
    "teller = process (bank: account; amount: integer); var i: integer;\n"
    "begin for i := 1 to 3 do bank.put(bank.get + amount) end;\n"
    "var out: console; check: checker; bank: account; a, b: teller; n: integer;\n"
    "begin init out, bank; out.ask('Amount?$', n); init a(bank, n), b(bank, n);\n"
    "  wait; out.say1('#$', bank.get); check.that(bank.get = 6 * n) end.\n";

static struct pascal_result compiled;

static int set_up(void **state)
{
    (void)state;
    return !pascal_compile("bank.pas", source, PASCAL_CONCURRENT, &compiled);
}

static int tear_down(void **state)
{
    (void)state;
    pascal_result_free(&compiled);
    return 0;
}

static struct explorer *begin(struct explore_options options)
{
    struct error error;
    buffer_append_string(&options.rules.input, "5\n");
    struct explorer *explorer = explorer_create(
        &(struct explore_program){"bank.pas", &compiled.code, &compiled.debug}, &options, &error);
    assert_non_null(explorer);
    rules_free(&options.rules);
    return explorer;
}

static const struct explore_result *finish(struct explorer *explorer, uint64_t slice)
{
    while (!explorer_run(explorer, slice)) {
        assert_int_equal(explorer_result(explorer)->verdict, VERDICT_PENDING);
    }
    return explorer_result(explorer);
}

TEST(slices_and_cores_change_nothing)
{
    for (unsigned method = EXPLORE_STATES; method <= EXPLORE_RANDOM; method++) {
        struct buffer reports[2] = {{0}};
        for (unsigned i = 0; i < 2; i++) {
            struct explorer *explorer = begin((struct explore_options){
                .method = method, .runs = 1000, .core = i ? CORE_PORTABLE : CORE_COMPILED});
            const struct explore_result *result = finish(explorer, i ? 1 : UINT64_MAX);
            assert_int_equal(result->fault, FAULT_ERROR);
            explore_report(result, 100, &reports[i]);
            schedule_format(&result->schedule, &reports[i]);
            explorer_destroy(explorer);
        }
        assert_string_equal(buffer_string(&reports[0]), buffer_string(&reports[1]));
        buffer_free(&reports[0]);
        buffer_free(&reports[1]);
    }
}

TEST(a_stop_at_any_moment_gives_a_limit_or_the_fault_and_never_a_clearance)
{
    unsigned verdicts[VERDICT_LIMIT + 1] = {0};
    for (uint64_t budget = 1; budget < 100000000; budget *= 3) {
        struct explorer *explorer = begin((struct explore_options){0});
        explorer_run(explorer, budget);
        explorer_stop(explorer, "the test");
        const struct explore_result *result = finish(explorer, 100000);
        verdicts[result->verdict]++;
        assert_contains(buffer_string(&result->summary),
                        result->verdict == VERDICT_FAULT ? "check" : "stopped by the test");
        explorer_destroy(explorer);
    }
    assert_true(verdicts[VERDICT_LIMIT] > 0 && verdicts[VERDICT_FAULT] > 0);
    assert_int_equal(verdicts[VERDICT_NO_FAULT], 0);
}

static int32_t balance_of(struct target *target)
{
    const char *text = "bank.balance";
    struct error error;
    int32_t balance;
    struct expression *expression = expression_parse(target, &text, VARIABLES_FIRST, &error);
    assert_true(expression_number(expression, target, NULL, &balance, &error));
    expression_free(expression);
    return balance;
}

TEST(a_session_is_at_each_row_at_its_clock)
{
    struct explorer *explorer = begin((struct explore_options){0});
    const struct explore_result *result = finish(explorer, 100000);
    struct session *session = session_create(CORE_COMPILED, (struct session_client){0});
    struct target target = {0};
    struct buffer effect = {0};
    unsigned changes = 0;
    session_set_system(session, compiled.code.data, compiled.code.length);
    replay_schedule(session, &result->schedule);
    session_start(session);
    target_attach(&target, session);
    target_add_program(&target, &compiled.debug);
    for (const struct explore_row *row = result->rows; row < result->rows + result->row_count;
         row++) {
        session_run(session, row->clock);
        assert_int_equal(session->machine.cpu.clock, row->clock);
        assert_int_equal(guest_running(&target.guest), row->process);
        int32_t before = balance_of(&target);
        session_run(session, row->end_clock);
        buffer_truncate(&effect, 0);
        buffer_printf(&effect, "bank.balance = %d\n", balance_of(&target));
        assert_int_equal(strstr(buffer_string(&row->effects), buffer_string(&effect)) != NULL,
                         balance_of(&target) != before);
        changes += balance_of(&target) != before;
    }
    assert_int_equal(changes, 6);
    assert_int_equal(session->machine.cpu.clock, result->end_clock);
    assert_true(machine_is_halted(&session->machine));
    buffer_free(&effect);
    target_free(&target);
    session_destroy(session);
    explorer_destroy(explorer);
}

TEST(a_table_numbers_each_key_once)
{
    enum { KEYS = 50000 };
    static uint32_t numbers[KEYS]; // + 1
    struct table table = {.keys.width = 3 * sizeof(uint32_t)};
    uint64_t seed = 1;
    uint32_t count = 0;
    for (unsigned i = 0; i < 4 * KEYS; i++) {
        uint32_t which = random_below(&seed, KEYS);
        uint32_t key[3] = {which % 7, 0, which / 7};
        numbers[which] = numbers[which] ? numbers[which] : ++count;
        assert_int_equal(table_intern(&table, key), numbers[which] - 1);
        assert_memory_equal(column_at(&table.keys, numbers[which] - 1), key, sizeof key);
    }
    table_free(&table);
}

TEST(a_long_turn_is_split_and_is_no_switch)
{
    struct turns turns = {0};
    turns_add(&turns, 2, 60000);
    turns_add(&turns, 2, 80000);
    turns_add(&turns, 3, 0);
    turns_add(&turns, THE_CLOCK, 1);
    assert_int_equal(turns.count, 4);
    assert_int_equal(turns_steps(&turns), 140001);
    assert_int_equal(turns_switches(&turns), 1);
    turns_free(&turns);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slices_and_cores_change_nothing),
        cmocka_unit_test(a_stop_at_any_moment_gives_a_limit_or_the_fault_and_never_a_clearance),
        cmocka_unit_test(a_session_is_at_each_row_at_its_clock),
        cmocka_unit_test(a_table_numbers_each_key_once),
        cmocka_unit_test(a_long_turn_is_split_and_is_no_switch),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
