/* Finds its way in the text of a claim by tokens and brackets alone, so that it also works on text
 * that does not parse. All results are pooled. */
#pragma once

#include "engine/document/problem.h"

/* The first token of one of two kinds outside brackets, or else the end of the text. */
LzToken lz_scan_seek(LzToken token, LzTokenKind kind, LzTokenKind other);
bool lz_scan_is_blank(const char *text);
/* Whether `name` occurs, or if `must_move`, its derivative. */
bool lz_scan_has_name(const char *text, const char *name, bool must_move);
/* Whether an operator outside brackets binds more loosely than &. */
bool lz_scan_is_loose(const char *text);
bool lz_scan_has_logic(const char *text);
/* Cuts `*text` before its last `separator` outside brackets, and returns what followed. */
const char *lz_scan_take_last(const char **text, LzTokenKind separator);
bool lz_scan_reads_as(const char *text, const char *plain);
const char *lz_scan_unwrapped(const char *text);
/* Whether `name` occurs in a part that the question of `form` takes. */
bool lz_scan_form_has(const LzProblemForm *form, const char *name);
