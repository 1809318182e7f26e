// What went wrong in a Pascal program, in the program's own terms. Each function appends whole
// lines, which begin with FILE:LINE as a compiler's do; `path` stands in for an unknown source.
#pragma once

#include "kernel/naming.h"

// "process 2 (readers[1])"; by its type, or its number alone, if that is all that is known.
void report_process_name(struct code_map *map, unsigned process, struct buffer *text);

// "FILE:LINE: what", the line's text, and a short backtrace. It passes over calls in the library.
void report_place(struct code_map *map, const char *path, unsigned process, const char *what,
                  struct buffer *text);

// If the kernel has stopped with an error: its cause, such as "division by zero"; and the process,
// or 0. The second gives the whole report.
bool report_cause(struct code_map *map, struct buffer *cause, unsigned *process);
bool report_kernel_error(struct code_map *map, const char *path, struct buffer *text);

// Where and why one process waits for ever, and the same for all that have not ended.
void report_waiting(struct code_map *map, const char *path, const struct process_view *view,
                    struct buffer *text);
void report_deadlock(struct code_map *map, const char *path, struct buffer *text);

// Only the processes that a second DELAY has put out of their queues.
void report_lost(struct code_map *map, const char *path, struct buffer *text);

// A sequential program's error ends only that program, so this must be called as it happens: with
// the CPU at the interpreter's END_WITH_RESULT. False if no such program is failing.
bool report_job_error(struct code_map *map, const char *path, struct buffer *text);

// Of the interpreter's RESULT: "range error", for instance; NULL for a normal end.
const char *report_result_name(unsigned result);
