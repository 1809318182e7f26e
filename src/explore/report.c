// A result as text.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "explore/explore.h"

enum { GAP = 2, NARROWEST_COLUMN = 6, EFFECT_INDENT = 2 };

// Of a long turn, and of a long table, only the ends are shown.
enum { TURN_END_ROWS = 3, TABLE_END_ROWS = 40 };

struct layout {
    const struct explore_result *result;
    struct buffer *text;
    bool *is_hidden;        // by row
    size_t margin;          // for the places
    size_t start[CHOICES];  // of each process's column
    size_t widths[CHOICES]; // 0 if it has none
};

static size_t larger(size_t one, size_t other)
{
    return one > other ? one : other;
}

// The main file's name is left out, since most rows are in it.
static const char *short_place(const struct explore_result *result, const struct explore_row *row)
{
    const char *place = buffer_string(&row->place);
    const char *main_file = buffer_string(&result->file_name);
    size_t length = strlen(main_file);
    return strncmp(place, main_file, length) == 0 && place[length] == ':' ? place + length + 1
                                                                          : place;
}

static bool is_in_same_turn(const struct explore_result *result, size_t row, size_t distance)
{
    for (size_t i = 0; i <= 2 * distance; i++) {
        if (row + i < distance || row + i - distance >= result->row_count ||
            result->rows[row + i - distance].process != result->rows[row].process) {
            return false;
        }
    }
    return true;
}

static void choose_rows(struct layout *layout)
{
    enum { FEWEST_HIDDEN = 4 }; // hiding fewer would save nothing
    const struct explore_result *result = layout->result;
    size_t shown = result->row_count;
    for (size_t first = 0, end = 0; first < result->row_count; first = end + 1) {
        for (end = first; is_in_same_turn(result, end, TURN_END_ROWS); end++) {
        }
        for (size_t i = first; end - first >= FEWEST_HIDDEN && i < end; i++, shown--) {
            layout->is_hidden[i] = true;
        }
    }
    for (size_t i = 0, seen = 0; shown > 3 * TABLE_END_ROWS && i < result->row_count; i++) {
        seen += !layout->is_hidden[i];
        layout->is_hidden[i] |= seen > TABLE_END_ROWS && seen + TABLE_END_ROWS <= shown;
    }
}

static void measure(struct layout *layout, const struct explore_row *row)
{
    size_t *width = &layout->widths[row->process];
    layout->margin = larger(layout->margin, strlen(short_place(layout->result, row)));
    *width = larger(*width, strlen(layout->result->schedule.names[row->process]));
    *width = larger(*width, row->action.length);
    for (const char *line = buffer_string(&row->effects); *line; line += strcspn(line, "\n") + 1) {
        *width = larger(*width, EFFECT_INDENT + strcspn(line, "\n"));
    }
}

// Returns the table's width, when no column pushes the next further than `widest`.
static size_t place_columns(struct layout *layout, size_t widest)
{
    size_t start = layout->margin + GAP;
    size_t end = 0;
    for (unsigned i = 1; i <= CHOICES; i++) {
        unsigned process = i % CHOICES; // the clock comes last
        size_t name = strlen(layout->result->schedule.names[process]);
        if (layout->widths[process]) {
            layout->start[process] = start;
            end = larger(end, start + layout->widths[process]);
            start += larger(name, (size_t)earlier(layout->widths[process], widest)) + GAP;
        }
    }
    return end;
}

// A row has one cell, so a long one may run on under the columns to its right.
static void lay_out(struct layout *layout, size_t width)
{
    layout->margin = strlen("line");
    for (size_t i = 0; i < layout->result->row_count; i++) {
        if (!layout->is_hidden[i]) {
            measure(layout, &layout->result->rows[i]);
        }
    }
    size_t widest = width;
    while (place_columns(layout, widest) > width && widest > NARROWEST_COLUMN) {
        widest--;
    }
}

static void append_heading(const struct layout *layout)
{
    struct buffer *text = layout->text;
    size_t begin = text->length;
    buffer_printf(text, "%*s", (int)layout->margin, "line");
    for (unsigned i = 1; i <= CHOICES; i++) {
        unsigned process = i % CHOICES;
        if (layout->widths[process]) {
            buffer_printf(text, "%*s%s", (int)(layout->start[process] - (text->length - begin)), "",
                          layout->result->schedule.names[process]);
        }
    }
    buffer_append_byte(text, '\n');
}

static void append_row(const struct layout *layout, const struct explore_row *row)
{
    int start = (int)layout->start[row->process];
    struct buffer line = {0};
    buffer_printf(layout->text, "%*s%*s%s\n", (int)layout->margin, short_place(layout->result, row),
                  start - (int)layout->margin, "", buffer_string(&row->action));
    for (const char *rest = buffer_string(&row->effects); take_line(&rest, &line);) {
        buffer_printf(layout->text, "%*s%s\n", start + EFFECT_INDENT, "", buffer_string(&line));
    }
    buffer_free(&line);
}

