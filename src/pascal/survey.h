// A first look at a text, to tell which language it is in and whether it brings its own prefix.
#pragma once

#include <stdbool.h>

struct survey {
    bool is_concurrent; // it has something that no sequential program has
    bool has_heading;   // PROGRAM comes before any variable or statement
    bool has_prefix;    // and there are routine headings before that
};

struct survey survey_text(const char *text);
