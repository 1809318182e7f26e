#include <string.h>

#include "base/ascii.h"
#include "base/file.h"
#include "cli/program.h"
#include "cli/running.h"
#include "session/encore_job.h"

// As in 1975, the code counts a line as soon as the compiler has seen a word of it. So a statement
// that no semicolon ends does its last step on the line of the END, or the lone ELSE, after it.
static unsigned line_of_statement(const struct debug_info *debug, unsigned line)
{
    int length;
    const char *text = debug_source_line(debug, (int)line, &length);
    char word[8] = "";
    char after = 0;
    sscanf(text ? text : "", " %7[A-Za-z0-9_]%c", word, &after);
    if (ascii_casecmp(word, "END") != 0 && (ascii_casecmp(word, "ELSE") != 0 || after != '\n')) {
        return line;
    }
    unsigned before = 0;
    for (size_t i = 0; i < debug->line_count; i++) {
        unsigned candidate = (unsigned)debug->lines[i].line;
        before = candidate < line && candidate > before ? candidate : before;
    }
    return before ? before : line;
}

// As a compiler would put it, so that an editor can go there.
static void point_at(const char *path, const struct debug_info *debug, unsigned line,
                     const char *what)
{
    if (line == 0 || !debug) {
        fprintf(stderr, line ? "%s: %s at line %u\n" : "%s: %s\n", path, what, line);
        return;
    }
    line = line_of_statement(debug, line);
    struct debug_position at = debug_position_of(debug, (int)line);
    fprintf(stderr, "%s:%d: %s\n", debug_file_name(debug, at.file), at.line, what);
    int length;
    const char *text = debug_source_line(debug, (int)line, &length);
    if (text) {
        int indent = (int)strspn(text, " ");
        fprintf(stderr, "    %.*s\n", length - indent, text + indent);
    }
}

static void explain_deadlock(const struct session *session, const char *path,
                             const struct debug_info *debug)
{
    struct process_view processes[KERNEL_PROCESS_LIMIT];
    unsigned count = kernel_processes(&session->kernel, &session->machine.cpu, processes);
    notice("deadlock: no process can ever run again");
    for (unsigned i = 0; i < count; i++) {
        char what[64];
        snprintf(what, sizeof what, "process %u %s", processes[i].index,
                 processes[i].state == PROCESS_DELAYED ? "is delayed in a queue"
                                                       : "waits to enter a monitor");
        if (processes[i].state != PROCESS_ENDED) {
            point_at(path, debug, processes[i].line, what);
        }
    }
}

// Each of these two tells of a failure in the program's own terms, and says whether it did.
static bool explain_concurrent(const struct session *session, enum session_stop end,
                               const char *path, const struct debug_info *debug)
{
    struct buffer cause = {0};
    uint16_t line;
    bool stopped = end == SESSION_KERNEL_ERROR &&
                   kernel_error(&session->kernel, &session->machine.cpu, &cause, &line);
    if (stopped) {
        for (size_t i = 0; i < cause.length; i++) {
            cause.data[i] = (uint8_t)ascii_lower(cause.data[i]);
        }
        point_at(path, debug, line, buffer_string(&cause));
    } else if (end == SESSION_DEADLOCK) {
        explain_deadlock(session, path, debug);
    }
    buffer_free(&cause);
    return stopped || end == SESSION_DEADLOCK;
}

static bool explain_job(const struct session *session, const char *path,
                        const struct debug_info *debug)
{
    struct encore_outcome outcome = encore_job_outcome(&session->peripherals.drives[SYSTEM_DRIVE]);
    if (outcome.cause) {
        point_at(path, debug, outcome.line, outcome.cause);
    }
    return outcome.ended && !outcome.succeeded;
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

static int go(struct running *running, struct loaded_program *program)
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
    enum session_stop end = running_go(running);
    fflush(stdout);
    bool failed = is_job ? explain_job(session, program->path, debug)
                         : explain_concurrent(session, end, program->path, debug);
    int status = running_report(running, failed ? SESSION_FINISHED : end);
    return failed ? EXIT_GUEST_FAILED : status;
}

static int run(const struct arguments *arguments)
{
    if (option_value(arguments, "system")) {
        return usage_error(arguments->command, "--system belongs to `ti980 boot`");
    }
    struct loaded_program program = {.path = arguments->operands[0]};
    int status = program_load(&program);
    if (status == EXIT_OK) {
        struct running running;
        struct error error;
        bool ready = running_begin(&running, arguments, &error) &&
                     install(&running, &program, &error) && running_mount_outputs(&running, &error);
        status = ready ? go(&running, &program) : report(EXIT_USAGE, &error);
        running_end(&running);
    }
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
    .shared_options = machine_options,
    .run = run,
};