static void append_table(const struct explore_result *result, size_t width, struct buffer *text)
{
    struct layout layout = {result, text, allocate(result->row_count * sizeof(bool)), 0, {0}, {0}};
    choose_rows(&layout);
    lay_out(&layout, width);
    append_heading(&layout);
    if (result->steps_without_rows) {
        buffer_printf(text, "%*s  (", (int)layout.margin, "...");
        append_count(result->steps_without_rows, "step", text);
        buffer_append_string(text, ")\n");
    }
    size_t hidden = 0;
    for (size_t i = 0; i < result->row_count; i++) {
        if (layout.is_hidden[i]) {
            hidden++;
            continue;
        }
        if (hidden) {
            size_t start = layout.start[result->rows[i].process];
            buffer_printf(text, "%*s%*s(", (int)layout.margin, "...", (int)(start - layout.margin),
                          "");
            append_count(hidden, "more row", text);
            buffer_append_string(text, ")\n");
        }
        hidden = 0;
        append_row(&layout, &result->rows[i]);
    }
    free(layout.is_hidden);
}

void append_count(uint64_t count, const char *noun, struct buffer *text)
{
    uint64_t unit = 1;
    while (count / unit >= 1000) {
        unit *= 1000;
    }
    buffer_printf(text, "%u", (unsigned)(count / unit));
    while ((unit /= 1000) > 0) {
        buffer_printf(text, ",%03u", (unsigned)(count / unit % 1000));
    }
    bool hisses = *noun && noun[strlen(noun) - 1] == 'h';
    buffer_printf(text, "%s%s%s", *noun ? " " : "", noun,
                  count == 1 || !*noun ? ""
                  : hisses             ? "es"
                                       : "s");
}

static void append_lines(const char *prefix, const struct buffer *lines, struct buffer *text)
{
    for (size_t i = 0; i < lines->length; i++) {
        uint8_t character = lines->data[i];
        buffer_append_string(text, i == 0 || lines->data[i - 1] == '\n' ? prefix : "");
        buffer_printf(text,
                      character == '\n' || (character >= ' ' && character != 127) ? "%c" : "(:%d:)",
                      character);
    }
    buffer_append_string(text, lines->length && lines->data[lines->length - 1] != '\n' ? "\n" : "");
}

static void append_turns(const struct schedule *schedule, struct buffer *text)
{
    enum { MOST_TURNS = 40 };
    buffer_append_string(text, "  steps:");
    for (size_t i = 0; i < schedule->turns.count && i < MOST_TURNS; i++) {
        struct turn turn = schedule->turns.items[i];
        buffer_printf(text, "%s %s %u", i ? "," : "", schedule->names[turn.choice], turn.steps);
    }
    buffer_append_string(text, schedule->turns.count == 0           ? " none\n"
                               : schedule->turns.count > MOST_TURNS ? ", ...\n"
                                                                    : "\n");
}

static void append_output(const struct explore_output *output, size_t number, struct buffer *text)
{
    static const char *const endings[] = {[FAULT_NONE] = "",
                                          [FAULT_ERROR] = ", and then a run-time error",
                                          [FAULT_DEADLOCK] = ", and then a deadlock",
                                          [FAULT_LOST_PROCESS] = ", and then a lost process",
                                          [FAULT_TWO_IN_MONITOR] = ", and then two in one monitor",
                                          [FAULT_INVARIANT] = ", and then a broken invariant",
                                          [FAULT_ENDLESS] = ", and then an endless loop"};
    buffer_printf(text, "Output %zu%s%s\n", number,
                  output->console.length + output->printer.length ? "" : " is empty",
                  output->goes_on ? ", and the program never ends" : endings[output->fault]);
    append_lines("  | ", &output->console, text);
    append_lines("  printer | ", &output->printer, text);
    append_turns(&output->schedule, text);
    buffer_append_byte(text, '\n');
}

void explore_report(const struct explore_result *result, unsigned width, struct buffer *text)
{
    for (size_t i = 0; i < result->output_count; i++) {
        append_output(&result->outputs[i], i + 1, text);
    }
    if (result->row_count) {
        append_table(result, width, text);
        buffer_append_byte(text, '\n');
    }
    buffer_printf(text, "%s\n%s", buffer_string(&result->summary), buffer_string(&result->details));
    if (result->extent.length) {
        buffer_printf(text, "%s\n", buffer_string(&result->extent));
    }
    if (result->assumptions.length) {
        buffer_append_string(text, "Assumed:\n");
        append_lines("  - ", &result->assumptions, text);
    }
}
