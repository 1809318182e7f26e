// Text to tokens. The scanner also reads the options that open a program, and puts every string
// and real into the unit's constants, in the order of the text and with no sharing.
#pragma once

#include "pascal/unit.h"
#include "vm/real.h"

// clang-format off
#define SYMBOLS(X)                                                                                 \
    X(BECOMES, ":=") X(RANGE, "..") X(NOT_EQUAL, "<>") X(AT_MOST, "<=") X(AT_LEAST, ">=")          \
    X(EQUAL, "=") X(LESS, "<") X(GREATER, ">") X(PLUS, "+") X(MINUS, "-") X(TIMES, "*")            \
    X(SLASH, "/") X(OPEN, "(") X(CLOSE, ")") X(OPEN_BRACKET, "[") X(CLOSE_BRACKET, "]")            \
    X(COMMA, ",") X(SEMICOLON, ";") X(COLON, ":") X(PERIOD, ".") X(ARROW, "@")

// The last seven are reserved in one language only.
#define KEYWORDS(X)                                                                                \
    X(AND) X(ARRAY) X(BEGIN) X(CASE) X(CONST) X(DIV) X(DO) X(DOWNTO) X(ELSE) X(END) X(FOR)         \
    X(FUNCTION) X(IF) X(IN) X(MOD) X(NOT) X(OF) X(OR) X(PROCEDURE) X(PROGRAM) X(RECORD) X(REPEAT)  \
    X(SET) X(THEN) X(TO) X(TYPE) X(UNIV) X(UNTIL) X(VAR) X(WHILE) X(WITH)                          \
    X(FORWARD) X(CLASS) X(CYCLE) X(ENTRY) X(INIT) X(MONITOR) X(PROCESS)
// clang-format on

#define SYMBOL_KIND(kind, text) TOKEN_##kind,
#define KEYWORD_KIND(word) TOKEN_##word,
enum token_kind {
    TOKEN_NONE,
    TOKEN_END_OF_TEXT,
    TOKEN_IDENTIFIER,
    TOKEN_INTEGER,
    TOKEN_REAL,
    TOKEN_CHAR,
    TOKEN_STRING,
    TOKEN_MALFORMED, // a constant that has been reported
    SYMBOLS(SYMBOL_KIND) KEYWORDS(KEYWORD_KIND)
};
#undef SYMBOL_KIND
#undef KEYWORD_KIND

// There is one for all spellings of a word, so names are compared by address.
struct name {
    const char *text; // in upper case
    enum token_kind kind;
    struct type *awaiting;          // pointer types that wait for a type of this name
    bool is_doubtful;               // a syntax error may have cost its declaration
    const struct token *undeclared; // where it was last reported as that
    const struct routine *undeclared_in;
    struct name *next;
};

// A comment may be a habit from another language: "text", or { statements; }.
enum comment_kind { COMMENT_PLAIN, COMMENT_IN_QUOTES, COMMENT_LIKE_BLOCK };

struct token {
    enum token_kind kind;
    struct position position;
    int value;         // of an integer or character; a real's or string's offset in the constants
    int length;        // of a string
    struct name *name; // of an identifier or keyword
    const char *spelling;      // likewise, as written
    enum comment_kind comment; // the one just before it
    struct position comment_position;
    int indent; // the column of its line's first token
};

// The array ends with TOKEN_END_OF_TEXT, which follows "END." if there is one. The caller frees it.
struct token *scan(struct unit *unit, const char *text, bool is_prefix);

// A rougher cut, for those who copy text: a whole comment, string or word, or else one byte.
struct lexeme {
    enum { LEXEME_COMMENT, LEXEME_STRING, LEXEME_OTHER } kind;
    const char *end;
    bool is_open; // a comment that the text ends in
};

struct lexeme next_lexeme(const char *text);

struct name *intern(struct unit *unit, const char *text, size_t length);
const char *token_text(enum token_kind kind); // of a symbol or keyword
const char *spelling_of(const struct token *token);
bool is_reserved(const struct unit *unit, enum token_kind keyword);

// A number as it was written: its digits with a point among them, and an exponent.
struct numeral {
    const char *whole;
    const char *fraction; // "" if there is none
    const char *exponent; // likewise
    bool negative_exponent;
};

// Returns false if the number is out of range.
bool numeral_to_real(const struct numeral *numeral, bool concurrent, struct real *value);

// The rest is for the scanner's own files.

struct scanner {
    struct unit *unit;
    const char *at;
    struct position position;
    bool has_foreign_comment;
};

void advance(struct scanner *scanner, size_t count);
enum token_kind scan_symbol(struct scanner *scanner); // or TOKEN_NONE

// scan_foreign.c. What is only skipped leaves the token's kind as TOKEN_NONE.
bool scan_foreign_symbol(struct scanner *scanner, struct token *token, bool opens_line);
void scan_stray_character(struct scanner *scanner, struct token *token);
size_t foreign_letter_length(const char *at); // in bytes; 0 if no such letter is there
struct name *scan_foreign_word(struct scanner *scanner, size_t length);
const char *describe_character(struct unit *unit, const char *lead, const char *at);
