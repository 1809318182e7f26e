// For those who come from gdb: `info`, and our nearest to each of its other commands.
#include "monitor/commands.h"
#include "monitor/words.h"

// clang-format off
static const struct {
    const char *words; // with a blank before and after each
    const char *nearest;
} gdb_words[] = {
    {" stepi si ", "`step` after `level ti`, or `vstep` for a virtual instruction"},
    {" nexti ni ", "`next ti`"},
    {" reverse-stepi rsi ", "`back` after `level ti`, or `vback` for a virtual instruction"},
    {" reverse-nexti rni ", "`reverse-next ti`"},
    {" reverse-finish ", "`up`, and then `reverse-next`"},
    {" start starti ", "`reset`, and then `line` or `step`"},
    {" advance ", "`until PLACE`, or `tbreak PLACE` and `continue`"},
    {" fg ", "`continue`"},
    {" kill k ", "`reset`, or `quit`"},
    {" exit disconnect ", "`quit`"},
    {" interrupt ", "Ctrl-C"},
    {" condition cond ignore ", "`break PLACE if CONDITION`"},
    {" clear cl ", "`delete N`; `break` lists the numbers"},
    {" hbreak rbreak break-range ", "`break`"},
    {" thbreak ", "`tbreak`"},
    {" rwatch awatch ", "`watch`, which sees writes only"},
    {" catch tcatch handle signal queue-signal ", "`break kernel CALL`"},
    {" commands dprintf ", "`display EXPRESSION`, which is shown at every stop"},
    {" call output printf inspect ptype whatis explore compile expression ", "`print`"},
    {" jump j return ret ", "`deposit P ADDRESS`, or `back`"},
    {" select-frame faas ", "`frame`"},
    {" inferior task taas tfaas add-inferior clone-inferior remove-inferiors ", "`process`"},
    {" record rec target bookmark goto-bookmark ", "`history`: every run is recorded"},
    {" checkpoint generate-core-file gcore ", "`save FILE`"},
    {" restart core-file core ", "`restore FILE`"},
    {" dump append ", "`save FILE` or `write-disk FILE`"},
    {" file symbol-file add-symbol-file remove-symbol-file exec-file load sharedlibrary ", "`symbols FILE`"},
    {" directory dir search forward-search reverse-search fo edit ", "`list`; the source comes with the debug information"},
    {" layout tui focus refresh winheight tabset update ", "`list`, `where` or `display`"},
    {" find mem ", "`examine`"},
    {" skip ", "`level pascal`, at which `step` passes over the library"},
    {" tstart tstop tstatus tfind tdump tsave ftrace strace actions collect passcount ", "`trace`"},
    {" define document alias python py pi guile while if end ", "`source FILE`"},
    {" show maintenance maint mt macro ", "`info`"},
    {" apropos complete ", "`help`"},
    {" shell make pipe cd pwd ", "Ctrl-Z, which leads to your shell"},
};
// clang-format on

const char *gdb_nearest(const char *word, size_t length)
{
    char wanted[32] = " ";
    for (size_t i = 0; i < length && length + 2 < sizeof wanted; i++) {
        wanted[i + 1] = (char)ascii_lower((unsigned char)word[i]);
        wanted[i + 2] = ' ';
    }
    for (size_t i = 0; wanted[1] && i < COUNT_OF(gdb_words); i++) {
        if (strstr(gdb_words[i].words, wanted)) {
            return gdb_words[i].nearest;
        }
    }
    return NULL;
}

static bool show_arguments(struct monitor *monitor, const char *text)
{
    (void)text;
    return show_variables(monitor, true);
}

bool do_info(struct monitor *monitor, const char *text)
{
    static const char *const names[] = {"args",    "breakpoints", "display",   "frame",
                                        "locals",  "program",     "registers", "stack",
                                        "threads", "watchpoints"};
    static command_action *const actions[COUNT_OF(names)] = {
        show_arguments, do_break, do_display,   do_frame, do_print,
        do_where,       do_regs,  do_backtrace, do_ps,    do_break};
    size_t choice;
    return take_choice(&text, names, COUNT_OF(names), "a subject", &choice, &monitor->error) &&
           take_end(text, &monitor->error) && actions[choice](monitor, text);
}
