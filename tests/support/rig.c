#include "support/rig.h"

#include "base/crc32.h"
#include "machine/snapshot.h"
#include "pascal/compiler.h"
#include "support/unit.h"

enum { SECTORS_USED = 8, KEYS = 400 };

static const char source[] =
    "type device = (console, disk, tape, printer, cards);\n"
    "  operation = (input, output, move, control);\n"
    "  request = record what: operation; status, argument: integer end;\n"
    "type pot = monitor var sum: integer;\n"
    "  function entry stir(n: integer): integer;\n"
    "  begin sum := (sum * 3 + abs(n) mod 100) mod 9973; stir := sum end;\n"
    "  begin sum := 1 end;\n"
    "type typist = process(p: pot); var r: request; c: char; n: integer;\n"
    "  begin cycle r.what := input; io(c, r, console); n := p.stir(ord(c)) end end;\n"
    "type filer = process(p: pot); var r: request; page: array [0..255] of integer; n: integer;\n"
    "  begin n := 0; cycle\n"
    "    r.what := input; r.argument := n mod 8; io(page, r, disk);\n"
    "    n := p.stir(page[n mod 4]); page[n mod 4] := n;\n"
    "    r.what := output; r.argument := n mod 8; io(page, r, disk); io(page, r, tape);\n"
    "    if n mod 3 = 0 then begin r.what := move; r.argument := 3;\n"
    "      io(page, r, tape); io(page, r, tape); r.what := input; io(page, r, tape) end\n"
    "  end end;\n"
    "var p: pot; t: typist; f: filer; r: request; line: array [1..132] of char;\n"
    "  i, n: integer; x: real;\n"
    "begin init p, t(p), f(p);\n"
    "  cycle for i := 1 to 200 do begin n := p.stir(i); x := conv(n) / 3.0 end;\n"
    "    line[1] := chr(65 + n mod 26); line[2] := '(:10:)';\n"
    "    r.what := output; io(line, r, printer); if n mod 2 = 0 then wait\n"
    "  end end.\n";

static void show(void *context, uint8_t character)
{
    buffer_append_byte(&((struct rig *)context)->typed, character);
}

static void tell(void *context, const char *message)
{
    (void)context;
    fail_msg("%s", message);
}

void rig_open(struct rig *rig, enum cpu_core_kind kind, uint64_t seed)
{
    struct pascal_result program;
    if (!pascal_compile("rig", source, PASCAL_CONCURRENT, &program)) {
        fail_msg("%s", buffer_string(&program.messages));
    }
    *rig = (struct rig){
        .session = session_create(kind, (struct session_client){rig, show, .notice = tell})};
    struct session *session = rig->session;
    session->peripherals.paper.capture = &rig->printed;
    reel_mount_bytes(&session->peripherals.reel, (const uint8_t *)"", 0);
    for (unsigned i = 0; i < KEYS; i++) {
        buffer_append_byte(&session->keys.typed, (uint8_t)('A' + random_below(&seed, 26)));
    }
    session_set_system(session, program.code.data, program.code.length);
    session_start(session);
    pascal_result_free(&program);
}

void rig_close(struct rig *rig)
{
    session_destroy(rig->session);
    buffer_free(&rig->typed);
    buffer_free(&rig->printed);
}

uint32_t rig_fingerprint(const struct rig *rig)
{
    const struct peripherals *media = &rig->session->peripherals;
    struct buffer all = {0};
    snapshot_machine(&(struct snapshot_fields){.out = &all}, &rig->session->machine);
    buffer_append(&all, media->drives[SYSTEM_DRIVE].sectors, SECTORS_USED * SECTOR_BYTES);
    buffer_append(&all, media->reel.bytes.data, media->reel.bytes.length);
    uint32_t sum = crc32_update(0, all.data, all.length);
    buffer_free(&all);
    return sum;
}
