#include "session/pacing.h"

enum { SHORTEST_WAIT_MILLISECONDS = 20, SHORTEST_IDLE_WAIT_MILLISECONDS = 80 };

// In seconds.
static const double longest_lag = 1;
static const double longest_lead = 3600;
static const double keyboard_interval = 0.01; // between looks for live keys

double session_wall_time(const struct session *session)
{
    return session->client.wall_clock ? session->client.wall_clock()
                                      : (double)session->machine.cpu.clock / CLOCKS_PER_SECOND;
}

void session_restart_pacing(struct session *session)
{
    session->paced_wall = session_wall_time(session);
    session->paced_clock = session->machine.cpu.clock;
}

// How many milliseconds the machine is ahead, at `speed` times its real speed; 0 if fewer than
// `least`. A machine that has fallen far behind, as after Ctrl-Z, does not race to catch up.
static int lead(struct session *session, double speed, int least)
{
    double clocks = (double)session->machine.cpu.clock - (double)session->paced_clock;
    double seconds =
        session->paced_wall + clocks / CLOCKS_PER_SECOND / speed - session_wall_time(session);
    if (seconds < -longest_lag) {
        session_restart_pacing(session);
    }
    double milliseconds = 1000 * (seconds < longest_lead ? seconds : longest_lead);
    return milliseconds >= least ? (int)milliseconds : 0;
}

// At full speed only an idle machine waits for the wall clock. A bare program that spins until a
// key comes counts as idle.
static int idle_lead(struct session *session)
{
    const struct machine *machine = &session->machine;
    if (session->poll.last_activity > session->paced_clock) {
        session_restart_pacing(session);
    }
    bool spinning = !kernel_is_resident(&session->kernel, &machine->cpu) &&
                    console_wants_key(&machine->bus.console);
    return machine_is_resting(machine) || spinning
               ? lead(session, 1, SHORTEST_IDLE_WAIT_MILLISECONDS)
               : 0;
}

bool session_should_wait(struct session *session)
{
    bool is_live = session->input == INPUT_LIVE;
    if (!session->client.wall_clock || (session->speed == 0 && !is_live)) {
        return false;
    }
    session->wait_milliseconds = session->speed > 0
                                     ? lead(session, session->speed, SHORTEST_WAIT_MILLISECONDS)
                                     : idle_lead(session);
    double now = session_wall_time(session);
    if (session->wait_milliseconds == 0 &&
        (!is_live || now - session->last_wait < keyboard_interval)) {
        return false;
    }
    session->last_wait = now;
    return true;
}
