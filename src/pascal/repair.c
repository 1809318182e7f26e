// Recovery by repair, after Burke and Fisher. At each syntax error, small changes to the tokens are
// tried by parsing the whole text again. One that leaves fewer errors than skipping would is kept,
// so a single slip gets a single message, and the checker can go on to find the other errors.
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "pascal/hints.h"
#include "pascal/parser.h"

enum {
    INSERT_LIMIT = 3,
    MISSPELLING_LIMIT = 12, // tried at one error
    WORK_LIMIT = 2000000,   // tokens parsed in all trials
    PROGRESS = 3,           // tokens past the error that must parse
};

enum condition { ALWAYS, IN_SYSTEM_TYPE, ALONE_ON_LINE, BEFORE_SEMICOLON, BEFORE_ROUTINE };

struct repair {
    int back;                // from the token at fault to where the change is
    enum token_kind removed; // TOKEN_NONE: any
    int count;               // how many are removed
    enum token_kind inserted[INSERT_LIMIT];
    enum condition condition;
    bool wins_ties;      // against skipping, which would hide what a long statement holds
    const char *message; // with %s for the word in question; NULL keeps the parser's
    const char *habit;
};

#define NO_INITIAL_STATEMENT "'%s' has no initial statement", "initial-statement"
#define MISSING(word) "expected '" #word "' before '%s'", NULL
#define ENTRY_FIRST "ENTRY comes after PROCEDURE or FUNCTION", NULL
#define AS_IT_WAS NULL, NULL

// Of those that do equally well, the first is taken.
// clang-format off
static const struct repair repairs[] = {
    {0, TOKEN_NONE, 0, {TOKEN_BEGIN, TOKEN_END, TOKEN_SEMICOLON}, IN_SYSTEM_TYPE, true, NO_INITIAL_STATEMENT},
    {0, TOKEN_END, 1, {TOKEN_BEGIN, TOKEN_END}, IN_SYSTEM_TYPE, true, NO_INITIAL_STATEMENT},
    {1, TOKEN_NONE, 0, {TOKEN_BEGIN, TOKEN_END, TOKEN_SEMICOLON}, IN_SYSTEM_TYPE, true, NO_INITIAL_STATEMENT},
    {1, TOKEN_IDENTIFIER, 1, {0}, ALONE_ON_LINE, false, "'%s' does not belong here", NULL},
    {0, TOKEN_NONE, 0, {TOKEN_THEN}, ALWAYS, true, AS_IT_WAS},
    {0, TOKEN_NONE, 0, {TOKEN_DO}, ALWAYS, true, AS_IT_WAS},
    {0, TOKEN_NONE, 0, {TOKEN_OF}, ALWAYS, true, AS_IT_WAS},
    {0, TOKEN_THEN, 1, {TOKEN_DO}, ALWAYS, true, AS_IT_WAS},
    {0, TOKEN_DO, 1, {TOKEN_THEN}, ALWAYS, true, AS_IT_WAS},
    {0, TOKEN_NONE, 0, {TOKEN_SEMICOLON}, ALWAYS, false, AS_IT_WAS},
    {0, TOKEN_NONE, 0, {TOKEN_CLOSE}, ALWAYS, false, AS_IT_WAS},
    {0, TOKEN_NONE, 0, {TOKEN_END}, ALWAYS, false, AS_IT_WAS},
    {0, TOKEN_NONE, 0, {TOKEN_BEGIN}, ALWAYS, false, MISSING(BEGIN)},
    {1, TOKEN_NONE, 0, {TOKEN_BEGIN}, ALWAYS, false, MISSING(BEGIN)},
    {0, TOKEN_NONE, 0, {TOKEN_VAR}, ALWAYS, false, MISSING(VAR)},
    {1, TOKEN_NONE, 0, {TOKEN_VAR}, ALWAYS, false, MISSING(VAR)},
    {0, TOKEN_NONE, 0, {TOKEN_CONST}, ALWAYS, false, MISSING(CONST)},
    {0, TOKEN_NONE, 0, {TOKEN_TYPE}, ALWAYS, false, MISSING(TYPE)},
    {1, TOKEN_NONE, 0, {TOKEN_TYPE}, ALWAYS, false, MISSING(TYPE)},
    {0, TOKEN_COMMA, 1, {TOKEN_SEMICOLON}, ALWAYS, false, NULL, "parameter-list"},
    {0, TOKEN_BECOMES, 1, {TOKEN_EQUAL}, ALWAYS, false, AS_IT_WAS},
    {0, TOKEN_COLON, 1, {TOKEN_EQUAL}, ALWAYS, false, AS_IT_WAS},
    {0, TOKEN_EQUAL, 1, {TOKEN_COLON}, ALWAYS, false, AS_IT_WAS},
    {0, TOKEN_ENTRY, 2, {TOKEN_PROCEDURE, TOKEN_ENTRY}, BEFORE_ROUTINE, false, ENTRY_FIRST},
    {1, TOKEN_ENTRY, 2, {TOKEN_PROCEDURE, TOKEN_ENTRY}, BEFORE_ROUTINE, false, ENTRY_FIRST},
    {0, TOKEN_ENTRY, 2, {TOKEN_FUNCTION, TOKEN_ENTRY}, BEFORE_ROUTINE, false, ENTRY_FIRST},
    {1, TOKEN_ENTRY, 2, {TOKEN_FUNCTION, TOKEN_ENTRY}, BEFORE_ROUTINE, false, ENTRY_FIRST},
    {0, TOKEN_END, 2, {0}, BEFORE_SEMICOLON, true, "this END closes nothing", "early-end"},
    {0, TOKEN_NONE, 1, {0}, ALWAYS, false, AS_IT_WAS},
    {1, TOKEN_NONE, 1, {0}, ALWAYS, false, "'%s' does not belong here", NULL},
    {0, TOKEN_NONE, 0, {TOKEN_COMMA}, ALWAYS, false, AS_IT_WAS},
    {0, TOKEN_NONE, 0, {TOKEN_COLON}, ALWAYS, false, AS_IT_WAS},
    {0, TOKEN_NONE, 0, {TOKEN_EQUAL}, ALWAYS, false, AS_IT_WAS},
    {0, TOKEN_NONE, 0, {TOKEN_OPEN}, ALWAYS, false, AS_IT_WAS},
};
// clang-format on

