// Blocks, with the order of their sections, and the program as a whole.
#include "pascal/parser.h"

// The sections of a block, in the order in which they must come.
enum section { DEFINITIONS, VARIABLES, ROUTINES };

// A PROGRAM of the initial process declares a sequential program, and comes after its variables.
static bool is_program_heading(const struct parser *parser)
{
    const struct token *token = parser->token;
    if (!parser->unit->concurrent || token->kind != TOKEN_PROGRAM ||
        token[1].kind != TOKEN_IDENTIFIER) {
        return false;
    }
    enum token_kind next = token[2].kind == TOKEN_SEMICOLON ? token[3].kind : token[2].kind;
    return names_files(token + 2) || next == TOKEN_CONST || next == TOKEN_TYPE ||
           next == TOKEN_VAR || starts_system_type(next) ||
           (next == TOKEN_IDENTIFIER && token[2].kind == TOKEN_SEMICOLON);
}

// Skips what starts no declaration. Of a long stretch, only the beginning is reported.
static void skip_stray_tokens(struct parser *parser, bool is_first)
{
    const struct token *start = parser->token;
    bool after_end = start - parser->tokens > 1 && start[-2].kind == TOKEN_END &&
                     !habit_of_word(parser->unit, start);
    if (is_first) {
        suspect(parser, expectation(parser, "a declaration or 'BEGIN'"),
                after_end ? "early-end" : NULL);
    }
    next_token(parser);
    skip_declaration(parser, start);
}

// The section that `name =` or `name:` would belong to.
static enum token_kind section_of(const struct token *token)
{
    if (token->kind != TOKEN_IDENTIFIER) {
        return TOKEN_NONE;
    }
    if (token[1].kind == TOKEN_EQUAL) {
        return starts_constant(token[2].kind) && token[3].kind == TOKEN_SEMICOLON &&
                       token[2].kind != TOKEN_IDENTIFIER
                   ? TOKEN_CONST
                   : TOKEN_TYPE;
    }
    return token[1].kind == TOKEN_COLON || token[1].kind == TOKEN_COMMA ? TOKEN_VAR : TOKEN_NONE;
}

static void enter_section(struct parser *parser, enum token_kind keyword, enum section *reached)
{
    enum section section = keyword == TOKEN_CONST || keyword == TOKEN_TYPE ? DEFINITIONS
                           : keyword == TOKEN_VAR                          ? VARIABLES
                                                                           : ROUTINES;
    if (section < *reached || (section == VARIABLES && *reached == VARIABLES)) {
        suspect(parser, "out of order: constants and types come first, then one VAR, then routines",
                NULL);
    }
    *reached = section;
}

static struct declaration *parse_declarations(struct parser *parser, bool is_prefix,
                                              const char *system_type)
{
    struct declaration *list = NULL;
    struct declaration **link = &list;
    enum section reached = DEFINITIONS;
    bool is_stray = false;
    for (;;) {
        bool after_stray = is_stray;
        is_stray = false;
        enum token_kind keyword = peek(parser);
        parser->system_type = system_type;
        if (keyword == TOKEN_NONE || keyword == TOKEN_BEGIN || keyword == TOKEN_END_OF_TEXT ||
            (is_prefix && (keyword == TOKEN_PROGRAM || keyword == TOKEN_VAR))) {
            return list;
        }
        if (is_program_heading(parser)) {
            complain(parser, parser->token->position, "a concurrent program has no PROGRAM heading",
                     "program-heading");
            parser->token += 2;
            skip_declaration(parser, parser->token);
        } else if (keyword == TOKEN_CONST || keyword == TOKEN_TYPE || keyword == TOKEN_VAR) {
            enter_section(parser, keyword, &reached);
            link = parse_section(parser, next_token(parser)->kind, link);
        } else if (starts_section(keyword)) {
            enter_section(parser, keyword, &reached);
            *link = parse_routine(parser, is_prefix);
            link = *link ? &(*link)->next : link;
        } else if (starts_system_type(keyword) && parser->token[1].kind == TOKEN_IDENTIFIER) {
            *link = parse_named_system_type(parser);
            link = *link ? &(*link)->next : link;
        } else if (after_stray && section_of(parser->token)) {
            link = parse_section(parser, section_of(parser->token), link);
        } else {
            skip_stray_tokens(parser, !after_stray);
            is_stray = true;
        }
    }
}

void parse_block(struct parser *parser, struct block *block)
{
    int depth = parser->depth;
    bool is_main = depth == 0;
    const char *system_type =
        !is_main && starts_system_type(block->first->kind) ? parser->defined : NULL;
    const char *outer = parser->system_type;
    descend(parser);
    block->declarations = parse_declarations(parser, false, system_type);
    parser->system_type = NULL;
    if (peek(parser) == TOKEN_END_OF_TEXT && is_main) {
        complain(parser, parser->token->position,
                 "the text ends before its main block, BEGIN ... END.", "main-block");
    } else if (peek(parser) == TOKEN_END_OF_TEXT) {
        complain(parser, parser->token->position, expectation(parser, "a declaration or 'BEGIN'"),
                 system_type ? "initial-statement" : NULL);
    }
    block->body = parse_body(parser);
    parser->system_type = outer;
    ascend(parser, depth);
}

static bool parse_text(struct parser *parser, enum program_form form, struct program *program)
{
    *program = (struct program){0};
    program->main = start_block(parser, parser->unit->concurrent ? BLOCK_PROCESS : BLOCK_MAIN);
    if (form != FORM_BLOCK) {
        program->prefix = parse_declarations(parser, true, NULL);
        if (peek(parser) == TOKEN_PROGRAM) {
            program->main = parse_heading(parser, BLOCK_MAIN);
        } else {
            fail_expecting(parser, "'PROGRAM' after the prefix");
        }
    }
    if (form != FORM_PREFIX) {
        parse_block(parser, program->main);
        if (!parser->failed && !accept_token(parser, TOKEN_PERIOD)) {
            bool has_more = parser->token->kind != TOKEN_END_OF_TEXT &&
                            parser->token[1].kind != TOKEN_END_OF_TEXT;
            suspect(parser, expectation(parser, "'.' at the program's end"),
                    has_more ? "early-end" : NULL);
            // What has not been read may be most of the program.
            while (parser->trial && next_token(parser)->kind != TOKEN_END_OF_TEXT) {
                parser->trial->cost += LOSS_COST;
            }
            parser->losses += has_more ? LOSS_LIMIT : 0;
        }
    }
    return !parser->failed && parser->losses < LOSS_LIMIT;
}

bool parse_program(struct unit *unit, const struct token *tokens, enum program_form form,
                   struct program *program)
{
    return parse_text(&(struct parser){.unit = unit, .tokens = tokens, .token = tokens}, form,
                      program);
}

struct trial parse_on_trial(struct unit *unit, const struct token *tokens, enum program_form form,
                            size_t floor)
{
    struct unit scratch = {.concurrent = unit->concurrent, .sources = unit->sources};
    struct trial trial = {.floor = floor};
    struct program program;
    parse_text(
        &(struct parser){.unit = &scratch, .tokens = tokens, .token = tokens, .trial = &trial},
        form, &program);
    trial.message = trial.message ? unit_format(unit, "%s", trial.message) : NULL;
    trial.habit = trial.habit ? unit_format(unit, "%s", trial.habit) : NULL;
    unit_free(&scratch);
    return trial;
}
