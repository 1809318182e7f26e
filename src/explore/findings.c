#include "explore/findings.h"

#include "base/memory.h"
#include "explore/describe.h"

struct output_key {
    uint32_t console;
    uint32_t printer;
    uint32_t ending;
};

void findings_note_output(struct findings *findings, enum fault fault, bool goes_on,
                          struct route route)
{
    struct stepper *stepper = findings->judge.stepper;
    struct explore_result *result = findings->result;
    struct output_key key = {stepper->world.now.console, stepper->world.now.printer,
                             2U * fault + goes_on};
    findings->listed.keys.width = sizeof key;
    if (table_intern(&findings->listed, &key) != result->output_count) {
        return;
    }
    if (result->output_count == OUTPUT_COUNT_LIMIT) {
        findings->limit = "the limit of 10,000 outputs";
        return;
    }
    struct explore_output *output = APPEND(result->outputs, result->output_count);
    output->fault = fault;
    output->goes_on = goes_on;
    world_text(&stepper->world, 0, key.console, &output->console);
    world_text(&stepper->world, 0, key.printer, &output->printer);
    route.append(route.context, &output->schedule.turns);
    describe_schedule(stepper, findings->judge.rules, &output->schedule);
    output->schedule.stops = fault == FAULT_INVARIANT;
    findings->output_bytes +=
        2 *
        (sizeof *output + output->console.length + output->printer.length +
         output->schedule.turns.count * sizeof(struct turn) + output->schedule.rules.input.length);
}

void findings_note_trouble(struct findings *findings, const struct situation *situation,
                           struct route route)
{
    if (!findings->has_trouble) {
        findings->has_trouble = true;
        findings->trouble = *situation;
        route.append(route.context, &findings->turns);
    }
}

void findings_note(struct findings *findings, const struct situation *situation, struct route route)
{
    if (situation_is_trouble(situation)) {
        findings_note_trouble(findings, situation, route);
    }
    if (situation->obstacle) {
        findings->limit = "a step that it cannot take";
    } else if (findings->options->outputs && (situation->fault || !situation->choices)) {
        findings_note_output(findings, situation->fault, false, route);
    }
}

void findings_note_size(struct findings *findings, uint64_t bytes)
{
    const struct world *world = &findings->judge.stepper->world;
    struct explore_result *result = findings->result;
    result->bytes = bytes + world_bytes(world) + findings->output_bytes;
    if (result->bytes > findings->options->max_bytes) {
        findings->limit = "the limit of memory";
    } else if (world_text_length(world, world->now.console) > LONGEST_OUTPUT ||
               world_text_length(world, world->now.printer) > LONGEST_OUTPUT) {
        findings->limit = "an output of more than 65,536 characters";
    }
}

void findings_free(struct findings *findings)
{
    turns_free(&findings->turns);
    table_free(&findings->listed);
}
