// The one machine that a page has. src/shared/protocol.ts gives the shape of each answer.
//
//   load.c     putting a disk, a program or a snapshot on the machine
//   run.c      running it a slice at a time, and its switches
//   frame.c    what the page is to show, with changes.c for the timeline
//   inspect.c  a stop at three levels; breakpoints
//   media.c    sectors that were written, the tape and the cards
//   disk.c, program.c, search.c, decks.c   a disk's files, the compiler, explore, the test decks
#pragma once

#include "debugger/motion.h"
#include "monitor/monitor.h"
#include "pascal/compiler.h"
#include "reply.h"
#include "session/outcome.h"

enum activity { STOPPED, MOVING, IN_COMMAND, REPLAYING_DECK };
enum stop_kind { PAUSED, FINISHED, FAULT };

struct page {
    struct session *session;
    struct monitor *monitor;
    struct debugger *debugger; // the monitor's
    struct outcome job;        // of a sequential program, which runs under Encore
    double speed;

    enum activity activity;
    struct motion motion; // the last that was begun
    enum stop_kind stop_kind;
    struct buffer stop_text;

    // Since the last frame.
    struct buffer console;
    struct buffer printer;
    struct buffer monitor_text;
    struct buffer notices; // each ends with a NUL
};

extern struct page page;

struct session_client page_client(void);

// Takes a session that has been started, in place of the old one. The machine is left stopped.
void page_adopt(struct session *session);

// Stops the machine for a change that cannot be made while it moves. If it ran freely, and only
// then, page_resume lets it go on.
bool page_hold(void);
void page_resume(bool was_running);

void page_stop(enum stop_kind kind, const char *text);

const char *state_name(enum process_state state);
void changes_note(void *context); // a schedule listener
void changes_begin(void);
void changes_restart(void); // after a jump in time
void changes_allow_more(void);
void changes_reply(void);

void media_keep_disk(struct session *session);
void media_carry_over(struct session *session); // the page's reel, and the unread cards
void media_reply(void);

// Compiles the first text that was added. Free the result either way.
bool program_compile(struct pascal_result *result);
const char *program_name(void);

// A run by the schedule that a search has just found ends with the search's words. "" is no
// schedule.
void search_follow(const char *schedule);
bool search_explain_end(enum session_stop end, struct buffer *text);

// How many milliseconds to wait, as page_advance.
int decks_advance(void);
void decks_end_replay(void);
bool decks_release(struct session *session); // false if it is no deck's
