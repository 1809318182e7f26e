// Files as the machine's media. Each write reaches the file before the guest hears that it is done.
#pragma once

#include "session/peripherals.h"

// These three replace the medium that was there; a failure leaves it.
bool drive_mount_file(struct drive *drive, const char *path, bool scratch, struct error *error);
bool reel_mount_file(struct reel *reel, const char *path, struct error *error); // may be new
bool paper_open(struct paper *paper, const char *path, struct error *error);    // or "-"; appends

// A new file, named after the time, in the home folder's `printer`.
bool paper_open_default(struct paper *paper, struct error *error);

bool hopper_add_file(struct hopper *hopper, const char *path, struct error *error);

// A text file that is written from its start. `failure` says what a failed write means.
bool text_store_create(struct store *store, const char *path, const char *failure,
                       struct error *error);

// Fails if the path is a file that is mounted already: a second use would ruin it.
bool peripherals_check_unused(const struct peripherals *peripherals, const char *path,
                              struct error *error);
