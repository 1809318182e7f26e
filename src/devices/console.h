// The console: a keyboard and a printer of 30 characters a second, which interrupt for each
// character. The program lights the PROCEED lamp when it wants a key; any key puts it out.
//
// Known inaccuracies: the ports and the lamp are our design; the speed is recalled.
#pragma once

#include "cpu980b/cpu.h"
#include "devices/media.h"

enum { CONSOLE_CHARACTER_CLOCKS = CLOCKS_PER_SECOND / 30 };

struct console {
    uint64_t due;          // when the character being typed is done
    uint64_t wanted_since; // when the lamp was lit, or NEVER
    uint8_t key;
    uint8_t has_key;
    uint8_t typed; // asks for an interrupt until it is acknowledged
};

void console_reset(struct console *console);
void console_press(struct console *console, uint8_t key); // overruns a key that was not read
bool console_read_key(struct console *console, uint16_t *key);
void console_set_lamp(struct console *console, bool lit, uint64_t now);
bool console_type(struct console *console, uint16_t character, const struct media *media,
                  uint64_t now);
void console_finish(struct console *console);

static inline bool console_wants_key(const struct console *console)
{
    return console->wanted_since != NEVER;
}
