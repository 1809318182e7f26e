// The monitor's commands. One table drives dispatch, help, completion and the check of the manual.
#pragma once

#include "monitor/state.h"

// `text` is what follows the command's name. A refusal leaves its message in the monitor's error.
typedef bool command_action(struct monitor *monitor, const char *text);

struct monitor_command {
    const char *name;
    const char *usage;
    const char *summary;
    command_action *action;
    const char *short_name; // or NULL
    enum { REPEATS_NOT, REPEATS_WHOLE, REPEATS_ONWARD } repetition;
    enum { TAKES_NOTHING, TAKES_NAMES, TAKES_FILE, TAKES_COMMAND } argument;
    const char *keywords; // to complete, with blanks between them; or NULL
    const char *details;  // or NULL
    const char *group;    // set on the first command of each
    bool is_later; // it came after release 0.1, and so takes no abbreviation from those in it
};

extern const struct monitor_command monitor_commands[]; // ends with a zeroed entry

// By name, short name or unique prefix; NULL, with an error, if there is no such one.
const struct monitor_command *monitor_find_command(const char *name, size_t length,
                                                   struct error *error);

// clang-format off
command_action
    do_continue, do_run, do_step, do_next, do_finish, do_until, do_vstep, // run_commands.c
    do_line, do_level, do_reset, do_back, do_vback, do_reverse_step,
    do_reverse_next, do_reverse_continue, do_history,
    do_break, do_tbreak, do_watch, do_delete, do_disable, do_enable,      // break_commands.c
    do_where,                                                             // where.c
    do_regs, do_examine, do_disassemble, do_devices,                      // inspect_ti.c
    do_deposit, do_set,                                                   // change.c
    do_ps, do_queues, do_gates, do_process,                               // inspect_kernel.c
    do_backtrace, do_frame, do_up, do_down, do_print, do_decode,          // inspect_pascal.c
    do_display, do_undisplay,                                             // displays.c
    do_list, do_trace, do_profile, do_timeline,                           // a file each
    do_send, do_expect, do_echo,                                          // dialogue.c
    do_attach, do_detach, do_write_disk, do_save, do_restore, do_symbols, // files.c
    do_source, do_quit,                                                   // scripts.c
    do_info;                                                              // gdb.c
// clang-format on

// Parts of commands that other commands use.
bool show_variables(struct monitor *monitor, bool only_arguments);
bool show_expression(struct monitor *monitor, const char *prefix, struct expression *expression,
                     bool as_number);
void show_displays(struct monitor *monitor);              // those that have a value here
const char *gdb_nearest(const char *word, size_t length); // NULL if gdb has no such command
