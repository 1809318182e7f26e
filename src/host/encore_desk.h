// The console of a program that is run as a filter, in a pipe: the kernel's echo of its input is
// left out, so standard output is what the program wrote. For a job, an EM follows the input.
#pragma once

#include "host/operator.h"

struct encore_desk {
    struct operator_desk inner;
    const struct keys *offered; // the guest's; it is given one key at a time
    struct keys line;
    bool owes_em;
    bool echo_is_due;
};

// `keys` are the session's. The desk that comes back lasts as long as `desk`.
struct operator_desk encore_desk_open(struct encore_desk *desk, struct operator_desk inner,
                                      const struct keys *keys, bool ends_with_em);
void encore_desk_close(struct encore_desk *desk);
