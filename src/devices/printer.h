// The line printer: it collects characters, prints at an LF, FF or CR, and interrupts when the
// line is done. Characters past the 132nd of a line are lost.
//
// Known inaccuracies: the ports and the speed, 600 lines a minute, are our design.
#pragma once

#include "cpu980b/cpu.h"
#include "devices/media.h"

enum { PRINTER_COLUMNS = 132, PRINTER_LINE_CLOCKS = 100 * CLOCKS_PER_MILLISECOND };

struct printer {
    uint64_t due;
    uint8_t line[PRINTER_COLUMNS + 1];
    uint8_t length;
    uint8_t failed;  // the last line was not printed
    uint8_t printed; // asks for an interrupt until the status is read
};

void printer_reset(struct printer *printer);
bool printer_accept(struct printer *printer, uint16_t character, const struct media *media,
                    uint64_t now);
uint16_t printer_read_status(struct printer *printer);
void printer_finish(struct printer *printer);
