/* What an XPPAUT file declares. Its formulas are still text. */
#pragma once

#include "base/vars.h"
#include "engine/xpp/lines.h"

typedef enum {
  LZ_XPP_VARIABLE,
  LZ_XPP_PARAMETER,
  LZ_XPP_NUMBER,
  LZ_XPP_FIXED, /* a named formula, or a function */
  LZ_XPP_AUX,   /* a named formula that is only for output */
  LZ_XPP_START, /* a variable's initial value */
} LzXppKind;

typedef struct {
  LzXppKind kind;
  LzName name;
  unsigned line;
  const char *formula;      /* with no blanks; of a variable, its rate */
  const LzTexts *arguments; /* names; empty but for a function */
} LzXppItem;

/* Pooled, and what it holds lives in the same pool. */
typedef struct {
  GPtrArray *items; /* in the order of the file */
  GHashTable
      *named; /* from a name to its item; no start is among them, nor an aux until it is defined */
  GHashTable *starts;  /* from a variable's name to its start */
  GPtrArray *options;  /* of the lines with @, each as an item */
  GPtrArray *warnings; /* texts */
} LzXppModel;

LzXppModel *lz_xpp_model_read(const char *text, GError **error);
/* The value of the first option whose name starts with `name`, as XPPAUT matches them; or NULL. */
const LzXppItem *lz_xpp_option(const LzXppModel *model, const char *name);
void lz_xpp_warn(LzXppModel *model, unsigned line, const char *message);
/* The length of the number that `text` starts with, without a sign; or 0. */
size_t lz_xpp_number_length(const char *text);
