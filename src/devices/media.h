// What the devices read and write. The machine's owner supplies it; the devices touch no host file.
//
// A call names its place (sector, record, card), which the device keeps, so a restored machine
// asks for the right things again.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { DISK_DRIVES = 2, DRIVE_SECTORS = 9792, SECTOR_WORDS = 256, CARD_COLUMNS = 80 };

// Also the result codes of the DMAC's status words.
enum media_result {
    MEDIA_DONE,
    MEDIA_NOT_READY, // nothing is mounted, or it is write-protected
    MEDIA_BAD,       // the medium or the host failed
    MEDIA_REFUSED,   // no such command or sector; a record of another length
    MEDIA_TAPE_MARK,
    MEDIA_TAPE_END,
    MEDIA_TAPE_START,
    MEDIA_TAPE_BLANK, // the drive's word for reading past the last record
};

struct media {
    void *context;
    enum media_result (*read_sector)(void *context, unsigned drive, unsigned sector,
                                     uint16_t words[SECTOR_WORDS]);
    enum media_result (*write_sector)(void *context, unsigned drive, unsigned sector,
                                      const uint16_t words[SECTOR_WORDS]);
    // Records and marks are numbered together, from 0. Past the last comes MEDIA_TAPE_END.
    enum media_result (*read_record)(void *context, uint32_t number, uint16_t words[SECTOR_WORDS]);
    // NULL words write a mark. Whatever followed on the tape is gone.
    enum media_result (*write_record)(void *context, uint32_t number, const uint16_t *words);
    // Each column is 12 bits, row 12 the highest. False when the hopper is empty.
    bool (*read_card)(void *context, uint32_t number, uint16_t columns[CARD_COLUMNS]);
    // The line includes the LF, FF or CR that ended it.
    bool (*print)(void *context, const uint8_t *line, unsigned length);
    void (*type)(void *context, uint8_t character);
};
