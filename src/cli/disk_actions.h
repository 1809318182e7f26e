// The actions of `ti980 disk`, and the image file that each works on.
#pragma once

#include "cli/command.h"
#include "solofs/image.h"

struct disk {
    const char *name; // as the user wrote it
    struct buffer path;
    struct buffer file; // its bytes
    int lock;           // a descriptor while it is open for a change, or else -1
    struct image image;
};

// What an action is given. It returns an exit status, and leaves the message for any failure that
// it has not reported itself in `error`.
struct disk_request {
    const struct arguments *arguments;
    char **operands; // after the action's name, so the image is the first
    int operand_count;
    struct disk *disk; // not yet open
    struct error error;
};

bool disk_open(struct disk_request *request);
bool disk_open_to_change(struct disk_request *request); // as its only writer
bool disk_save(struct disk_request *request);           // all or nothing
void disk_close(struct disk *disk);

// Puts the disk's name before the request's error, and returns `status`.
int disk_failure(struct disk_request *request, enum exit_status status);

// Likewise, with the status for the disk's fault if it is damaged, or else for the request's.
int disk_refusal(struct disk_request *request);

// For a host file that is in the way. Advises --replace only if that can replace it.
bool disk_fail_as_taken(const char *path, const char *detail, struct error *error);

bool disk_flag(const struct disk_request *request, const char *name);

int disk_ls(struct disk_request *request);
int disk_check(struct disk_request *request);
int disk_new(struct disk_request *request);
int disk_renew(struct disk_request *request);
int disk_convert(struct disk_request *request);
int disk_get(struct disk_request *request);
int disk_put(struct disk_request *request);
int disk_rm(struct disk_request *request);
int disk_recover(struct disk_request *request);
