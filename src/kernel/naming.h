// What to call the things in a running system. Each function appends to `text`: the program's own
// name where there is debug information, and otherwise what can be told from the code.
#pragma once

#include "kernel/frames.h"

void naming_process(struct code_map *map, unsigned process, struct buffer *text); // "3 READER"
void naming_routine(const struct frame *frame, struct buffer *text);              // "BUFFER.SEND"
void naming_line(const struct code *code, unsigned line, struct buffer *text);    // "ring.pas:12"
void naming_gate(struct code_map *map, uint16_t gate, struct buffer *text);

// A process's variable ("READERS[2]"), and its type. False, with nothing appended, if not known.
bool naming_process_variable(struct code_map *map, unsigned process, struct buffer *text);
bool naming_process_type(struct code_map *map, unsigned process, struct buffer *text);

// The monitor or class variable whose routine the frame is in; likewise.
bool naming_component(struct code_map *map, const struct frame *frame, struct buffer *text);

// Whether a second DELAY has taken the process's place in its queue, so that it never runs again.
bool naming_is_lost(const struct guest *guest, const struct process_view *view);

// The QUEUE variable that a process is delayed in, or has just named in a kernel call.
void naming_queue(struct code_map *map, const struct guest_process *process, struct buffer *text);

// "waits to enter BUFFER", for instance.
void naming_state(struct code_map *map, const struct process_view *view, struct buffer *text);

// The IO operation that a process has asked for: "disk input, sector 24".
void naming_transfer(const struct guest_process *process, struct buffer *text);

// The call that the running process is making, with its arguments.
void naming_kernel_call(struct code_map *map, struct buffer *text);

// The process that is inside a gate, or 0.
unsigned naming_gate_holder(struct code_map *map, uint16_t gate);
