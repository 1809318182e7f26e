// Reading a line by hand. Each `take` moves `*text` past what it finds and the blanks after that.
// Letters may be in either case.
#pragma once

#include <string.h>

#include "base/ascii.h"

static inline void skip_blanks(const char **text)
{
    *text += strspn(*text, " \t");
}

static inline bool take_symbol(const char **text, const char *symbol)
{
    if (ascii_ncasecmp(*text, symbol, strlen(symbol)) != 0) {
        return false;
    }
    *text += strlen(symbol);
    skip_blanks(text);
    return true;
}

// Only as a whole word.
static inline bool take_keyword(const char **text, const char *keyword)
{
    size_t length = strlen(keyword);
    if (ascii_ncasecmp(*text, keyword, length) != 0) {
        return false;
    }
    char after = (*text)[length];
    return !ascii_is_alnum((unsigned char)after) && !(after && strchr("_.:", after)) &&
           take_symbol(text, keyword);
}
