/* Tokens. Every spelling of an operator gives the same token. */
#pragma once

#include "engine/logic/formula.h"

typedef enum {
  LZ_TOKEN_END,
  LZ_TOKEN_BAD, /* a stray character, too long a name, or a comment or string that never ends */
  LZ_TOKEN_NAME,
  LZ_TOKEN_NUMBER,
  LZ_TOKEN_STRING,
  LZ_TOKEN_FRACTION,    /* ¼ */
  LZ_TOKEN_SUPERSCRIPT, /* ¹² */
  LZ_TOKEN_DOTTED,      /* ẋ, and \dot and \ddot */
  LZ_TOKEN_FRAC,
  LZ_TOKEN_ROOT,
  LZ_TOKEN_PLUS,
  LZ_TOKEN_MINUS,
  LZ_TOKEN_TIMES,
  LZ_TOKEN_SLASH,
  LZ_TOKEN_CARET,
  LZ_TOKEN_PRIME,
  LZ_TOKEN_GE,
  LZ_TOKEN_GT,
  LZ_TOKEN_EQ,
  LZ_TOKEN_NE,
  LZ_TOKEN_LE,
  LZ_TOKEN_LT, /* as LzRelation */
  LZ_TOKEN_NOT,
  LZ_TOKEN_AND,
  LZ_TOKEN_OR,
  LZ_TOKEN_IMPLY,
  LZ_TOKEN_IMPLIED,
  LZ_TOKEN_EQUIV,
  LZ_TOKEN_FORALL,
  LZ_TOKEN_EXISTS,
  LZ_TOKEN_TRUE,
  LZ_TOKEN_FALSE,
  LZ_TOKEN_OPEN,
  LZ_TOKEN_CLOSE,
  LZ_TOKEN_OPEN_BRACE,
  LZ_TOKEN_CLOSE_BRACE,
  LZ_TOKEN_OPEN_BOX,
  LZ_TOKEN_CLOSE_BOX,
  LZ_TOKEN_OPEN_DIAMOND,
  LZ_TOKEN_CLOSE_DIAMOND,
  LZ_TOKEN_COMMA,
  LZ_TOKEN_SEMICOLON,
  LZ_TOKEN_PERIOD,
  LZ_TOKEN_COLON,
  LZ_TOKEN_AT,
  LZ_TOKEN_ASSIGN,
  LZ_TOKEN_DEFINE,
  LZ_TOKEN_QUESTION,
  LZ_TOKEN_CHOICE,
  LZ_TOKEN_IN,
} LzTokenKind;

/* A token points into its text, and is all that is needed to read on from there. */
typedef struct {
  LzTokenKind kind;
  const char *start, *end;
  unsigned line, column;
  bool starts_line;
} LzToken;

/* `text` is UTF-8, and outlives the tokens. */
LzToken lz_token_first(const char *text);
LzToken lz_token_next(LzToken token);

bool lz_token_is(LzToken token, const char *word);
/* The token as typed; a string's content. Both pooled. */
const char *lz_token_text(LzToken token);
const char *lz_token_string(LzToken token);
/* Variants of a letter, such as the italics of a PDF, give the same name. */
LzName lz_token_name(LzToken token);
/* The value of a number, a fraction or a superscript. Flawed past the limit on digits. */
const LzTerm *lz_token_number(LzToken token);

/* "line 2, column 7", pooled. */
const char *lz_token_place(LzToken token);
/* Sets `error`, with the token's place in front, and returns false. */
bool lz_token_fail(LzToken token, GError **error, LzErrorCode code, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
bool lz_token_past_limit(LzToken token, GError **error, const char *what, int limit);
bool lz_token_expected(LzToken token, GError **error, const char *what);