struct version {
    struct token *tokens;
    size_t count;
    struct trial trial;
};

struct repairer {
    struct unit *unit;
    enum program_form form;
    struct version text;
    size_t work;
    // The best change so far at the present error.
    struct version best;
    struct repair repair;
    size_t place;
    unsigned cost;
};

static void try_version(struct repairer *repairer, struct version *version, size_t floor)
{
    repairer->work += version->count;
    version->trial = parse_on_trial(repairer->unit, version->tokens, repairer->form, floor);
}

static struct version changed(struct repairer *repairer, const struct repair *repair, size_t place)
{
    const struct version *text = &repairer->text;
    struct version version = {
        allocate((text->count + INSERT_LIMIT) * sizeof(struct token)), place, {0}};
    memcpy(version.tokens, text->tokens, place * sizeof(struct token));
    for (int i = 0; i < INSERT_LIMIT && repair->inserted[i]; i++) {
        struct token *token = &version.tokens[version.count++];
        *token =
            (struct token){.kind = repair->inserted[i], .position = text->tokens[place].position};
    }
    size_t rest = text->count - place - (size_t)repair->count;
    memcpy(version.tokens + version.count, text->tokens + text->count - rest,
           rest * sizeof(struct token));
    version.count += rest;
    return version;
}

static void consider(struct repairer *repairer, const struct repair *repair, size_t place)
{
    const struct version *text = &repairer->text;
    if (repairer->work > WORK_LIMIT || place + (size_t)repair->count >= text->count) {
        return;
    }
    struct version version = changed(repairer, repair, place);
    try_version(repairer, &version, place);
    size_t fault = text->trial.index + version.count - text->count;
    unsigned cost =
        2 * (version.trial.cost + ERROR_COST) - (repair->wins_ties && !repairer->best.tokens);
    bool goes_on =
        !version.trial.has_fault || version.trial.index > fault + PROGRESS ||
        (version.trial.index > fault &&
         version.tokens[version.trial.index].position.line > version.tokens[fault].position.line);
    if (goes_on && cost < repairer->cost) {
        free(repairer->best.tokens);
        repairer->best = version;
        repairer->repair = *repair;
        repairer->place = place;
        repairer->cost = cost - cost % 2;
    } else {
        free(version.tokens);
    }
}

static bool looks_declared(const struct version *text, const struct name *name)
{
    for (const struct token *token = text->tokens + 1; token + 1 < text->tokens + text->count;
         token++) {
        enum token_kind before = token[-1].kind;
        enum token_kind after = token[1].kind;
        if (token->name == name &&
            (after == TOKEN_COLON || after == TOKEN_EQUAL || after == TOKEN_COMMA ||
             after == TOKEN_BECOMES ||
             ((before == TOKEN_PROCEDURE || before == TOKEN_ENTRY) && after != TOKEN_IDENTIFIER))) {
            return true;
        }
    }
    return false;
}

// A message if the word may stand for the keyword, or NULL.
static const char *mistaken_for(struct unit *unit, const struct token *token,
                                enum token_kind keyword)
{
    static const struct {
        const char *word;
        enum token_kind keyword;
    } synonyms[] = {{"LOOP", TOKEN_CYCLE},   {"FOREVER", TOKEN_CYCLE}, {"THREAD", TOKEN_PROCESS},
                    {"TASK", TOKEN_PROCESS}, {"STRUCT", TOKEN_RECORD}, {"OBJECT", TOKEN_CLASS},
                    {"SWITCH", TOKEN_CASE}};
    for (size_t i = 0; i < COUNT_OF(synonyms); i++) {
        if (synonyms[i].keyword == keyword && strcmp(synonyms[i].word, token->name->text) == 0) {
            return unit_format(unit, "this Pascal says %s for '%%s'", token_text(keyword));
        }
    }
    if (is_misspelling(token->name->text, token_text(keyword)) && !habit_of_word(unit, token) &&
        strcmp(token->name->text, "ORD") != 0) {
        return unit_format(unit, "'%%s' looks like a misspelling of %s", token_text(keyword));
    }
    return NULL;
}

