// A Pascal line to stop at: in one program, by its debug information, or in any code of a kind, by
// the numbers that the code carries.
#pragma once

#include "debugger/target.h"

enum { PLACE_COPIES = 16 };

struct place {
    enum { IN_ANY_CODE, IN_THE_SYSTEM, IN_A_JOB, IN_ONE_PROGRAM } within;
    unsigned line;                    // a program line; see vm/debug_info.h
    const struct debug_info *program; // that one program...
    unsigned offsets[PLACE_COPIES];   // and where in its code: a file may be included many times
    unsigned offset_count;
};

// The program that has a source file of this name, with the file's number; or NULL. The user's own
// come first.
const struct debug_info *place_find_file(struct target *target, const char *name, size_t length,
                                         int *file);

// The first line with code, at the position or after it.
bool place_at_line(struct place *place, const struct debug_info *program, struct debug_position at,
                   struct error *error);

// The first statement of the routine NAME or OWNER.NAME. Returns how many routines have that name,
// and appends their titles. The library's count only if the program itself has none.
unsigned place_at_routine(struct place *place, const struct debug_info *program, const char *name,
                          size_t length, struct buffer *titles);

static inline bool place_is_in(const struct place *place, const struct code *code)
{
    if (place->within == IN_ONE_PROGRAM) {
        return code->info && code->checksum == place->program->checksum;
    }
    return place->within == IN_ANY_CODE || (place->within == IN_THE_SYSTEM) == code->is_system;
}

static inline bool place_is_at(const struct place *place, const struct code *code,
                               const struct code_word *word)
{
    bool is_at = place->within != IN_ONE_PROGRAM && word->line == place->line;
    for (unsigned i = 0; i < place->offset_count; i++) {
        is_at |= code_offset(code, word->instruction) == place->offsets[i];
    }
    return is_at && word->begins_line && place_is_in(place, code);
}
