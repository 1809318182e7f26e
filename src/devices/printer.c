#include "devices/printer.h"

void printer_reset(struct printer *printer)
{
    printer->due = NEVER;
    printer->length = 0;
    printer->failed = printer->printed = false;
}

bool printer_accept(struct printer *printer, uint16_t character, const struct media *media,
                    uint64_t now)
{
    if (printer->due != NEVER) {
        return false;
    }
    uint8_t code = character & 0x7F;
    bool ends_line = code == '\n' || code == '\f' || code == '\r';
    if (ends_line || printer->length < PRINTER_COLUMNS) {
        printer->line[printer->length++] = code;
    }
    if (ends_line) {
        printer->failed = !media->print(media->context, printer->line, printer->length);
        printer->length = 0;
        printer->due = now + PRINTER_LINE_CLOCKS;
    }
    return true;
}

uint16_t printer_read_status(struct printer *printer)
{
    printer->printed = false;
    return printer->failed;
}

void printer_finish(struct printer *printer)
{
    printer->due = NEVER;
    printer->printed = true;
}
