#include "deck/replay.h"

enum {
    DEFAULT_LIMIT_MILLISECONDS = 300 * 1000,
    SLICE_CLOCKS = CLOCKS_PER_SECOND / 100, // less than the console takes for a character
    QUIET_CLOCKS = CLOCKS_PER_SECOND / 2,
};

static const struct ending {
    enum deck_verb verb;
    enum session_stop end;
    const char *description;
} endings[] = {
    {DECK_ENDS_FINISHED, SESSION_FINISHED, "every process has ended"},
    {DECK_ENDS_ERROR, SESSION_KERNEL_ERROR, "the kernel has stopped"},
    {DECK_ENDS_DEADLOCK, SESSION_DEADLOCK, "no process can ever run again"},
    {DECK_ENDS_WAITING, SESSION_INPUT_USED_UP, "the system waits for input"},
};

static void find_next_step(struct deck_replay *replay)
{
    const struct deck_line *line = replay->step;
    do {
        line = deck_next(replay->rig->run, line);
        replay->lines_above += line && line->verb == DECK_CONSOLE;
    } while (line && (line->verb < DECK_TYPE || line->verb > DECK_STOP));
    replay->step = line;
    replay->due_since = NEVER;
}

static bool ring_bell(struct machine *machine)
{
    if (machine->bus.console.has_key) {
        return false;
    }
    machine_press_key(machine, '\a');
    return true;
}

// A tick waits for silence, as an operator would, so that the processes have had their turn.
static bool take_step(struct deck_replay *replay)
{
    struct deck_rig *rig = replay->rig;
    const struct deck_line *step = replay->step;
    struct machine *machine = &rig->session->machine;
    uint64_t now = machine->cpu.clock;
    if (step->verb == DECK_TYPE || step->verb == DECK_KEYS) {
        deck_rig_queue_keys(rig, step);
        return true;
    }
    if (keys_waiting(&rig->session->keys)) {
        return false;
    }
    replay->due_since = earlier(replay->due_since, now);
    uint64_t waited = now - replay->due_since;
    switch (step->verb) {
    case DECK_BELL:
        return ring_bell(machine);
    case DECK_TICK:
        return earlier(waited, now - rig->last_output) >= QUIET_CLOCKS && ring_bell(machine);
    case DECK_WAIT:
        return waited >= (uint64_t)step->number * CLOCKS_PER_MILLISECOND;
    default:
        replay->stopped = true;
        return true;
    }
}

static void tear_off_paper(struct deck_rig *rig)
{
    for (size_t i = 0; i < rig->paper.length; i++) {
        deck_transcript_add(&rig->printer, rig->paper.data[i]);
        if (rig->watch && !rig->printer.last_is_open) {
            rig->watch("printer| ");
            rig->watch(buffer_string(&rig->printer.lines[rig->printer.count - 1]));
            rig->watch("\n");
        }
    }
    if (rig->paper.length > 0) {
        rig->last_output = rig->session->machine.cpu.clock;
    }
    buffer_truncate(&rig->paper, 0);
}

static bool is_hopeless(const struct deck_rig *rig)
{
    return deck_transcript_overflows(&rig->console) || deck_transcript_overflows(&rig->printer) ||
           (rig->gives_up_early && (rig->console.differs || rig->printer.differs));
}

void deck_replay_begin(struct deck_replay *replay, struct deck_rig *rig)
{
    const struct deck_line *limit = deck_find(rig->run, DECK_LIMIT);
    uint64_t milliseconds = limit ? limit->number : DEFAULT_LIMIT_MILLISECONDS;
    rig->session->max_time = earlier(rig->session->max_time, milliseconds * CLOCKS_PER_MILLISECOND);
    *replay = (struct deck_replay){.rig = rig};
    find_next_step(replay);
}

// Takes the steps that are due; false if the run is over.
static bool begin_slice(struct deck_replay *replay)
{
    struct deck_rig *rig = replay->rig;
    struct session *session = rig->session;
    while (replay->step && deck_transcript_has(&rig->console, replay->lines_above) &&
           take_step(replay)) {
        find_next_step(replay);
        session->poll.last_activity = session->machine.cpu.clock;
    }
    session->patience = replay->step ? NEVER : 0;
    replay->slice_end = session->machine.cpu.clock + SLICE_CLOCKS;
    return replay->end == SESSION_RUNNING && !replay->stopped && !is_hopeless(rig);
}

bool deck_replay_advance(struct deck_replay *replay, int *milliseconds)
{
    struct deck_rig *rig = replay->rig;
    if (replay->end != SESSION_WAITING && !begin_slice(replay)) {
        return false;
    }
    replay->end = session_run(rig->session, replay->slice_end);
    *milliseconds = replay->end == SESSION_WAITING ? rig->session->wait_milliseconds : 0;
    if (replay->end != SESSION_WAITING) {
        tear_off_paper(rig);
    }
    return true;
}

static void describe_end(const struct deck_replay *replay, enum session_stop end,
                         struct buffer *report)
{
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        if (endings[i].end == end) {
            buffer_printf(report, "%s\n", endings[i].description);
            return;
        }
    }
    if (end == SESSION_TIME_UP) {
        buffer_printf(report, "the limit of %g emulated seconds is up\n",
                      (double)replay->rig->session->max_time / CLOCKS_PER_SECOND);
    } else {
        buffer_append_string(report, "the output has gone astray\n");
    }
}

static const struct deck_line *unmet_ending(struct deck_case run, enum session_stop end)
{
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const struct deck_line *line = deck_find(run, endings[i].verb);
        if (line && endings[i].end != end) {
            return line;
        }
    }
    return NULL;
}

static bool check_ending(const struct deck_replay *replay, enum session_stop end,
                         struct buffer *report)
{
    struct deck_case run = replay->rig->run;
    const struct deck_line *unmet = unmet_ending(run, end);
    const char *path = run.deck->path;
    if (replay->step) {
        buffer_printf(report, "  %s:%u: this step was not reached: ", path, replay->step->line);
    } else if (unmet) {
        buffer_printf(report, "  %s:%u: the run ended otherwise: ", path, unmet->line);
    } else if (keys_waiting(&replay->rig->session->keys)) {
        buffer_printf(report, "  %s: some keys were never asked for: ", path);
    } else if (!replay->stopped && (end == SESSION_TIME_UP || end == SESSION_RUNNING)) {
        buffer_printf(report, "  %s: the run did not end, and has no `stop`: ", path);
    } else {
        return true;
    }
    describe_end(replay, end, report);
    return false;
}

bool deck_replay_judge(const struct deck_replay *replay, struct buffer *report)
{
    struct deck_rig *rig = replay->rig;
    if (rig->watch && rig->console.last_is_open) {
        rig->watch("\n");
    }
    bool console = deck_transcript_check(&rig->console, rig->run.deck, "console", report);
    bool printer = deck_transcript_check(&rig->printer, rig->run.deck, "printer", report);
    return check_ending(replay, replay->end, report) && console && printer;
}

bool deck_replay(struct deck_rig *rig, struct buffer *report)
{
    struct deck_replay replay;
    int milliseconds;
    deck_replay_begin(&replay, rig);
    while (deck_replay_advance(&replay, &milliseconds)) {
    }
    return deck_replay_judge(&replay, report);
}
