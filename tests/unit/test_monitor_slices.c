// The monitor as a browser drives it: a line is advanced in slices, and nothing waits.
#include "monitor/monitor.h"
#include "support/rig.h"
#include "support/unit.h"

static void keep_line(void *context, const char *line, bool is_error)
{
    assert_false(is_error);
    monitor_render(line, false, context);
}

static enum monitor_status finish(struct monitor *monitor, enum monitor_status status,
                                  struct error *error)
{
    while (status == MONITOR_RUNNING) {
        status = monitor_advance(monitor, error);
    }
    return status;
}

TEST(a_long_line_returns_after_each_slice_and_ends_when_asked)
{
    static const struct {
        const char *line;
        const char *failure; // or NULL
    } cases[] = {{"continue", NULL},
                 {"line 999999999", NULL},
                 {"next ti 999999999", NULL},
                 {"expect never", "expect: the machine stopped before it typed \"never\""},
                 {"vback 999999999", "vback: interrupted; the machine is where it was"},
                 {"profile", "profile: interrupted; the machine is where it was"}};
    struct rig rig;
    struct buffer said = {0};
    struct error error;
    rig_open(&rig, CORE_COMPILED, 1);
    const struct cpu *cpu = &rig.session->machine.cpu;
    struct monitor *monitor =
        monitor_create((struct monitor_setup){rig.session, .io = {&said, .say = keep_line}});
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint64_t origin = cpu->clock;
        assert_int_equal(monitor_begin(monitor, cases[i].line, &error), MONITOR_RUNNING);
        for (int slice = 0; slice < 3; slice++) {
            uint64_t before = cpu->clock;
            assert_int_equal(monitor_advance(monitor, &error), MONITOR_RUNNING);
            assert_true(cpu->clock <= before + CLOCKS_PER_SECOND + 1000);
        }
        monitor_interrupt(monitor);
        assert_int_equal(finish(monitor, MONITOR_RUNNING, &error),
                         cases[i].failure ? MONITOR_FAILED : MONITOR_DONE);
        if (cases[i].failure) {
            assert_string_equal(error.message, cases[i].failure);
        }
        assert_true(i < 4 ? cpu->clock > origin : cpu->clock == origin);
    }
    assert_int_equal(
        finish(monitor, monitor_begin(monitor, "profile process last 0.1", &error), &error),
        MONITOR_DONE);
    assert_contains(buffer_string(&said), "By process");
    assert_int_equal(monitor_begin(monitor, "timeline t.json", &error), MONITOR_FAILED);
    assert_int_equal(monitor_begin(monitor, "expect never", &error), MONITOR_RUNNING);
    monitor_destroy(monitor);
    buffer_free(&said);
    rig_close(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_line_returns_after_each_slice_and_ends_when_asked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
