#include "devices/data_bus.h"

void data_bus_reset(struct data_bus *bus)
{
    console_reset(&bus->console);
    printer_reset(&bus->printer);
    card_reader_reset(&bus->card_reader);
    timer_reset(&bus->timer);
}

bool data_bus_read(struct data_bus *bus, unsigned port, uint16_t *value, uint64_t now)
{
    switch (port) {
    case PORT_BUS:
        *value = data_bus_requests(bus);
        return true;
    case PORT_CONSOLE:
        return console_read_key(&bus->console, value);
    case PORT_CONSOLE_CONTROL:
        if (bus->console.due != NEVER) {
            return false;
        }
        *value = bus->console.typed;
        bus->console.typed = false;
        return true;
    case PORT_PRINTER:
        if (bus->printer.due != NEVER) {
            return false;
        }
        *value = printer_read_status(&bus->printer);
        return true;
    case PORT_CARD_READER:
        return card_reader_read_column(&bus->card_reader, value, now);
    case PORT_CARD_READER_CONTROL:
        *value = card_reader_read_status(&bus->card_reader);
        return true;
    case PORT_TIMER:
        *value = timer_read_ticks(&bus->timer);
        return true;
    default:
        return false;
    }
}

bool data_bus_write(struct data_bus *bus, unsigned port, uint16_t value, const struct media *media,
                    uint64_t now)
{
    switch (port) {
    case PORT_BUS:
        data_bus_reset(bus);
        return true;
    case PORT_CONSOLE:
        return console_type(&bus->console, value, media, now);
    case PORT_CONSOLE_CONTROL:
        console_set_lamp(&bus->console, value != 0, now);
        return true;
    case PORT_PRINTER:
        return printer_accept(&bus->printer, value, media, now);
    case PORT_CARD_READER:
        card_reader_take_back(&bus->card_reader, value);
        return true;
    case PORT_CARD_READER_CONTROL:
        return card_reader_feed(&bus->card_reader, media, now);
    case PORT_TIMER:
        timer_run(&bus->timer, value != 0, now);
        return true;
    default:
        return false;
    }
}

uint16_t data_bus_requests(const struct data_bus *bus)
{
    return (uint16_t)((bus->card_reader.signalled ? BUS_CARD_READER : 0) |
                      (bus->timer.ticks ? BUS_TIMER : 0) | (bus->console.has_key ? BUS_KEY : 0) |
                      (bus->console.typed ? BUS_TYPED : 0) |
                      (bus->printer.printed ? BUS_PRINTER : 0));
}

uint64_t data_bus_next_event(const struct data_bus *bus)
{
    return earlier(earlier(bus->console.due, bus->printer.due),
                   earlier(bus->card_reader.due, bus->timer.due));
}

void data_bus_advance(struct data_bus *bus, uint64_t now)
{
    if (bus->console.due <= now) {
        console_finish(&bus->console);
    }
    if (bus->printer.due <= now) {
        printer_finish(&bus->printer);
    }
    while (bus->card_reader.due <= now) {
        card_reader_finish(&bus->card_reader);
    }
    while (bus->timer.due <= now) {
        timer_finish(&bus->timer);
    }
}
