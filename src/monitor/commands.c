#include "monitor/commands.h"

#include <string.h>

#include "monitor/output.h"
#include "monitor/words.h"

#define CONDITIONS                                                                                 \
    "`process N` stops only while that process runs, and `if` only while the expression is\n"      \
    "true; `help print` describes expressions."

static command_action do_help;

// clang-format off
const struct monitor_command monitor_commands[] = {
    {"continue", "[for SECONDS]", "Run until something stops the machine", do_continue, "c",
     REPEATS_WHOLE, .keywords = "for", .group = "Running",
     .details = "SECONDS are emulated ones. In the past, the machine replays what it did, without\n"
                "output, and then goes on."},
    {"run", "", "Start again from the beginning, and continue", do_run, "r", .is_later = true,
     .details = "It is `reset` and `continue`. Breakpoints stay, and so does what the disks hold."},
    {"level", "[pascal|virtual|ti]", "Choose what step, next, back and list go by", do_level,
     .keywords = "pascal virtual ti", .is_later = true,
     .details = "At a terminal, with a program of yours, it starts at pascal. A script starts with none\n"
                "set: step, back and list are then at ti, and next at the level of the last stop."},
    {"step", "[N]", "Run N steps, at the level", do_step, "s", REPEATS_WHOLE,
     .details = "At pascal it goes into calls, but from your own lines not into the library or Encore.\n"
                "At ti, an interrupt counts as one."},
    {"vstep", "[N]", "Run to the start of the Nth virtual instruction from here", do_vstep, "v",
     REPEATS_WHOLE, .details = "It follows the CPU, from process to process."},
    {"line", "[N]", "Run to the Nth Pascal line from here, in this process", do_line, NULL,
     REPEATS_WHOLE, .details = "It goes into calls. Other processes run meanwhile."},
    {"next", "[pascal|virtual|ti] [N]", "Take N steps, over calls", do_next, "n", REPEATS_WHOLE,
     .keywords = "pascal virtual ti",
     .details = "If no level is given or set, it is that of the last step or breakpoint."},
    {"finish", "[pascal|virtual|ti]", "Run until this routine returns", do_finish, NULL,
     REPEATS_WHOLE, .keywords = "pascal virtual ti",
     .details = "At the TI level that is a subroutine of the kernel, or the interpreter's routine for\n"
                "one instruction; at the others, the Pascal routine of the chosen frame."},
    {"until", "[PLACE]", "Run to a later line, out of a loop; or to that line or routine", do_until,
     NULL, REPEATS_WHOLE, TAKES_NAMES, .is_later = true,
     .details = "It also stops when this routine has returned."},
    {"where", "", "Show again where the machine is", .action = do_where},
    {"reset", "", "Press the reset switch, and load the firmware again", .action = do_reset},
    {"quit", "", "Leave ti980", do_quit, .short_name = "q"},

    {"back", "[N]", "Go back N steps, at the level", do_back, NULL, REPEATS_WHOLE,
     .group = "Backwards", .details = "At pascal it stays with this process. It passes breakpoints."},
    {"vback", "[N]", "Go back to the start of the Nth virtual instruction before here", do_vback,
     .repetition = REPEATS_WHOLE},
    {"reverse-continue", "", "Go back to the last breakpoint or watched write", do_reverse_continue,
     "rc", REPEATS_WHOLE, .details = "A watch stops before the instruction that writes."},
    {"reverse-step", "[N]", "Go back N steps, into calls", do_reverse_step, "rs", REPEATS_WHOLE,
     .is_later = true, .details = "It is `back`; but if no level is set, it is that of the last stop."},
    {"reverse-next", "[pascal|virtual|ti] [N]", "Go back N steps, over calls", do_reverse_next, "rn",
     REPEATS_WHOLE, .keywords = "pascal virtual ti", .is_later = true},
    {"history", "", "Show how far back the machine can go", .action = do_history},

    {"break", "[PLACE] [process N] [if CONDITION]", "Stop at a place; alone, list the breakpoints",
     do_break, "b", .argument = TAKES_NAMES, .keywords = "line virtual kernel process if",
     .group = "Stopping",
     .details = "  break 17, break ring.pas:17    a Pascal line; system:17 and job:17 need no symbols\n"
                "  break BUFFER.SEND              a Pascal routine\n"
                "  break virtual ENTERMON         a virtual instruction; `virtual` may be left out\n"
                "  break kernel [delay]           a kernel call, or any\n"
                "  break GATE_ENTER, break *>1F0  a TI instruction\n" CONDITIONS},
    {"tbreak", "PLACE [process N] [if CONDITION]", "Stop at a place, once", do_tbreak,
     .argument = TAKES_NAMES, .keywords = "line virtual kernel process if", .is_later = true},
    {"watch", "VARIABLE|ADDRESS [WORDS] [process N] [if CONDITION]", "Stop when memory is written",
     do_watch, "w", .argument = TAKES_NAMES, .keywords = "process if",
     .details = "Every write counts, even one that changes nothing.\n" CONDITIONS},
    {"delete", "[N...]", "Remove these breakpoints and watches, or all", do_delete, .short_name = "d"},
    {"disable", "[N...]", "Turn these breakpoints and watches off, or all", do_disable, .is_later = true},
    {"enable", "[N...]", "Turn them on again", do_enable, .is_later = true},

    {"regs", "", "Show the registers", do_regs, .group = "TI 980B"},
    {"examine", "[/NF] [ADDRESS [WORDS]]", "Show words of memory", do_examine, "x", REPEATS_ONWARD,
     TAKES_NAMES,
     .details = "A number is a physical address. A label or register leads to the word that the\n"
                "program means by it. As in gdb, x/8d shows 8 words in decimal; F is x, d, u, c or i."},
    {"deposit", "REGISTER|ADDRESS VALUE...", "Change a register, or words of memory", do_deposit,
     .argument = TAKES_NAMES, .details = "Put commas between values."},
    {"disassemble", "[ADDRESS [N]]", "Show TI instructions", do_disassemble, NULL, REPEATS_ONWARD,
     .argument = TAKES_NAMES},
    {"list", "[ADDRESS|pascal [PLACE]]", "Show a program's source, or the firmware's", do_list, "l",
     REPEATS_ONWARD, TAKES_NAMES, "pascal",
     .details = "Alone, it shows the code of the level. PLACE is a line or a routine, as for `break`;\n"
                "`pascal` may then be left out."},
    {"devices", "", "Show what each device holds and does", .action = do_devices},

    {"ps", "", "Show the processes, and what each waits for", do_ps, .group = "Pascal"},
    {"queues", "", "Show who waits in each queue", .action = do_queues},
    {"gates", "", "Show each monitor's gate: who is inside, and who waits", .action = do_gates},
    {"process", "[N]", "Choose the process to look at, until the machine moves", .action = do_process},
    {"thread", "[N]", "The same, by gdb's name", do_process, .is_later = true},
    {"backtrace", "[N]", "Show the process's calls, innermost first", do_backtrace, .short_name = "bt"},
    {"frame", "[N]", "Choose one of those calls to look at", do_frame, .short_name = "f"},
    {"up", "", "Choose the caller's frame", do_up, .repetition = REPEATS_WHOLE},
    {"down", "", "Choose the frame that this one called", do_down, .repetition = REPEATS_WHOLE},
    {"print", "[EXPRESSION]", "Show a value; alone, the routine's variables", do_print, "p",
     .argument = TAKES_NAMES,
     .details = "  12  >1F  0x1F  'A'  true  nil      constants\n"
                "  A E X M S L B P ST  $X             registers; $ overrides a variable's name\n"
                "  GATE_ENTER+2  [IDLING]             a symbol; the word at an address\n"
                "  ring.slots[head]  p@.key           Pascal variables, and declared constants\n"
                "  * / div mod  + -  &  |  = <> < <= > >=  not  and  or     from the tightest"},
    {"display", "[EXPRESSION]", "Show a value at every stop; alone, list those", do_display,
     .argument = TAKES_NAMES, .is_later = true},
    {"undisplay", "[N]", "Show that value no more, or none", do_undisplay, .is_later = true},
    {"set", "VARIABLE := VALUE", "Change a Pascal variable of a simple type", do_set,
     .argument = TAKES_NAMES},
    {"decode", "[OFFSET [N]]", "Show virtual instructions of this program", do_decode,
     .repetition = REPEATS_ONWARD},
    {"symbols", "[FILE]", "Load debug information; alone, list what is loaded", do_symbols,
     .argument = TAKES_FILE, .details = "FILE is the CODE.dbg of `ti980 compile -g`."},

    {"trace", "[ti|virtual|kernel|io... [to FILE]|off]", "Show each such event as the machine runs",
     do_trace, .argument = TAKES_FILE, .keywords = "ti virtual kernel io to off",
     .group = "Observing"},
    {"profile", "[virtual|firmware|process|line] [ROWS] [last SECONDS] | on | off",
     "Show where the emulated time has gone", do_profile,
     .keywords = "virtual firmware process line last on off",
     .details = "It replays the history, so nothing need be turned on first. `on` and `off` mark\n"
                "where it is to begin and end."},
    {"timeline", "FILE [last SECONDS] | off", "Write the run as a Chrome trace, for Perfetto",
     do_timeline, .argument = TAKES_FILE, .keywords = "last off",
     .details = "It replays the history. Without `last`, the file is brought up to date at `timeline\n"
                "off` or at the end of the run."},

    {"attach", "disk|d0|tape|cards|printer FILE", "Mount a file", do_attach, .argument = TAKES_FILE,
     .keywords = "disk d0 tape cards printer", .group = "Operating",
     .details = "Except for the printer, the history begins again."},
    {"detach", "disk|d0|tape|cards|printer", "Take a medium away", do_detach,
     .keywords = "disk d0 tape cards printer"},
    {"send", "TEXT", "Type a line, for the guest to take when it asks", do_send,
     .details = "In double quotes, TEXT may have \\n, \\a (the bell key), \\xHH, \\\\ and \\\". Return is\n"
                "added unless it ends with \\n, \\r, \\a or \\c."},
    {"expect", "TEXT [within SECONDS]", "Run until the console has typed this", do_expect,
     .details = "It fails after 3600 emulated seconds. With `within`, TEXT must be in quotes."},
    {"save", "FILE", "Write a snapshot of the machine and its media", do_save, .argument = TAKES_FILE},
    {"restore", "FILE", "Go on from a snapshot", do_restore, .argument = TAKES_FILE},
    {"write-disk", "FILE", "Write the disk, as it is now, to a new image", do_write_disk,
     .argument = TAKES_FILE},
    {"source", "FILE", "Carry out the commands in a file", do_source, .argument = TAKES_FILE},
    {"echo", "[TEXT]", "Show a line of text", .action = do_echo},
    {"info", "SUBJECT", "Show what gdb's `info` would", do_info, .is_later = true,
     .keywords = "args breakpoints display frame locals program registers stack threads watchpoints",
     .details = "SUBJECT is args, breakpoints, display, frame, locals, program, registers, stack,\n"
                "threads or watchpoints."},
    {"help", "[COMMAND]", "List the commands, or describe one", do_help, "h",
     .argument = TAKES_COMMAND},
    {0},
};
// clang-format on

