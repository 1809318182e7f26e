#include "cli/command.h"

#include "config.h"

#define DECLARE(name) extern const struct command command_##name;
#define ADDRESS(name) &command_##name,
COMMAND_LIST(DECLARE)

const struct command *const all_commands[] = {COMMAND_LIST(ADDRESS) NULL};
