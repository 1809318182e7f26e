// The arguments that need the monitor: values, places and files. Each refuses with a message.
#pragma once

#include "monitor/state.h"
#include "monitor/words.h"

// An expression, evaluated in the selected frame.
bool take_expression(struct monitor *monitor, enum name_order order, const char **text,
                     struct value *value);
bool take_number(struct monitor *monitor, enum name_order order, const char **text,
                 int32_t *number);
bool take_address(struct monitor *monitor, const char **text, uint16_t *physical);

// 17, ring.pas:17, job:17 or BUFFER.SEND. Other text leaves `*found` false, and is no failure.
bool take_place(struct monitor *monitor, const char **text, struct place *place, bool *found);

// A word, or quoted. A leading ~/ is the home folder.
bool take_path(struct monitor *monitor, const char **text, struct buffer *path);

bool is_label(const struct target *target, const char *text); // its first word
