// Replaces each {$include NAME} by its text. The later stages, like SOLO's compilers, see only the
// joined text, and the code's line numbers count in it.
#pragma once

#include "pascal/compiler.h"

// Fills in `result->joined` and the files and spans of `result->debug`, and adds diagnostics.
void join_sources(const char *name, const char *text, const struct pascal_includer *includer,
                  struct pascal_result *result);
