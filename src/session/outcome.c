#include "session/outcome.h"

#include "session/encore_job.h"

// The firmware is looked up each time, since a snapshot may have replaced it.
static void look_afresh(struct outcome *outcome)
{
    guest_init(&outcome->guest, &outcome->session->kernel, &outcome->session->machine.cpu);
    code_map_forget(&outcome->map);
}

static void note_job_error(void *context)
{
    struct outcome *outcome = context;
    if (outcome->session->machine.cpu.reg[REG_A] != 0) {
        look_afresh(outcome);
        buffer_truncate(&outcome->job_error, 0);
        report_job_error(&outcome->map, outcome->path, &outcome->job_error);
    }
}

void outcome_begin(struct outcome *outcome, struct session *session, const char *path,
                   const struct debug_info *info, bool is_job)
{
    *outcome = (struct outcome){session, path, is_job, .map.guest = &outcome->guest};
    if (info) {
        code_map_add_copy(&outcome->map, info);
    }
    const struct symbol *end = object_symbol(session->firmware, "END_WITH_RESULT");
    if (is_job && end) {
        cpu_core_probe(session->core, (struct cpu_probe){outcome, note_job_error, end->address});
    }
}

void outcome_free(struct outcome *outcome)
{
    code_map_free(&outcome->map);
    buffer_free(&outcome->job_error);
}

static bool report_job(const struct outcome *outcome, struct buffer *text)
{
    struct encore_outcome job =
        encore_job_outcome(&outcome->session->peripherals.drives[SYSTEM_DRIVE]);
    if (job.cause && outcome->job_error.length > 0) {
        buffer_append_string(text, buffer_string(&outcome->job_error));
    } else if (job.cause) {
        buffer_printf(text, job.line ? "%s: %s at line %u\n" : "%s: %s\n", outcome->path, job.cause,
                      job.line);
    }
    return job.ended && !job.succeeded;
}

bool outcome_report(struct outcome *outcome, enum session_stop stop, struct buffer *text)
{
    if (outcome->is_job) {
        return report_job(outcome, text);
    }
    look_afresh(outcome);
    if (stop == SESSION_DEADLOCK) {
        report_deadlock(&outcome->map, outcome->path, text);
        return true;
    }
    bool failed =
        stop == SESSION_KERNEL_ERROR && report_kernel_error(&outcome->map, outcome->path, text);
    report_lost(&outcome->map, outcome->path, text);
    return failed;
}
