// What the monitor needs of its front end. It does no input or output of its own.
#pragma once

#include "session/saved.h"

// Commands that name a file are refused without these. Each message begins with the path.
struct monitor_files {
    bool (*exists)(const char *path);
    bool (*is_regular)(const char *path);
    bool (*same)(const char *path, const char *other);
    const char *(*home)(void); // what ~ stands for, or NULL
    // Appends the folder's names, each with a NUL after it; those of folders end with a slash.
    void (*list)(const char *folder, struct buffer *names);

    bool (*read)(const char *path, size_t limit, struct buffer *content, struct error *error);
    bool (*replace)(const char *path, const void *data, size_t length, struct error *error);
    bool (*create)(struct store *store, const char *path, const char *failure, struct error *error);

    // Refuses a file that is mounted.
    bool (*check_unused)(const struct peripherals *peripherals, const char *path,
                         struct error *error);
    // Refuses to overwrite a file of another kind, which it tells by the first bytes.
    bool (*check_kind)(const char *path, const char *beginning, const char *kind,
                       struct error *error);

    bool (*resolve_disk)(const char *name, struct buffer *path, struct error *error);
    bool (*mount_disk)(struct drive *drive, const char *path, bool scratch, struct error *error);
    bool (*mount_tape)(struct reel *reel, const char *path, struct error *error);
    bool (*open_paper)(struct paper *paper, const char *path, struct error *error);
    bool (*write_snapshot)(const char *path, const struct buffer *contents, struct error *error);
    struct saved_session *(*read_snapshot)(const char *path, struct error *error);
};

// Any member may be NULL.
struct monitor_io {
    void *context;
    // One line, without its end, and with the styles of output.h.
    void (*say)(void *context, const char *line, bool is_error);
    // While a command runs the machine: does what SESSION_WAITING or SESSION_NEEDS_INPUT asks for,
    // and gives SESSION_RUNNING or a reason to stop. Without `reads_keys`, what is typed is meant
    // for the prompt.
    enum session_stop (*serve)(void *context, enum session_stop stop, bool reads_keys);
    bool (*interrupted)(void *context); // by Ctrl-C, since the last call
    const struct monitor_files *files;
    bool (*is_unattended)(void); // so a failure ends the run, and opens no prompt
};
