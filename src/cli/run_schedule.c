#include "cli/run_schedule.h"

#include <math.h>

#include "explore/may_wait.h"
#include "explore/replay.h"

const struct option run_schedule_options[] = {
    {"schedule", 0, "FILE", "Replay a schedule that `ti980 explore --save` has written"},
    {"seed", 0, "N", "Take a random schedule, the same for the same N"},
    MAY_WAIT_OPTION,
    {0},
};

static bool check_options(const struct arguments *arguments, const struct loaded_program *program,
                          struct error *error)
{
    static const char *const rivals[][2] = {{"schedule", "seed"},
                                            {"schedule", "restore"},
                                            {"schedule", "cards"},
                                            {"schedule", "tape"},
                                            {"seed", "restore"}};
    for (size_t i = 0; i < COUNT_OF(rivals); i++) {
        if (option_value(arguments, rivals[i][0]) && option_value(arguments, rivals[i][1])) {
            return FAIL(error, "--%s and --%s exclude each other", rivals[i][0], rivals[i][1]);
        }
    }
    for (const struct option *option = run_schedule_options; option->name; option++) {
        if (program->kind == CODE_SEQUENTIAL && option_value(arguments, option->name)) {
            return FAIL(error, "%s: --%s is for concurrent programs", program->path, option->name);
        }
    }
    return true;
}

static bool rehearse(struct run_schedule *plan, const char *path,
                     const struct explore_program *program, struct error *error)
{
    if (!scheduling_read_file(path, &plan->schedule, error)) {
        return false;
    }
    struct explore_options options = {.method = EXPLORE_REPLAY, .schedule = &plan->schedule};
    plan->rehearsal = explorer_create(program, &options, error);
    if (!plan->rehearsal) {
        error_prefix(error, "%s", path);
        return false;
    }
    scheduling_explore(plan->rehearsal, INFINITY);
    const struct explore_result *result = explorer_result(plan->rehearsal);
    buffer_append_string(&plan->may_wait, buffer_string(&plan->schedule.rules.may_wait));
    return result->has_schedule || FAIL(error, "%s: %s", path, buffer_string(&result->summary));
}

bool run_schedule_read(struct run_schedule *plan, const struct arguments *arguments,
                       const struct loaded_program *program, struct error *error)
{
    const char *path = option_value(arguments, "schedule");
    struct explore_program code = scheduling_program(program);
    *plan = (struct run_schedule){.has_seed = option_value(arguments, "seed") != NULL};
    scheduling_read_may_wait(arguments, &plan->may_wait);
    return check_options(arguments, program, error) &&
           scheduling_read_number(arguments, "seed", 0, UINT32_MAX, &plan->seed, error) &&
           may_wait_check_names(&plan->may_wait, code.debug, error) &&
           (!path || rehearse(plan, path, &code, error));
}

void run_schedule_install(const struct run_schedule *plan, struct running *running)
{
    struct session *session = running->session;
    if (!plan->has_seed && !plan->rehearsal) {
        return;
    }
    session_set_system(session, running->system.data, running->system.length);
    if (plan->has_seed) {
        replay_at_random(session, (uint32_t)plan->seed);
        return;
    }
    replay_schedule(session, &plan->schedule);
    if (!running->frontend.at_terminal) { // a pipe hides the echo of the keys that it gives
        keys_append_waiting(&session->keys, &running->frontend.pipe.line.typed);
        keys_clear(&session->keys);
    }
    const struct explore_result *result = explorer_result(plan->rehearsal);
    if (result->fault == FAULT_ENDLESS) {
        session->max_time = earlier(session->max_time, result->end_clock);
    }
}

bool run_schedule_explain(const struct run_schedule *plan, struct outcome *outcome,
                          enum session_stop stop, struct buffer *text, int *status)
{
    guest_init(&outcome->guest, &outcome->session->kernel, &outcome->session->machine.cpu);
    if (stop == SESSION_DEADLOCK && may_wait_covers_all(&plan->may_wait, &outcome->map)) {
        *status = EXIT_OK;
        return true;
    }
    const struct explore_result *result = plan->rehearsal ? explorer_result(plan->rehearsal) : NULL;
    if (!result || !replay_has_ended(outcome->session, stop, result)) {
        return false;
    }
    buffer_printf(text, "%s\n%s", buffer_string(&result->summary), buffer_string(&result->details));
    *status = scheduling_status(result);
    return true;
}

void run_schedule_free(struct run_schedule *plan)
{
    explorer_destroy(plan->rehearsal);
    schedule_free(&plan->schedule);
    buffer_free(&plan->may_wait);
}
