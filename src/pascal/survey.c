#include "pascal/survey.h"

#include <stdlib.h>
#include <string.h>

#include "pascal/scanner.h"

// Sequential Pascal reserves none of these words, but would have to declare them before use.
static bool has_concurrent_word(struct unit *unit, const struct token *tokens)
{
    for (enum token_kind kind = TOKEN_CLASS; kind <= TOKEN_PROCESS; kind++) {
        const struct name *word = intern(unit, token_text(kind), strlen(token_text(kind)));
        const struct token *token = tokens;
        while (token->kind != TOKEN_END_OF_TEXT && token->name != word) {
            token++;
        }
        if (token->kind == TOKEN_END_OF_TEXT || token == tokens) {
            continue;
        }
        enum token_kind before = token[-1].kind;
        if (before == TOKEN_EQUAL || before == TOKEN_COLON || before == TOKEN_OF ||
            token[1].kind == TOKEN_IDENTIFIER) {
            return true;
        }
    }
    return false;
}

struct survey survey_text(const char *text)
{
    struct unit unit;
    unit_init(&unit, false);
    struct token *tokens = scan(&unit, text, false);
    struct survey survey = {.is_concurrent = has_concurrent_word(&unit, tokens)};
    bool has_routines = false;
    int depth = 0;
    const struct token *token = tokens;
    for (; token->kind != TOKEN_END_OF_TEXT && token->kind != TOKEN_PROGRAM &&
           token->kind != TOKEN_BEGIN && (token->kind != TOKEN_VAR || depth > 0);
         token++) {
        depth += (token->kind == TOKEN_OPEN) - (token->kind == TOKEN_CLOSE);
        has_routines |= token->kind == TOKEN_PROCEDURE || token->kind == TOKEN_FUNCTION;
    }
    survey.has_heading = token->kind == TOKEN_PROGRAM;
    survey.has_prefix = survey.has_heading && has_routines;
    free(tokens);
    unit_free(&unit);
    return survey;
}
