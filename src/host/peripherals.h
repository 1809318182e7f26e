// Everything that is mounted on the machine, behind one `struct media`.
#pragma once

#include "host/drive.h"
#include "host/hopper.h"
#include "host/operator.h"
#include "host/paper.h"
#include "host/reel.h"

enum { SYSTEM_DRIVE = 1 };

struct peripherals {
    struct drive drives[DISK_DRIVES];
    struct reel reel;
    struct hopper hopper;
    struct paper paper;
    const struct operator_desk *desk;
    uint64_t transfers;   // of any kind, so far
    bool hopper_ran_out;  // the last feed found no card
    bool host_failed;     // some write to a host file did
    struct error failure; // the last one that the operator was told of
};

struct media peripherals_media(struct peripherals *peripherals);

// Fails if the path is a file that is mounted already: a second use would ruin it.
bool peripherals_check_unused(const struct peripherals *peripherals, const char *path,
                              struct error *error);

void peripherals_free(struct peripherals *peripherals);
