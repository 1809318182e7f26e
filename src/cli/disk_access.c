// Opening and saving the image file of a `ti980 disk` action.
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "cli/disk_actions.h"
#include "host/disk_names.h"
#include "host/file_lock.h"
#include "host/image_file.h"
#include "solofs/check.h"

static bool resolve(struct disk_request *request)
{
    request->disk->name = request->operand_count > 0 ? request->operands[0] : "encore";
    return disk_name_resolve(request->disk->name, &request->disk->path, &request->error);
}

static bool decode(struct disk *disk, struct error *error)
{
    return image_decode(&disk->image, buffer_string(&disk->path), disk->file.data,
                        disk->file.length, error);
}

bool disk_open(struct disk_request *request)
{
    struct disk *disk = request->disk;
    return resolve(request) &&
           file_read(buffer_string(&disk->path), IMAGE_FILE_LIMIT, &disk->file, &request->error) &&
           decode(disk, &request->error);
}

bool disk_open_to_change(struct disk_request *request)
{
    if (!resolve(request)) {
        return false;
    }
    struct disk *disk = request->disk;
    struct error *error = &request->error;
    const char *path = buffer_string(&disk->path);
    struct stat file;
    if (stat(path, &file) == 0 && !S_ISREG(file.st_mode)) {
        return FAIL(error, "%s: only an ordinary file can be changed", path);
    }
    if (file_is_read_only(path)) {
        return FAIL(error, "%s: the file is read-only; `ti980 disk convert` makes a copy", path);
    }
    disk->lock = file_open_exclusive(path, error);
    return disk->lock >= 0 &&
           file_read_open(disk->lock, path, IMAGE_FILE_LIMIT, &disk->file, error) &&
           decode(disk, error);
}

bool disk_save(struct disk_request *request)
{
    struct disk *disk = request->disk;
    return image_update(&disk->image, &disk->file, &request->error) &&
           file_replace(buffer_string(&disk->path), disk->file.data, disk->file.length,
                        &request->error);
}

void disk_close(struct disk *disk)
{
    if (disk->lock >= 0) {
        close(disk->lock);
    }
    buffer_free(&disk->path);
    buffer_free(&disk->file);
}

int disk_failure(struct disk_request *request, enum exit_status status)
{
    error_prefix(&request->error, "%s", request->disk->name);
    return (int)status;
}

int disk_refusal(struct disk_request *request)
{
    struct error damage;
    bool sound = check_allows_changes(&request->disk->image, &damage);
    return disk_failure(request, sound ? EXIT_USAGE : EXIT_GUEST_FAILED);
}

bool disk_fail_as_taken(const char *path, const char *detail, struct error *error)
{
    struct stat file;
    const char *advice = stat(path, &file) == 0 && S_ISDIR(file.st_mode) ? "it is a folder"
                         : file_is_read_only(path)                       ? "it is read-only"
                                                                         : "--replace replaces it";
    return FAIL(error, "%s exists already%s; %s", path, detail, advice);
}

bool disk_flag(const struct disk_request *request, const char *name)
{
    return option_value(request->arguments, name) != NULL;
}
