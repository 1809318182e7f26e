// The debugger: it steps and watches a session, forwards and backwards, by Pascal line, virtual
// instruction or TI instruction. It parses no command and prints nothing.
//
//   motion.h       running, stepping and going back, a slice at a time
//   breakpoints.h  breakpoints and watches, with place.h for lines and routines
//   expression.h   expressions and conditions, with value.h
//   inspect.h      processes, gates and variables; kernel/frames.h has the calls
//   target.h       symbols, disassembly and the firmware's source
//   profile.h, timeline.h  what a replay of the history shows
//
// While it exists it stands between the session and its media, and only it may run the machine.
#pragma once

#include "debugger/breakpoints.h"
#include "debugger/goal.h"
#include "debugger/history.h"

struct stop {
    enum stop_reason {
        STOP_NOT_YET,
        STOP_ARRIVED,
        STOP_BREAKPOINT,
        STOP_HISTORY_BEGINS,
        STOP_INTERRUPTED, // a motion into the past is then back where it began
        STOP_SESSION,     // the run is over, or waits for input that is not there
    } reason;
    enum session_stop session; // why; or, with STOP_NOT_YET, what the session is waiting for
    const struct hit *hit;     // or NULL; it may come with STOP_SESSION too
    bool backwards;            // a watch's old words are then the newer ones
};

enum trace_kind { TRACE_TI, TRACE_VIRTUAL, TRACE_KERNEL, TRACE_IO, TRACE_KINDS };

// Listeners hear of what happens while the machine runs forwards. Any function may be NULL.
struct tracer {
    void *context;
    bool is_on[TRACE_KINDS];
    void (*reached)(void *context, const struct site *site); // at least where those kinds need it
    void (*traffic)(void *context, const struct traffic *traffic);
};

// Called whenever the kernel lets a process run, or goes idle. Process states are exact then.
struct schedule_listener {
    void *context;
    void (*scheduled)(void *context);
};

struct debugger;

// A motion is a series of legs. This begins the next one, or ends the motion.
typedef void leg_end(struct debugger *debugger);

struct leg {
    bool is_replay;
    struct position limit;
    bool wants_checkpoint; // of a replay, shortly before its limit
    leg_end *then;
};

// Of a run forwards.
struct run {
    bool waits_for_input;
    uint64_t slice_clocks;
    uint64_t slice_end;
    uint64_t resumed_at;
    unsigned marks_reached; // since they were planned
    uint16_t last_word;     // while a subroutine is being finished
};

// For the last breakpoint or goal before `until`.
struct search {
    uint64_t from, until, span;
    uint64_t found;      // in this span
    uint64_t stop_at;    // the one to stop at, or 0 while they are counted
    uint64_t last_write; // its clock: one instruction may write many words
};

// A replay of a span of the history for an observer and a listener. `start` and `finish` are called
// at its ends, with the observer's context; `start` plans the marks. The span is changed to what
// the history holds.
struct survey {
    uint64_t from, until;
    void (*start)(void *context);
    void (*finish)(void *context);
    struct cpu_observer observer;
    struct traffic_listener listener;
};

struct debugger {
    struct session *session;
    struct target target;
    struct history history;
    struct marks marks;
    struct breakpoints breakpoints;
    struct tracer tracer;
    struct schedule_listener schedule_listener;
    enum session_stop ending; // of the last run at the frontier

    enum level level; // of the last step or breakpoint
    unsigned process; // selected by the user, or 0; these two last until the machine moves
    unsigned frame;

    // The motion under way, or the last one.
    struct stop stop;
    uint64_t origin;
    bool is_interrupted;
    struct goal goal;
    struct leg leg;
    struct run run;
    struct search search;
    struct survey survey;
};

#define NO_SYSTEM_YET "no system is running yet; `vstep` runs to its first instruction"

struct debugger *debugger_create(struct session *session); // which has been started

// The session is left where the machine is; see motion_return_to_frontier.
void debugger_destroy(struct debugger *debugger);

// The selected process, the running one, or a likely one; 0 if there is no system.
unsigned debugger_process(const struct debugger *debugger);

// The selected frame. Without a system it fails; `error` may be NULL.
bool debugger_frame(struct debugger *debugger, struct frame *frame, struct error *error);

// In the selected frame.
bool debugger_evaluate(struct debugger *debugger, struct expression *expression,
                       struct value *value, struct error *error);

// The process that a step by lines stays with; 0 for any.
unsigned debugger_stepping_process(struct debugger *debugger);

// Whether a step from here can keep to the user's own lines.
bool debugger_is_in_users_lines(struct debugger *debugger);

// After a stop inside the library or Encore, selects the nearest frame in the user's own lines.
// False if there is no other.
bool debugger_select_users_frame(struct debugger *debugger);

// Before a change to the machine or its keys: whatever came after this moment is given up. The keys
// that the guest took then are typed again, or else dropped with those that wait.
void debugger_branch(struct debugger *debugger, bool retypes_keys);

// After a change that no event of the history describes, such as another disk or firmware.
void debugger_restart_history(struct debugger *debugger);

void debugger_reset(struct debugger *debugger); // the switch; at the frontier

// For the parts of a motion.
void debugger_end_motion(struct debugger *debugger, enum stop_reason reason);
