// The 1975 way of saying what people bring from today's Pascal, C, Java and textbooks.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// A habit is known by a key, whose form tells where it was met:
//
//   NAME        a name that is not declared
//   NAME()      a standard routine with the wrong arguments
//   TYPE.NAME   an entry that QUEUE, PROCESS or a type of the library lacks
//   word:NAME   a word that a syntax error follows on its line
//   -=          a symbol of another language
//   in-words    a situation that the parser or checker recognizes
//
// Gives NULL for a key that has no hint in this language.
const char *hint_for(const char *key, bool concurrent);

// Whether one slip of the fingers, or two in a long word, can make `word` of `wanted`.
bool is_misspelling(const char *word, const char *wanted);
