// The data bus: the slow devices, a word at a time, by RDS and WDS. docs/machine.md has the ports.
//
// Known inaccuracies: the port numbers and the status word are our design.
#pragma once

#include "devices/card_reader.h"
#include "devices/console.h"
#include "devices/printer.h"
#include "devices/timer.h"

enum port {
    PORT_BUS = 2,
    PORT_CONSOLE = 4,
    PORT_CONSOLE_CONTROL,
    PORT_PRINTER = 8,
    PORT_CARD_READER = 10,
    PORT_CARD_READER_CONTROL,
    PORT_TIMER,
};

// The interrupt status word.
enum {
    BUS_CARD_READER = 0x8000,
    BUS_TIMER = 0x4000,
    BUS_KEY = 0x2000,
    BUS_TYPED = 0x1000,
    BUS_PRINTER = 0x0800,
};

struct data_bus {
    struct console console;
    struct printer printer;
    struct card_reader card_reader;
    struct timer timer;
};

void data_bus_reset(struct data_bus *bus);
bool data_bus_read(struct data_bus *bus, unsigned port, uint16_t *value, uint64_t now);
bool data_bus_write(struct data_bus *bus, unsigned port, uint16_t value, const struct media *media,
                    uint64_t now);
uint16_t data_bus_requests(const struct data_bus *bus);
uint64_t data_bus_next_event(const struct data_bus *bus);
void data_bus_advance(struct data_bus *bus, uint64_t now);