static bool is_spelt(const char *spelling, const char *name, size_t length)
{
    return spelling && strlen(spelling) == length && ascii_ncasecmp(spelling, name, length) == 0;
}

const struct monitor_command *monitor_find_command(const char *name, size_t length,
                                                   struct error *error)
{
    const struct monitor_command *found[2] = {NULL}; // by is_later
    unsigned counts[2] = {0};
    struct buffer candidates = {0};
    for (const struct monitor_command *command = monitor_commands; command->name; command++) {
        if (is_spelt(command->name, name, length) || is_spelt(command->short_name, name, length)) {
            buffer_free(&candidates);
            return command;
        }
        if (length > 0 && ascii_ncasecmp(command->name, name, length) == 0) {
            buffer_printf(&candidates, "%s%s", candidates.length ? ", " : "", command->name);
            found[command->is_later] = command;
            counts[command->is_later]++;
        }
    }
    bool is_later = counts[false] == 0;
    const char *nearest = gdb_nearest(name, length);
    int shown = (int)earlier(length ? length : strlen(name), 40);
    if (counts[is_later] > 1) {
        error_format(error, "\"%.*s\" could be %s", shown, name, buffer_string(&candidates));
    } else if (counts[is_later] == 0 && nearest) {
        error_format(error, "there is no command \"%.*s\"; the nearest to gdb's is %s", shown, name,
                     nearest);
    } else if (counts[is_later] == 0) {
        error_format(error, "there is no command \"%.*s\"; `help` lists them", shown, name);
    }
    buffer_free(&candidates);
    return counts[is_later] == 1 ? found[is_later] : NULL;
}

static void list_commands(struct monitor *monitor)
{
    for (const struct monitor_command *command = monitor_commands; command->name; command++) {
        if (command->group) {
            say(monitor, STRONG "%s", command->group);
        }
        say(monitor, "  " IN_VIRTUAL "%-17s" FAINT "%-3s" PLAIN "%s", command->name,
            command->short_name ? command->short_name : "", command->summary);
    }
    say(monitor,
        "Any unique prefix will do, and an empty line repeats a step. `help COMMAND` has more.");
}

static bool do_help(struct monitor *monitor, const char *text)
{
    if (!*text) {
        list_commands(monitor);
        return true;
    }
    const struct monitor_command *command =
        monitor_find_command(text, word_length(text), &monitor->error);
    text += word_length(text);
    skip_blanks(&text);
    if (!command || !take_end(text, &monitor->error)) {
        return false;
    }
    say(monitor, STRONG "%s" PLAIN " %s", command->name, command->usage);
    say(monitor, "%s.", command->summary);
    if (command->details) {
        say(monitor, "%s", command->details);
    }
    return true;
}
