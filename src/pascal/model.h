// What the checker makes of the declarations: types, symbols and routines, with their layout.
//
//   a routine's frame                         a class or monitor
//   B + 10 + ...  function result             G + 2  parameters, the last first
//                 object, for an entry        G      gate
//   B + 10        parameters, the last first  G - n  variables
//   B             line, and the caller's S, B, G and Q
//   B - n         variables, then the temporaries of FOR and WITH
#pragma once

#include "pascal/tree.h"

enum { FRAME_SIZE = 10, SET_MEMBER_MAX = 127, TAG_MAX = 15 };

enum type_kind {
    TYPE_ERROR, // of something that has been reported; fits everywhere
    TYPE_INTEGER,
    TYPE_BOOLEAN,
    TYPE_CHAR,
    TYPE_ENUMERATION,
    TYPE_REAL,
    TYPE_SET,
    TYPE_STRING,
    TYPE_ARRAY,
    TYPE_RECORD,
    TYPE_POINTER,
    TYPE_QUEUE,
    TYPE_CLASS,
    TYPE_MONITOR,
    TYPE_PROCESS,
};

// What a type is or contains.
enum {
    HOLDS_POINTER = 1 << 0,
    HOLDS_QUEUE = 1 << 1,
    HOLDS_PROCESS = 1 << 2,
    HOLDS_OBJECT = 1 << 3, // a class or monitor
    HOLDS_ACTIVE = HOLDS_QUEUE | HOLDS_PROCESS | HOLDS_OBJECT,
};

struct symbol_list {
    struct symbol *first;
    struct symbol *last;
};

struct type {
    enum type_kind kind;
    const char *name; // or NULL
    int size;
    unsigned holds;
    int min;
    int max;
    struct type *root;          // what an ordinal type is a range of, or itself
    struct type *index;         // NULL for a string constant
    struct type *element;       // or member, or target; NULL for [] and NIL
    struct scope *scope;        // of the fields or entries
    struct symbol_list members; // fields, or the values of an enumeration
    struct routine *routine;    // a system type's initial statement
    int origin;                 // from a system type's start to its G
    int number;                 // among the declared types
    struct type *next;
    // A pointer type can name a type that its block declares later.
    const struct token *target_name;
    struct scope *home;
    struct type *next_awaiting;
};

struct variant {
    struct symbol *tag;
    unsigned labels;
    struct variant *outer;
};

enum symbol_kind {
    SYMBOL_CONSTANT,
    SYMBOL_TYPE,
    SYMBOL_VARIABLE, // or parameter
    SYMBOL_FIELD,
    SYMBOL_ROUTINE,
    SYMBOL_STANDARD,
};

enum base { BASE_NONE, BASE_LOCAL, BASE_GLOBAL, BASE_CONSTANTS };

struct symbol {
    enum symbol_kind kind;
    const struct name *name;
    const struct token *token; // where it is declared; NULL for a standard name
    struct scope *scope;
    struct routine *system; // the system type or program that declares it
    struct type *type;
    bool is_incomplete; // within its own declaration
    bool is_entry;
    int value;
    enum base base;
    int displacement;
    bool by_reference;
    bool is_parameter;
    bool is_var;
    bool is_universal;
    bool is_initialized; // an INIT names it, or a part of it
    struct path path;
    struct variant *variant; // that a field is in
    int cleared_size;        // what assigning to a tag field zeroes, so that no pointer dangles
    int number;              // in the debug information
    struct routine *routine; // of a constant: the one that declares it, or NULL in a prefix
    const struct standard *standard;
    struct symbol *next; // in a symbol_list
    struct symbol *next_in_bucket;
    struct symbol *next_constant;
    struct symbol *earlier; // among all
};

// The scope of a WITH statement has no symbols of its own, but opens those of its variable.
struct scope {
    struct scope *outer;
    struct symbol *with;
};

// Anything with a heading: also a system type and the main program.
struct routine {
    enum block_kind kind;
    const char *name;
    const struct token *token;
    struct routine *parent;
    struct scope *scope;
    struct symbol_list variables; // the parameters first
    struct symbol *result;
    int parameter_count;
    int parameter_length;
    int variable_length;
    int stack_reserve;
    bool is_entry;
    bool is_prefix;
    bool is_damaged;       // as its block
    bool awaits_body;      // after FORWARD, or a mention in a program's interface
    bool clears_variables; // because there are pointers among them
    int number;            // among the prefix routines, or among those with a body
    struct routine **interface;
    int interface_count;
    struct statement *body;
    struct routine *next_with_body;
    struct routine *next_declared;
    // The generator's.
    int start;
    int end;
    int stack_length;
};

struct model {
    struct type *types;       // each after its parts
    struct routine *routines; // those with a body, in the order of the bodies; the main one last
    struct symbol *constants; // the declared ones
};

static inline bool is_ordinal(const struct type *type)
{
    return type->kind >= TYPE_INTEGER && type->kind <= TYPE_ENUMERATION;
}

static inline bool is_system(const struct type *type)
{
    return type->kind >= TYPE_CLASS;
}

// A structured value is never on the stack itself: its address is.
static inline bool is_structured(const struct type *type)
{
    return (type->kind >= TYPE_STRING && type->kind <= TYPE_RECORD) || is_system(type);
}

static inline bool is_subprogram(const struct routine *routine)
{
    return routine->kind == BLOCK_PROCEDURE || routine->kind == BLOCK_FUNCTION;
}

// An entry of a class or monitor has the object's address below its parameters.
static inline int object_length(const struct routine *routine)
{
    return routine->is_entry && routine->parent->kind != BLOCK_PROCESS ? WORD_SIZE : 0;
}
