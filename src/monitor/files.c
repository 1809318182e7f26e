// Media, snapshots and debug information.
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "machine/snapshot.h"
#include "monitor/arguments.h"
#include "monitor/commands.h"
#include "monitor/output.h"
#include "monitor/timeline.h"
#include "monitor/where.h"

enum { D0 = CHANNEL_D0, DISK = SYSTEM_DRIVE, TAPE, CARDS, PRINTER, DEVICES };

static const char *const device_names[DEVICES] = {"d0", "disk", "tape", "cards", "printer"};

typedef bool file_action(struct monitor *monitor, const char *path);

static const struct monitor_files *files(const struct monitor *monitor)
{
    return monitor->setup.io.files;
}

static bool with_path(struct monitor *monitor, const char *text, file_action *action)
{
    struct buffer path = {0};
    bool ok = take_path(monitor, &text, &path) && take_end(text, &monitor->error) &&
              monitor_may_use(monitor, buffer_string(&path)) &&
              action(monitor, buffer_string(&path));
    buffer_free(&path);
    return ok;
}

// These two go around a change that the history cannot replay.
static void end_history(struct monitor *monitor)
{
    if (!timeline_finish(monitor)) {
        say_error(monitor);
    }
    monitor_branch(monitor, true);
}

static void begin_history(struct monitor *monitor)
{
    debugger_restart_history(monitor->debugger);
    monitor_forget_profile(monitor);
    monitor->profiling = (struct profiling){.until = NEVER};
}

static void warn_of_loss(struct monitor *monitor, bool is_in_memory_only, const char *medium)
{
    if (is_in_memory_only) {
        say(monitor, "What was written on the old %s was in memory only, and is gone.", medium);
    }
}

static void change_pack(struct monitor *monitor, size_t device, struct drive pack)
{
    struct drive *drive = &monitor->session->peripherals.drives[device];
    end_history(monitor);
    warn_of_loss(monitor, drive->sectors && !store_is_open(&drive->store), "disk");
    drive_unmount(drive);
    *drive = pack;
    begin_history(monitor);
    if (pack.scratch_reason) {
        say(monitor, "%s is %s, so writes are kept in memory only.", pack.name,
            pack.scratch_reason);
    }
}

static bool attach_pack(struct monitor *monitor, size_t device, const char *name)
{
    struct buffer path = {0};
    struct drive pack = {0};
    bool ok = files(monitor)->resolve_disk(name, &path, &monitor->error) &&
              monitor_may_use(monitor, buffer_string(&path)) &&
              files(monitor)->mount_disk(&pack, buffer_string(&path), monitor->setup.scratch,
                                         &monitor->error);
    if (ok) {
        change_pack(monitor, device, pack);
    }
    buffer_free(&path);
    return ok;
}

static bool attach_disk(struct monitor *monitor, const char *name)
{
    return attach_pack(monitor, DISK, name);
}

static bool attach_d0(struct monitor *monitor, const char *name)
{
    return attach_pack(monitor, D0, name);
}

static void change_reel(struct monitor *monitor, struct reel new_reel)
{
    struct reel *reel = &monitor->session->peripherals.reel;
    end_history(monitor);
    warn_of_loss(monitor, reel->mounted && !store_is_open(&reel->store) && !reel->is_protected,
                 "tape");
    reel_unmount(reel);
    *reel = new_reel;
    monitor->session->machine.dmac.tape.position = 0;
    begin_history(monitor);
}

static bool attach_tape(struct monitor *monitor, const char *path)
{
    struct reel reel = {0};
    if (!files(monitor)->mount_tape(&reel, path, &monitor->error)) {
        return false;
    }
    change_reel(monitor, reel);
    return true;
}

// The new cards stay out of sight until the history, which knew none of them, has been ended.
static bool attach_cards(struct monitor *monitor, const char *path)
{
    struct hopper *hopper = &monitor->session->peripherals.hopper;
    size_t before = hopper->count;
    struct buffer file = {0};
    bool ok = files(monitor)->read(path, TEXT_FILE_LIMIT, &file, &monitor->error) &&
              hopper_add_text(hopper, path, file.data, file.length, &monitor->error);
    buffer_free(&file);
    if (!ok) {
        return false;
    }
    size_t after = hopper->count;
    hopper->count = before;
    end_history(monitor);
    hopper->count = after;
    begin_history(monitor);
    return true;
}

static bool attach_printer(struct monitor *monitor, const char *path)
{
    return files(monitor)->open_paper(&monitor->session->peripherals.paper, path, &monitor->error);
}

bool do_attach(struct monitor *monitor, const char *text)
{
    static file_action *const actions[DEVICES] = {attach_d0, attach_disk, attach_tape, attach_cards,
                                                  attach_printer};
    size_t device;
    return take_choice(&text, device_names, DEVICES, "a device", &device, &monitor->error) &&
           with_path(monitor, text, actions[device]);
}

