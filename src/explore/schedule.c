#include "explore/schedule.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/memory.h"
#include "vm/debug_info.h"

static const char signature[] = "ti980-schedule";
static const char *const point_names[] = {
    [POINTS_MONITORS] = "monitors", [POINTS_OUTPUT] = "output", [POINTS_ALL] = "all"};

void turns_add(struct turns *turns, unsigned choice, unsigned steps)
{
    while (steps > 0) {
        struct turn *last = turns->count ? &turns->items[turns->count - 1] : NULL;
        if (!last || last->choice != choice || last->steps == TURN_STEP_LIMIT) {
            last = APPEND(turns->items, turns->count);
            *last = (struct turn){(uint16_t)choice, 0};
        }
        unsigned taken = (unsigned)earlier(steps, (unsigned)(TURN_STEP_LIMIT - last->steps));
        last->steps = (uint16_t)(last->steps + taken);
        steps -= taken;
    }
}

void turns_copy(struct turns *to, const struct turns *from)
{
    turns_free(to);
    for (size_t i = 0; i < from->count; i++) {
        turns_add(to, from->items[i].choice, from->items[i].steps);
    }
}

uint64_t turns_steps(const struct turns *turns)
{
    uint64_t steps = 0;
    for (size_t i = 0; i < turns->count; i++) {
        steps += turns->items[i].steps;
    }
    return steps;
}

size_t turns_switches(const struct turns *turns)
{
    size_t switches = 0;
    for (size_t i = 1; i < turns->count; i++) {
        switches += turns->items[i].choice != turns->items[i - 1].choice;
    }
    return switches;
}

void turns_free(struct turns *turns)
{
    free(turns->items);
    *turns = (struct turns){0};
}

void rules_copy(struct rules *to, const struct rules *from)
{
    *to = (struct rules){.points = from->points, .any_speed = from->any_speed};
    buffer_append_string(&to->checks, buffer_string(&from->checks));
    buffer_append_string(&to->may_wait, buffer_string(&from->may_wait));
    buffer_append_string(&to->input, buffer_string(&from->input));
}

void rules_free(struct rules *rules)
{
    buffer_free(&rules->checks);
    buffer_free(&rules->may_wait);
    buffer_free(&rules->input);
}

bool take_line(const char **text, struct buffer *line)
{
    size_t length = strcspn(*text, "\n");
    bool found = **text != '\0';
    buffer_truncate(line, 0);
    buffer_append(line, *text, length);
    *text += length + ((*text)[length] == '\n');
    return found;
}

static uint32_t checksum_of(const struct buffer *code)
{
    size_t count = word_at(code->data) / 2U;
    uint16_t *words = allocate(count * sizeof *words);
    get_words(words, code->data, count);
    uint32_t checksum = debug_checksum(words, count);
    free(words);
    return checksum;
}

void schedule_set_program(struct schedule *schedule, const struct buffer *code)
{
    schedule->code_length = word_at(code->data);
    schedule->checksum = checksum_of(code);
}

bool schedule_is_for(const struct schedule *schedule, const struct buffer *code)
{
    return schedule->code_length == word_at(code->data) && schedule->checksum == checksum_of(code);
}

void schedule_free(struct schedule *schedule)
{
    rules_free(&schedule->rules);
    turns_free(&schedule->turns);
}

// In quotes, so that an editor that trims blanks changes nothing.
static void format_lines(const char *keyword, const struct buffer *lines, struct buffer *text)
{
    struct buffer line = {0};
    for (const char *rest = buffer_string(lines); take_line(&rest, &line);) {
        buffer_printf(text, "%s \"%s\"\n", keyword, buffer_string(&line));
    }
    buffer_free(&line);
}

void schedule_format(const struct schedule *schedule, struct buffer *text)
{
    const struct rules *rules = &schedule->rules;
    buffer_printf(text, "%s %d\nprogram %u %lu\npoints %s\n%s", signature, SCHEDULE_VERSION,
                  schedule->code_length, (unsigned long)schedule->checksum,
                  point_names[rules->points], rules->any_speed ? "any-speed\n" : "");
    format_lines("check", &rules->checks, text);
    format_lines("may-wait", &rules->may_wait, text);
    format_lines("input", &rules->input, text);
    for (size_t i = 0; i < schedule->turns.count; i++) {
        struct turn turn = schedule->turns.items[i];
        const char *name = schedule->names[turn.choice];
        if (turn.choice == THE_CLOCK) {
            buffer_printf(text, "seconds %u\n", turn.steps);
        } else {
            buffer_printf(text, "process %u steps %u%s%s\n", turn.choice, turn.steps,
                          *name ? "  # " : "", name);
        }
    }
    buffer_append_string(text, schedule->stops ? "stop\n" : "end\n");
}

bool schedule_recognize(const struct buffer *text)
{
    return strncmp(buffer_string(text), signature, strlen(signature)) == 0;
}

static void skip_blanks(const char **text)
{
    *text += strspn(*text, " ");
}

static bool take_word(const char **text, const char *word)
{
    size_t length = strcspn(*text, " #");
    if (length != strlen(word) || memcmp(*text, word, length) != 0) {
        return false;
    }
    *text += length;
    skip_blanks(text);
    return true;
}

static bool take_number(const char **text, const char *what, uint32_t least, uint32_t most,
                        uint32_t *number, struct error *error)
{
    const char *start = *text;
    uint64_t value = 0;
    for (; ascii_is_digit(**text) && value <= most; ++*text) {
        value = 10 * value + (uint64_t)(**text - '0');
    }
    bool ok = *text > start && value >= least && value <= most;
    *number = (uint32_t)value;
    skip_blanks(text);
    return ok || FAIL(error, "%s must be a number from %lu to %lu", what, (unsigned long)least,
                      (unsigned long)most);
}

