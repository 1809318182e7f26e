// A deck. Its own bytes then serve as the output that its first case is compared with.
#include "fuzz.h"

#include "deck/transcript.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct deck deck;
    struct error error;
    if (deck_parse("input", data, size, &deck, &error)) {
        struct deck_transcript transcript;
        struct buffer report = {0};
        deck_transcript_init(&transcript, deck_case_at(&deck, 0), DECK_CONSOLE);
        for (size_t i = 0; i < size && !deck_transcript_overflows(&transcript); i++) {
            deck_transcript_add(&transcript, data[i]);
        }
        if (deck_transcript_check(&transcript, &deck, "console", &report) != (report.length == 0)) {
            abort();
        }
        deck_transcript_free(&transcript);
        buffer_free(&report);
    }
    deck_free(&deck);
    return 0;
}
