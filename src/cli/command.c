#include "cli/command.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static void print_notice(const char *format, va_list arguments) PRINTF_LIKE(1, 0);

static void print_notice(const char *format, va_list arguments)
{
    fflush(stdout);
    fputs("ti980: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void notice(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_notice(format, arguments);
    va_end(arguments);
}

int report(enum exit_status status, const struct error *error)
{
    notice("%s", error->message);
    return (int)status;
}

static void print_usage(const struct command *command, FILE *out)
{
    const char *lead = "usage:";
    for (const char *form = command->usage;; form++, lead = "      ") {
        int length = (int)strcspn(form, "\n");
        fprintf(out, "%s ti980 %s %.*s\n", lead, command->name, length, form);
        form += length;
        if (!*form) {
            return;
        }
    }
}

int usage_error(const struct command *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_notice(format, arguments);
    va_end(arguments);
    print_usage(command, stderr);
    fprintf(stderr, "`ti980 %s --help` says more.\n", command->name);
    return EXIT_USAGE;
}

const struct option *command_option(const struct command *command, size_t index)
{
    const struct option *lists[] = {command->options, command->shared_options};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const struct option *option = lists[i]; option && option->name; option++) {
            if (index-- == 0) {
                return option;
            }
        }
    }
    return NULL;
}

void command_print_help(const struct command *command, FILE *out)
{
    print_usage(command, out);
    fprintf(out, "\n%s.\n", command->summary);
    if (command->details) {
        fprintf(out, "\n%s\n", command->details);
    }
    const struct option *option;
    for (size_t i = 0; (option = command_option(command, i)); i++) {
        char letter[8] = "";
        char form[64];
        if (option->letter) {
            snprintf(letter, sizeof letter, "-%c, ", option->letter);
        }
        snprintf(form, sizeof form, "%s--%s %s", letter, option->name,
                 option->value ? option->value : "");
        fprintf(out, "%s  %-22s %s\n", i == 0 ? "\nOptions:\n" : "", form, option->help);
    }
}

const char *option_value_at(const struct arguments *arguments, const char *name, size_t index)
{
    for (size_t i = 0; i < arguments->given_count; i++) {
        if (strcmp(arguments->given[i].option->name, name) == 0 && index-- == 0) {
            return arguments->given[i].value;
        }
    }
    return NULL;
}

const char *option_value(const struct arguments *arguments, const char *name)
{
    for (size_t i = arguments->given_count; i > 0; i--) {
        if (strcmp(arguments->given[i - 1].option->name, name) == 0) {
            return arguments->given[i - 1].value;
        }
    }
    return NULL;
}

static void add_option(struct arguments *arguments, const struct option *option, const char *value)
{
    const char *earlier = option_value(arguments, option->name);
    if (earlier && option->value && strcmp(earlier, value) != 0 && !strstr(option->value, "...")) {
        notice("--%s is given twice; %s is used, and %s is not", option->name, value, earlier);
    }
    *APPEND(arguments->given, arguments->given_count) = (struct given_option){option, value};
}

// Whether `word` is this option; `attached` gets the value of --name=value or -xvalue.
static bool names_option(const char *word, const struct option *option, const char **attached)
{
    if (word[1] != '-') {
        *attached = word[2] ? word + 2 : NULL;
        return word[1] == option->letter;
    }
    size_t length = strcspn(word + 2, "=");
    *attached = word[2 + length] ? word + 3 + length : NULL;
    return length == strlen(option->name) && strncmp(word + 2, option->name, length) == 0;
}

// Takes the option at `**words`, and its value from the next word if need be.
static bool take_option(struct arguments *arguments, char ***words, struct error *error)
{
    const char *word = **words;
    const struct option *option;
    for (size_t i = 0; (option = command_option(arguments->command, i)); i++) {
        const char *value;
        if (!names_option(word, option, &value)) {
            continue;
        }
        if (!option->value) {
            add_option(arguments, option, "");
            return !value || FAIL(error, "--%s takes no value", option->name);
        }
        value = value ? value : *++*words;
        if (!value || !*value) {
            return FAIL(error, "--%s needs a value: %s", option->name, option->value);
        }
        add_option(arguments, option, value);
        return true;
    }
    return FAIL(error, "unknown option %s", word);
}

static int parse_and_run(struct arguments *arguments, int argc, char **argv)
{
    const struct command *command = arguments->command;
    bool options_ended = false;
    for (char **word = argv; word < argv + argc; word++) {
        const char *text = *word;
        struct error error;
        if (options_ended || text[0] != '-' || !text[1] || (text[1] >= '0' && text[1] <= '9')) {
            arguments->operands[arguments->operand_count++] = *word;
        } else if (strcmp(text, "--") == 0) {
            options_ended = true;
        } else if (strcmp(text, "--help") == 0 || strcmp(text, "-h") == 0) {
            command_print_help(command, stdout);
            return EXIT_OK;
        } else if (!take_option(arguments, &word, &error)) {
            return usage_error(command, "%s", error.message);
        }
    }
    if (arguments->operand_count < command->least_operands) {
        return usage_error(command, "too few arguments");
    }
    if (command->most_operands >= 0 && arguments->operand_count > command->most_operands) {
        return usage_error(command, "unexpected argument %s",
                           arguments->operands[command->most_operands]);
    }
    return command->run(arguments);
}

int command_main(const struct command *command, int argc, char **argv)
{
    struct arguments arguments = {.command = command, .operands = argv};
    int status = parse_and_run(&arguments, argc, argv);
    free(arguments.given);
    return status;
}