static bool take_quoted(const char **text, struct buffer *lines, struct error *error)
{
    const char *last = strrchr(*text, '"');
    if (**text != '"' || last == *text) {
        return FAIL(error, "a text between \" marks must follow");
    }
    buffer_append(lines, *text + 1, (size_t)(last - *text - 1));
    buffer_append_byte(lines, '\n');
    *text = last + 1;
    skip_blanks(text);
    return true;
}

static bool take_points(const char **text, enum points *points, struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(point_names); i++) {
        if (take_word(text, point_names[i])) {
            *points = (enum points)i;
            return true;
        }
    }
    return FAIL(error, "the points are `monitors`, `output` or `all`");
}

static bool take_turn(const char **text, uint32_t choice, struct turns *turns, struct error *error)
{
    uint32_t steps;
    if (!take_number(text, "the count", 1, TURN_STEP_LIMIT, &steps, error)) {
        return false;
    }
    turns_add(turns, choice, steps);
    return turns->count <= TURN_LIMIT || FAIL(error, "more than %d turns", TURN_LIMIT);
}

static bool take_record(const char **text, struct schedule *schedule, struct error *error)
{
    struct rules *rules = &schedule->rules;
    uint32_t process;
    if (take_word(text, "process")) {
        return take_number(text, "the process", 1, KERNEL_PROCESS_LIMIT, &process, error) &&
               (take_word(text, "steps") || FAIL(error, "`steps` must follow the process")) &&
               take_turn(text, process, &schedule->turns, error);
    }
    if (take_word(text, "seconds")) {
        return take_turn(text, THE_CLOCK, &schedule->turns, error);
    }
    if (take_word(text, "points")) {
        return take_points(text, &rules->points, error);
    }
    if (take_word(text, "any-speed")) {
        return rules->any_speed = true;
    }
    struct buffer *lines = take_word(text, "check")      ? &rules->checks
                           : take_word(text, "may-wait") ? &rules->may_wait
                           : take_word(text, "input")    ? &rules->input
                                                         : NULL;
    return lines ? take_quoted(text, lines, error) && rules_check_input(rules, error)
                 : FAIL(error, "this is no record of a schedule");
}

bool rules_check_input(const struct rules *rules, struct error *error)
{
    for (size_t i = 0; i < rules->input.length && i <= INPUT_LIMIT; i++) {
        uint8_t key = rules->input.data[i];
        if (key != '\n' && (key < ' ' || key > '~')) {
            return FAIL(error, "the input may have only printable ASCII characters");
        }
    }
    return rules->input.length <= INPUT_LIMIT ||
           FAIL(error, "the input has more than %d characters", INPUT_LIMIT);
}

enum part { SIGNATURE, PROGRAM, BODY, AFTER_END };

static bool take_signature(const char **text, struct error *error)
{
    uint32_t version;
    if (!take_word(text, signature)) {
        return FAIL(error, "this is no schedule: it does not begin with `%s`", signature);
    }
    return take_number(text, "the version", 1, UINT32_MAX, &version, error) &&
           (version <= SCHEDULE_VERSION ||
            FAIL(error, "a schedule of version %lu needs a newer ti980; this one reads version %d",
                 (unsigned long)version, SCHEDULE_VERSION));
}

static bool take_program(const char **text, struct schedule *schedule, struct error *error)
{
    uint32_t length = 0;
    bool ok = (take_word(text, "program") || FAIL(error, "the `program` record must come here")) &&
              take_number(text, "the length", 0, UINT16_MAX, &length, error) &&
              take_number(text, "the checksum", 0, UINT32_MAX, &schedule->checksum, error);
    schedule->code_length = length;
    return ok;
}

static bool is_at_end(const char *text)
{
    return *text == '\0' || *text == '#';
}

static bool parse_line(const char *text, enum part *part, struct schedule *schedule,
                       struct error *error)
{
    skip_blanks(&text);
    if (is_at_end(text)) {
        return true;
    }
    if (*part == AFTER_END) {
        return FAIL(error, "the schedule has already ended");
    }
    bool ok = true;
    if (*part != BODY) {
        ok = *part == SIGNATURE ? take_signature(&text, error)
                                : take_program(&text, schedule, error);
        *part = *part == SIGNATURE ? PROGRAM : BODY;
    } else if ((schedule->stops = take_word(&text, "stop")) || take_word(&text, "end")) {
        *part = AFTER_END;
    } else {
        ok = take_record(&text, schedule, error);
    }
    return ok && (is_at_end(text) || FAIL(error, "`%.40s` does not belong here", text));
}

bool schedule_parse(const char *name, const char *text, struct schedule *schedule,
                    struct error *error)
{
    struct buffer line = {0};
    enum part part = SIGNATURE;
    unsigned number = 0;
    bool ok = true;
    *schedule = (struct schedule){0};
    while (ok && take_line(&text, &line)) {
        number++;
        ok = parse_line(buffer_string(&line), &part, schedule, error);
    }
    buffer_free(&line);
    if (!ok) {
        error_prefix(error, "%s:%u", name, number);
        return false;
    }
    return part == AFTER_END ||
           FAIL(error, part == SIGNATURE ? "%s: it is empty" : "%s: it is cut short: no `end` line",
                name);
}
