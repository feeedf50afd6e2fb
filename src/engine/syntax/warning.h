/* Something in a text that can be read, but was probably meant otherwise. */
#pragma once

#include "engine/syntax/lexer.h"

/* Puts `text` in place of what stands from `start` up to `end`. */
typedef struct {
  const char *start, *end, *text;
} LzEdit;
LZ_DECLARE_LIST(LzEdits, lz_edits, LzEdit)

const LzEdit *lz_edit_new(const char *start, const char *end, const char *text);

/* It points into the text that was read. */
typedef struct {
  const char *message;
  LzToken place;
  /* The correction, in a few words and as edits in the order of the text; or both NULL. */
  const char *remedy;
  const LzEdits *edits;
} LzWarning;
LZ_DECLARE_LIST(LzWarnings, lz_warnings, LzWarning)

/* Whether `at` points into `text`, as opposed to a definition that the text uses. */
bool lz_text_holds(const char *text, const char *at);
/* `text`, which the warning came from, corrected. NULL if there is no correction within it. */
const char *lz_warning_correct(const LzWarning *warning, const char *text);
