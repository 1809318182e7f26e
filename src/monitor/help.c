#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/words.h"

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

bool do_help(struct monitor *monitor, const char *text)
{
    if (!*text) {
        list_commands(monitor);
        return true;
    }
    const struct monitor_command *command =
        monitor_find_command(text, word_length(text), &monitor->error);
    text += word_length(text);
    skip_blanks(&text);
    if (!command || !take_end(monitor, text)) {
        return false;
    }
    say(monitor, STRONG "%s" PLAIN " %s", command->name, command->usage);
    say(monitor, "%s.", command->summary);
    if (command->details) {
        say(monitor, "%s", command->details);
    }
    return true;
}
