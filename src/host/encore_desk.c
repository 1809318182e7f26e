#include "host/encore_desk.h"

#include "solofs/format.h"

// The first thing typed after the guest has taken a key is its echo. Return is echoed as CR LF.
static void show(void *context, uint8_t character)
{
    struct encore_desk *desk = context;
    if (desk->echo_is_due && !keys_waiting(desk->offered)) {
        desk->echo_is_due = character == '\r';
    } else {
        desk->inner.show(desk->inner.context, character);
    }
}

static void tell(void *context, const char *message)
{
    const struct encore_desk *desk = context;
    desk->inner.tell(desk->inner.context, message);
}

static enum wish listen(void *context, struct keys *keys, bool guest_wants_key, int milliseconds,
                        struct error *error)
{
    struct encore_desk *desk = context;
    struct keys *line = &desk->line;
    enum wish wish = WISH_NONE;
    if (!keys_waiting(line)) {
        keys_clear(line);
        wish = desk->inner.listen(desk->inner.context, line, guest_wants_key, milliseconds, error);
    }
    if (wish == WISH_NONE && !keys_waiting(line) && desk->owes_em) {
        buffer_append_byte(&line->typed, END_OF_TEXT);
        desk->owes_em = false;
    }
    if (wish == WISH_NONE && keys_waiting(line)) {
        uint8_t key = line->typed.data[line->given++];
        buffer_append_byte(&keys->typed, key);
        desk->echo_is_due = key != '\a';
    }
    return wish;
}

struct operator_desk encore_desk_open(struct encore_desk *desk, struct operator_desk inner,
                                      const struct keys *keys, bool ends_with_em)
{
    *desk = (struct encore_desk){.inner = inner, .offered = keys, .owes_em = ends_with_em};
    return (struct operator_desk){desk, false, show, tell, listen};
}

void encore_desk_close(struct encore_desk *desk)
{
    buffer_free(&desk->line.typed);
}
