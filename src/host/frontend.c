#include "host/frontend.h"

#include "host/clock.h"
#include "host/media_files.h"
#include "host/tty.h"

static void type(void *context, uint8_t character)
{
    struct frontend *frontend = context;
    if (frontend->at_terminal) {
        terminal_type(&frontend->terminal, character);
    } else {
        pipe_type(&frontend->pipe, &frontend->session->keys, character);
    }
}

static void notice(void *context, const char *message)
{
    struct frontend *frontend = context;
    if (frontend->at_terminal) {
        terminal_begin_line(&frontend->terminal);
    }
    fflush(stdout);
    fprintf(stderr, "ti980: %s\n", message);
}

static bool load_paper(void *context, struct paper *paper, struct error *error)
{
    const struct frontend *frontend = context;
    if (!paper_open_default(paper, error)) {
        return false;
    }
    client_notice(&frontend->session->client, "the printer's output is in %s", paper->name);
    return true;
}

void frontend_attach(struct frontend *frontend, struct session *session)
{
    frontend->session = session;
    session->client = (struct session_client){frontend, type, notice, load_paper, wall_seconds};
    session->input = frontend->at_terminal ? INPUT_LIVE : INPUT_STREAM;
}

void frontend_close(struct frontend *frontend)
{
    if (frontend->at_terminal) {
        terminal_close(&frontend->terminal);
    }
    pipe_close(&frontend->pipe);
}

enum session_stop frontend_serve(struct frontend *frontend, enum session_stop stop, bool reads_keys)
{
    struct session *session = frontend->session;
    if (stop == SESSION_NEEDS_INPUT) {
        bool ok = pipe_read(&frontend->pipe, &session->keys, &session->error);
        return ok ? SESSION_RUNNING : SESSION_BAD_INPUT;
    }
    if (frontend->at_terminal && reads_keys) {
        return terminal_read(&frontend->terminal, &session->keys,
                             console_wants_key(&session->machine.bus.console),
                             session->wait_milliseconds);
    }
    sleep_milliseconds(session->wait_milliseconds);
    return tty_was_interrupted() ? SESSION_INTERRUPTED : SESSION_RUNNING;
}

enum session_stop frontend_run(struct frontend *frontend)
{
    enum session_stop stop = SESSION_RUNNING;
    while (stop == SESSION_RUNNING) {
        stop = session_run(frontend->session, NEVER);
        if (session_can_resume(stop)) {
            stop = frontend_serve(frontend, stop, true);
        }
    }
    return stop;
}

void frontend_begin_line(struct frontend *frontend)
{
    if (frontend->at_terminal) {
        terminal_begin_line(&frontend->terminal);
    } else {
        pipe_begin_line(&frontend->pipe);
    }
}
