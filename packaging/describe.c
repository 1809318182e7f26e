// tool_describe TEMPLATE OUTPUT: fills in the man page or the bash completion from the commands'
// own descriptions, so that neither can fall behind.
#include <string.h>

#include "base/file.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/running.h"
#include "config.h"

static void append_roff(struct buffer *out, const char *text, size_t length)
{
    buffer_append_string(out, "\\&");
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '-' || text[i] == '\\') {
            buffer_append_string(out, text[i] == '-' ? "\\-" : "\\e");
        } else if (text[i] != '`') {
            buffer_append_byte(out, (uint8_t)text[i]);
        }
    }
}

static void append_roff_lines(struct buffer *out, const char *lead, const char *text)
{
    do {
        size_t length = strcspn(text, "\n");
        buffer_append_string(out, lead);
        append_roff(out, text, length);
        buffer_append_byte(out, '\n');
        text += length;
    } while (*text++);
}

static void describe_options(struct buffer *out, const struct option *option)
{
    for (; option && option->name; option++) {
        buffer_append_string(out, ".TP\n\\fB");
        if (option->letter) {
            buffer_printf(out, "\\-%c, ", option->letter);
        }
        buffer_append_string(out, "\\-\\-");
        append_roff(out, option->name, strlen(option->name));
        buffer_printf(out, "\\fR \\fI%s\\fR\n", option->value ? option->value : "");
        append_roff_lines(out, "", option->help);
    }
}

static void describe_command(struct buffer *out, const struct command *command)
{
    char lead[64];
    snprintf(lead, sizeof lead, "\\fBti980 %s\\fR ", command->name);
    buffer_printf(out, ".SS %s\n.nf\n", command->name);
    append_roff_lines(out, lead, command->usage);
    buffer_append_string(out, ".fi\n.PP\n");
    append_roff(out, command->summary, strlen(command->summary));
    buffer_append_string(out,
                         command->shared_options ? ". It takes the MACHINE OPTIONS.\n" : ".\n");
    if (command->details) {
        bool is_table = strstr(command->details, "  ") != NULL;
        buffer_append_string(out, is_table ? ".PP\n.nf\n" : ".PP\n");
        append_roff_lines(out, "", command->details);
        buffer_append_string(out, is_table ? ".fi\n" : "");
    }
    describe_options(out, command->options);
}

static void list_options(struct buffer *out, const struct command *command)
{
    const struct option *option;
    buffer_printf(out, "    [%s]='--help", command->name);
    for (size_t i = 0; (option = command_option(command, i)); i++) {
        buffer_printf(out, " --%s", option->name);
    }
    buffer_append_string(out, "'\n");
}

static void fill_in(struct buffer *out, const char *line, size_t length)
{
    if (strncmp(line, "@TITLE@", length) == 0) {
        buffer_append_string(out, ".TH TI980 1 \"\" \"ti980 " TI980_VERSION "\"\n");
    } else if (strncmp(line, "@MACHINE_OPTIONS@", length) == 0) {
        describe_options(out, machine_options);
    } else {
        bool for_bash = strncmp(line, "@OPTIONS_BY_COMMAND@", length) == 0;
        for (const struct command *const *command = all_commands; *command; command++) {
            (for_bash ? list_options : describe_command)(out, *command);
        }
    }
}

int main(int argc, char **argv)
{
    struct buffer template = {0};
    struct buffer out = {0};
    struct error error;
    bool ok = (argc == 3 || FAIL(&error, "usage: tool_describe TEMPLATE OUTPUT")) &&
              text_read_file(argv[1], 0, &template, &error);
    for (const char *line = buffer_string(&template); ok && *line; line = strchr(line, '\n') + 1) {
        size_t length = strcspn(line, "\n");
        if (*line == '@') {
            fill_in(&out, line, length);
        } else {
            buffer_append(&out, line, length + 1);
        }
    }
    ok = ok && file_replace(argv[2], out.data, out.length, &error);
    buffer_free(&template);
    buffer_free(&out);
    return ok ? EXIT_OK : report(EXIT_USAGE, &error);
}
