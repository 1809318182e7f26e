// Where the machine is: a row for each level that applies.
#pragma once

#include "monitor/state.h"

void where_show(struct monitor *monitor);
void where_show_frame(struct monitor *monitor, const struct frame *frame);
void where_append_source(const struct debug_info *info, unsigned line, struct buffer *text);

// Appends one of an object's source files, or refuses.
bool source_of_object(struct monitor *monitor, const struct object *object, unsigned file,
                      struct buffer *text);

// A line of such a text, with its length; NULL if there is none.
const char *source_line(const struct buffer *text, int line, int *length);
