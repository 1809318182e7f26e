// A subcommand: src/cli/command_NAME.c defines `const struct command command_NAME`. Its
// description drives parsing, `--help` and usage errors.
#pragma once

#include <stddef.h>
#include <stdio.h>

#include "base/error.h"

enum exit_status {
    EXIT_OK,
    EXIT_GUEST_FAILED, // the guest or its input failed
    EXIT_USAGE,        // wrong usage or an unusable file
    EXIT_TIME_UP,      // --max-time
};

struct option {
    const char *name;  // "output" for --output
    char letter;       // 'o' for -o, or 0
    const char *value; // "FILE"; "FILE..." if it adds up when repeated; NULL for a flag
    const char *help;
};

struct given_option {
    const struct option *option;
    const char *value;
};

struct arguments {
    const struct command *command;
    char **operands; // what is left when the options are taken out
    int operand_count;
    struct given_option *given; // in order
    size_t given_count;
};

struct command {
    const char *name;
    const char *usage;   // what follows the name; a line for each form
    const char *summary; // one line
    const char *details; // for --help, or NULL
    int least_operands;
    int most_operands;                   // or -1 for any number
    const struct option *options;        // ends with a zeroed entry; or NULL
    const struct option *shared_options; // likewise
    int (*run)(const struct arguments *arguments);
};

extern const struct command *const all_commands[]; // ends with NULL

// An option's last value, "" for a flag that was given, or NULL.
const char *option_value(const struct arguments *arguments, const char *name);

// Each of its values in turn; NULL past the last.
const char *option_value_at(const struct arguments *arguments, const char *name, size_t index);

// The command's own options and then the shared ones; NULL past the last.
const struct option *command_option(const struct command *command, size_t index);

int command_main(const struct command *command, int argc, char **argv);
void command_print_help(const struct command *command, FILE *out);

// All three write "ti980: ..." on standard error.
void notice(const char *format, ...) PRINTF_LIKE(1, 2);
int report(enum exit_status status, const struct error *error); // returns `status`
int usage_error(const struct command *command, const char *format, ...) PRINTF_LIKE(2, 3);
