// What a session needs of its front end. Any function may be NULL.
#pragma once

#include <stdint.h>

#include "base/error.h"

struct paper;

struct session_client {
    void *context;
    void (*type)(void *context, uint8_t character);     // on the guest's console
    void (*notice)(void *context, const char *message); // from the emulator
    // Called when a line is printed and there is no paper. Without it, the line is dropped.
    bool (*load_paper)(void *context, struct paper *paper, struct error *error);
    double (*wall_clock)(void); // in seconds, never going back. Without it, nothing is paced
};

void client_notice(const struct session_client *client, const char *format, ...) PRINTF_LIKE(2, 3);

// A transcript has LF line ends, and none of the characters that only work the typewriter.
static inline bool belongs_in_transcript(uint8_t character)
{
    return character != '\a' && character != '\0' && character != '\r';
}
