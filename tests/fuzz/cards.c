// A file for the card reader, of text or of holes.
#include "fuzz.h"

#include "session/hopper.h"
#include "vm/binary_cards.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct hopper hopper = {0};
    struct buffer code = {0};
    struct error error;
    hopper_add_text(&hopper, "input", data, size, &error);
    binary_cards_read("input", data, size, &code, &error);
    hopper_free(&hopper);
    buffer_free(&code);
    return 0;
}
