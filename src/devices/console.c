#include "devices/console.h"

void console_reset(struct console *console)
{
    console->due = console->wanted_since = NEVER;
    console->has_key = console->typed = false;
}

void console_press(struct console *console, uint8_t key)
{
    console->key = key & 0x7F;
    console->has_key = true;
    console->wanted_since = NEVER;
}

bool console_read_key(struct console *console, uint16_t *key)
{
    if (!console->has_key) {
        return false;
    }
    *key = console->key;
    console->has_key = false;
    return true;
}

void console_set_lamp(struct console *console, bool lit, uint64_t now)
{
    console->wanted_since = lit ? now : NEVER;
}

bool console_type(struct console *console, uint16_t character, const struct media *media,
                  uint64_t now)
{
    if (console->due != NEVER) {
        return false;
    }
    media->type(media->context, character & 0x7F);
    console->due = now + CONSOLE_CHARACTER_CLOCKS;
    console->typed = false;
    return true;
}

void console_finish(struct console *console)
{
    console->due = NEVER;
    console->typed = true;
}
