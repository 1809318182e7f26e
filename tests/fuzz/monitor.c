// The monitor's commands, on a program that has just started.
#include "fuzz.h"
#include "watched_session.h"

#include "base/memory.h"
#include "pascal/compiler.h"

static const char source[] = "type colour = (red, green); pair = record c: colour; r: real end;\n"
                             "type box = monitor var full: boolean; q: queue; item: integer;\n"
                             "procedure entry put(i: integer);\n"
                             "begin if full then delay(q);\n"
                             "  item := i; full := true; continue(q) end;\n"
                             "procedure entry get(var i: integer);\n"
                             "begin if not full then delay(q);\n"
                             "  i := item; full := false; continue(q) end;\n"
                             "begin full := false end;\n"
                             "type taker = process(b: box); var n: integer;\n"
                             "begin cycle b.get(n) end end;\n"
                             "var b: box; t: taker; a: array [1..2] of pair; s: set of colour;\n"
                             "  w: array [1..4] of char;\n"
                             "begin init b, t(b);\n"
                             "  cycle b.put(7) end end.\n";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct pascal_result program;
    if (!pascal_compile("box.pas", source, PASCAL_CONCURRENT, &program)) {
        abort();
    }
    struct session *session = quiet_session();
    session_set_system(session, program.code.data, program.code.length);
    session_start(session);
    static struct machine started; // starting takes far longer than most commands
    if (started.cpu.clock == 0) {
        session_run(session, CLOCKS_PER_SECOND);
        started = session->machine;
    }
    session->machine = started;
    session_restart_timers(session);
    char *commands = copy_span((const char *)data, size);
    monitor_script_restores(data, size);
    obey_each_line(session, &program.debug, commands);
    free(commands);
    session_destroy(session);
    pascal_result_free(&program);
    return 0;
}
