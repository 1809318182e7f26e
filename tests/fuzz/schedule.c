// A schedule file. What is accepted must survive being written and read, and is then followed.
#include "fuzz.h"

#include <string.h>

#include "base/text.h"
#include "explore/explore.h"
#include "pascal/compiler.h"

static const char source[] = "type m = monitor var x: integer; q: queue;\n"
                             "  procedure entry e; begin x := 1 - x;\n"
                             "    if x = 1 then delay(q) else continue(q) end;\n"
                             "begin end;\n"
                             "t = process (c: m); begin cycle c.e; wait end end;\n"
                             "var c: m; p, q: t; begin init c, p(c), q(c); c.e end.\n";

static void follow(struct schedule *schedule)
{
    static struct pascal_result compiled;
    struct error error;
    if (!compiled.code.length) {
        pascal_compile("program", source, PASCAL_CONCURRENT, &compiled);
    }
    schedule_set_program(schedule, &compiled.code);
    struct explorer *explorer =
        explorer_create(&(struct explore_program){"program", &compiled.code, &compiled.debug},
                        &(struct explore_options){
                            .method = EXPLORE_REPLAY, .schedule = schedule, .core = CORE_PORTABLE},
                        &error);
    if (explorer && explorer_run(explorer, 1000000)) {
        struct buffer report = {0};
        explore_report(explorer_result(explorer), 80, &report);
        buffer_free(&report);
    }
    explorer_destroy(explorer);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct buffer texts[3] = {{0}};
    struct schedule schedules[2] = {{0}};
    struct error error;
    if (text_decode("input", data, size, 0, &texts[0], &error) &&
        schedule_parse("input", buffer_string(&texts[0]), &schedules[0], &error)) {
        schedule_format(&schedules[0], &texts[1]);
        if (!schedule_parse("again", buffer_string(&texts[1]), &schedules[1], &error)) {
            abort();
        }
        schedule_format(&schedules[1], &texts[2]);
        if (strcmp(buffer_string(&texts[1]), buffer_string(&texts[2])) != 0) {
            abort();
        }
        follow(&schedules[0]);
    }
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        buffer_free(&texts[i]);
    }
    schedule_free(&schedules[0]);
    schedule_free(&schedules[1]);
    return 0;
}
