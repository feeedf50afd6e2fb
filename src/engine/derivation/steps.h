/* Reads the JSON of a derivation into formulas and kernel steps. */
#pragma once

#include "engine/kernel/kernel.h"
#include "engine/logic/strict.h"

#include <json-glib/json-glib.h>

#define LZ_DERIVATION_FORMAT "lozenge-derivation"
enum { LZ_DERIVATION_VERSION = 3 };

/* A file, read as far as its steps. It is pooled. */
typedef struct {
  unsigned version, user_steps;
  const char *entry, *claim_text, *start_text; /* as they stand in the file */
  const LzFormula *claim, *start;              /* `start` is NULL in a proof */
  const LzFormulas *formulas;
  LzStrict *strict;
  size_t *flown; /* how many steps the cells have that were read so far */
  JsonParser *parser;
  JsonArray *steps;
} LzSteps;

/* `text` is UTF-8. */
const LzSteps *lz_steps_open(const char *text, GError **error);

/* Reads step `i` into `step`, and returns the goal that the file says it is for. */
const LzSequent *lz_steps_read(const LzSteps *file, guint i, LzStep *step, GError **error);