// A misspelt END reads as a call, so the error can come long after it. Close to the error, a
// keyword that lets the parser go on is taken even if other errors follow.
static void consider_misspellings(struct repairer *repairer)
{
    const struct version *text = &repairer->text;
    int tried = 0;
    for (size_t back = 0;
         back <= text->trial.index && tried < MISSPELLING_LIMIT && repairer->work <= WORK_LIMIT;
         back++) {
        const struct token *token = &text->tokens[text->trial.index - back];
        if (!repairer->best.tokens) {
            repairer->cost = back <= 1 ? UINT_MAX : 2 * text->trial.cost;
        }
        for (enum token_kind word = TOKEN_AND;
             token->kind == TOKEN_IDENTIFIER && word <= TOKEN_PROCESS; word++) {
            const char *message = is_reserved(repairer->unit, word)
                                      ? mistaken_for(repairer->unit, token, word)
                                      : NULL;
            repairer->work += message ? text->count / 8 : 1;
            if (message && !looks_declared(text, token->name)) {
                struct repair repair = {0, TOKEN_IDENTIFIER, 1, {word}, ALWAYS, true, message, ""};
                consider(repairer, &repair, text->trial.index - back);
                tried++;
            }
        }
    }
    if (!repairer->best.tokens) {
        repairer->cost = 2 * text->trial.cost;
    }
}

static bool applies(const struct repair *repair, const struct version *text)
{
    if (text->trial.index < (size_t)repair->back) {
        return false;
    }
    const struct token *token = &text->tokens[text->trial.index - (size_t)repair->back];
    if (repair->removed && token->kind != repair->removed) {
        return false;
    }
    switch (repair->condition) {
    case IN_SYSTEM_TYPE:
        return text->trial.system_type != NULL;
    case ALONE_ON_LINE:
        return token[1].position.line > token->position.line;
    case BEFORE_SEMICOLON:
        return token[1].kind == TOKEN_SEMICOLON;
    case BEFORE_ROUTINE:
        return token[1].kind == repair->inserted[0];
    default:
        return true;
    }
}

static void find_repair(struct repairer *repairer)
{
    const struct version *text = &repairer->text;
    consider_misspellings(repairer);
    bool is_misspelt = repairer->best.tokens && repairer->place + 1 >= text->trial.index;
    if (text->trial.outdented && !repairer->best.tokens) {
        struct repair repair = {0,      TOKEN_NONE, 0,           {TOKEN_END, TOKEN_SEMICOLON},
                                ALWAYS, true,       MISSING(END)};
        consider(repairer, &repair, text->trial.outdented);
    }
    for (size_t i = 0; !is_misspelt && i < COUNT_OF(repairs); i++) {
        if (applies(&repairs[i], text)) {
            consider(repairer, &repairs[i], text->trial.index - (size_t)repairs[i].back);
        }
    }
}

static void report_repair(struct repairer *repairer)
{
    const struct repair *repair = &repairer->repair;
    const struct trial *trial = &repairer->text.trial;
    const struct token *token = &repairer->text.tokens[repairer->place];
    struct unit *unit = repairer->unit;
    struct position position = repair->message ? token->position : trial->position;
    if (repair->count > 0 && token->kind == TOKEN_IDENTIFIER) {
        token->name->is_doubtful = true;
    }
    if (follows_error(unit, position)) {
        return;
    }
    const char *message = repair->message ? repair->message : trial->message;
    const char *slot = repair->message ? strstr(message, "%s") : NULL;
    if (slot) {
        const char *word =
            repair->condition == IN_SYSTEM_TYPE ? trial->system_type : spelling_of(token);
        message = unit_format(unit, "%.*s%s%s", (int)(slot - message), message, word, slot + 2);
    }
    error_at(unit, position, "%s", message);
    advise(unit, repair->habit                ? repair->habit
                 : habit_of_word(unit, token) ? habit_of_word(unit, token)
                 : repair->message            ? NULL
                                              : trial->habit);
}

void repair_tokens(struct unit *unit, struct token **tokens, enum program_form form)
{
    struct repairer repairer = {.unit = unit, .form = form, .text = {*tokens, 1, {0}}};
    struct version *text = &repairer.text;
    while (text->tokens[text->count - 1].kind != TOKEN_END_OF_TEXT) {
        text->count++;
    }
    try_version(&repairer, text, 0);
    while (text->trial.has_fault && repairer.work <= WORK_LIMIT &&
           unit->errors < DIAGNOSTIC_LIMIT) {
        repairer.best = (struct version){0};
        if (!text->trial.is_certain) {
            find_repair(&repairer);
        }
        if (repairer.best.tokens) {
            report_repair(&repairer);
            free(text->tokens);
            *text = repairer.best;
        } else {
            try_version(&repairer, text, text->trial.index + 1);
        }
    }
    *tokens = text->tokens;
}