bool do_detach(struct monitor *monitor, const char *text)
{
    struct session *session = monitor->session;
    struct hopper *hopper = &session->peripherals.hopper;
    size_t device;
    if (!take_choice(&text, device_names, DEVICES, "a device", &device, &monitor->error) ||
        !take_end(text, &monitor->error)) {
        return false;
    }
    if (device == PRINTER) {
        paper_close(&session->peripherals.paper);
    } else if (device == CARDS) {
        end_history(monitor);
        hopper->count = (size_t)earlier(hopper->count, session->machine.bus.card_reader.cards_read);
        begin_history(monitor);
    } else if (device == TAPE) {
        change_reel(monitor, (struct reel){0});
    } else {
        change_pack(monitor, device, (struct drive){0});
    }
    return true;
}

static bool write_disk(struct monitor *monitor, const char *path)
{
    const struct drive *drive = &monitor->session->peripherals.drives[SYSTEM_DRIVE];
    if (!drive->sectors) {
        return REFUSE(monitor, "there is no disk in the drive");
    }
    if (files(monitor)->exists(path)) {
        return REFUSE(monitor, "%s exists already; choose a new name", path);
    }
    return files(monitor)->replace(path, drive->sectors, DISK_SECTORS * SECTOR_BYTES,
                                   &monitor->error);
}

bool do_write_disk(struct monitor *monitor, const char *text)
{
    return with_path(monitor, text, write_disk);
}

static bool save(struct monitor *monitor, const char *path)
{
    if (!monitor_may_write(monitor, path, SNAPSHOT_MAGIC, "snapshot")) {
        return false;
    }
    struct buffer keys = {0};
    struct buffer file = {0};
    history_later_keys(&monitor->debugger->history, &keys);
    session_save(monitor->session, &keys, &monitor->target->map, &file);
    bool ok = files(monitor)->write_snapshot(path, &file, &monitor->error);
    buffer_free(&keys);
    buffer_free(&file);
    return ok;
}

bool do_save(struct monitor *monitor, const char *text)
{
    return with_path(monitor, text, save);
}

static bool restore(struct monitor *monitor, const char *path)
{
    struct saved_session *saved = files(monitor)->read_snapshot(path, &monitor->error);
    if (!saved) {
        return false;
    }
    end_history(monitor);
    session_restore(monitor->session, saved);
    for (size_t i = 0; i < saved->info_count; i++) {
        code_map_add(&monitor->target->map, &saved->infos[i]);
    }
    saved_session_destroy(saved);
    buffer_truncate(&monitor->console, 0);
    monitor->debugger->process = monitor->debugger->frame = 0;
    monitor->cursors = (struct cursors){0};
    begin_history(monitor);
    if (monitor->script_depth == 0) {
        where_show(monitor);
    }
    return true;
}

bool do_restore(struct monitor *monitor, const char *text)
{
    return with_path(monitor, text, restore);
}

static void show_program(struct monitor *monitor, const struct known_program *known)
{
    const struct debug_info *info = known->info;
    struct frame frame;
    bool is_running = false;
    for (unsigned process = 1; frame_innermost(&monitor->target->map, process, &frame); process++) {
        do {
            is_running |= frame.code && frame.code->info == info;
        } while (frame_outward(&monitor->target->map, &frame));
    }
    say(monitor, IN_PASCAL "%-20s" PLAIN " %s, %u bytes%s%s", code_source_name(info),
        code_kind_name(info->kind), info->code_file_length, known->is_built_in ? ", built in" : "",
        is_running ? STRONG ", running" : "");
}

static bool load_symbols(struct monitor *monitor, const char *path)
{
    struct debug_info info = {0};
    struct buffer beside = {0};
    buffer_printf(&beside, "%s.dbg", path);
    struct buffer text = {0};
    path = files(monitor)->exists(buffer_string(&beside)) ? buffer_string(&beside) : path;
    bool ok = monitor_read_text(monitor, path, &text) &&
              debug_info_parse(path, buffer_string(&text), &info, &monitor->error);
    buffer_free(&text);
    if (ok) {
        show_program(monitor, code_map_add(&monitor->target->map, &info));
        monitor_forget_profile(monitor);
    }
    debug_info_free(&info);
    buffer_free(&beside);
    return ok;
}

bool do_symbols(struct monitor *monitor, const char *text)
{
    if (*text) {
        return with_path(monitor, text, load_symbols);
    }
    code_map_read_all(&monitor->target->map);
    for (size_t i = 0; i < monitor->target->map.program_count; i++) {
        show_program(monitor, &monitor->target->map.programs[i]);
    }
    if (monitor->target->map.program_count == 0) {
        say(monitor, "No debug information is loaded.");
    }
    return true;
}
