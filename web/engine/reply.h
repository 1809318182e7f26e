// How the worker gets an answer. An exported function returns whether it succeeded, and leaves
// bytes, JSON or its refusal in `reply`, which the worker empties before each call.
#pragma once

#include "base/buffer.h"

// What emscripten keeps and exports. src/worker/engine.ts has the other side.
#define EXPORT __attribute__((used))

extern struct buffer reply;
extern struct error refusal;

// These append JSON to the reply. `key` is NULL in an array, and at the top.
void json_open(const char *key, char bracket);
void json_close(char bracket);
void json_null(const char *key);
void json_flag(const char *key, bool value);
void json_number(const char *key, uint64_t value);
void json_span(const char *key, const char *text, size_t length);
void json_string(const char *key, const char *text);
void json_buffer(const char *key, const struct buffer *text);
void json_take(const char *key, struct buffer *text); // and frees the text
