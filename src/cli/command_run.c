
#include "base/file.h"
#include "cli/program.h"
#include "cli/run_schedule.h"
#include "session/encore_job.h"
#include "session/outcome.h"

// Says how the run has ended, and gives the exit status.
static int conclude(struct running *running, struct outcome *outcome,
                    const struct run_schedule *plan, enum session_stop end)
{
    struct buffer text = {0};
    int status = EXIT_GUEST_FAILED;
    bool is_told = run_schedule_explain(plan, outcome, end, &text, &status);
    if (!is_told) {
        is_told = outcome_report(outcome, end, &text);
        if (is_told && end == SESSION_DEADLOCK) {
            notice("deadlock: no process can ever run again");
        }
    }
    fputs(buffer_string(&text), stderr);
    buffer_free(&text);
    int session_status = running_report(running, is_told ? SESSION_FINISHED : end);
    return is_told && status != EXIT_OK ? status : session_status;
}

static bool install(struct running *running, const struct loaded_program *program,
                    struct error *error)
{
    const struct arguments *arguments = running->arguments;
    struct session *session = running->session;
    static const char *const outputs[] = {"printer", "tape"};
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        const char *output = option_value(arguments, outputs[i]);
        if (output && file_same(output, program->path)) {
            return FAIL(error, "%s: it is the program, and cannot be the %s", output, outputs[i]);
        }
    }
    kernel_set(session->firmware, "QUIET", 1);
    if (program->kind == CODE_SEQUENTIAL) {
        return encore_job_mount(&session->peripherals.drives[SYSTEM_DRIVE], program->path,
                                &program->code, arguments->operands + 1,
                                arguments->operand_count - 1, error);
    }
    buffer_append(&running->system, program->code.data, program->code.length);
    return arguments->operand_count == 1 ||
           FAIL(error, "%s: a concurrent program takes no arguments", program->path);
}

static int go(struct running *running, struct loaded_program *program,
              const struct run_schedule *plan)
{
    struct session *session = running->session;
    bool is_job = program->kind == CODE_SEQUENTIAL;
    const struct debug_info *debug = NULL;
    if (program->debug.source_name) {
        running_add_debug_info(running, &program->debug);
        debug = &running->programs[running->program_count - 1];
    }
    running->frontend.pipe.hides_echo = true;
    running->frontend.pipe.owes_em = is_job;
    running->hushed = true;
    run_schedule_install(plan, running);
    struct outcome outcome;
    outcome_begin(&outcome, session, program->path, debug, is_job);
    enum session_stop end = running_go(running);
    fflush(stdout);
    int status = conclude(running, &outcome, plan, end);
    outcome_free(&outcome);
    return status;
}

static int run(const struct arguments *arguments)
{
    if (option_value(arguments, "system")) {
        return usage_error(arguments->command, "--system belongs to `ti980 boot`");
    }
    struct loaded_program program = {.path = arguments->operands[0]};
    struct run_schedule plan = {0};
    struct error error;
    int status = program_load(&program);
    if (status == EXIT_OK && !run_schedule_read(&plan, arguments, &program, &error)) {
        status = report(EXIT_USAGE, &error);
    }
    if (status == EXIT_OK) {
        struct running running;
        bool ready = running_begin(&running, arguments, &error) &&
                     install(&running, &program, &error) && running_mount_outputs(&running, &error);
        status = ready ? go(&running, &program, &plan) : report(EXIT_USAGE, &error);
        running_end(&running);
    }
    run_schedule_free(&plan);
    program_free(&program);
    return status;
}

const struct command command_run = {
    .name = "run",
    .usage = "FILE [ARGUMENT...] [OPTION...]",
    .summary = "Run a Pascal program, from its source or its code",
    .details =
        "A concurrent program runs on the bare kernel. A sequential one runs as Encore's only "
        "job,\n"
        "with the console as its input and output; each ARGUMENT is a name, a number, TRUE or\n"
        "FALSE, and they become param[2] and on. No disk of yours is used or changed.\n\n"
        "Only the program's output is printed. The exit status is 1 after a compile error, a\n"
        "run-time error or a deadlock, or if a sequential program sets param[1].bool to false.",
    .least_operands = 1,
    .most_operands = -1,
    .options = run_schedule_options,
    .shared_options = machine_options,
    .run = run,
};
