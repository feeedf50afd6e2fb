/* The strict notation: one spelling for each thing, and no guesses. Derivation files are in it.
 * docs/formats.md has the grammar. */
#pragma once

#include "engine/logic/formula.h"

/* What the texts of one file share: the parts built so far, and a limit on what they may expand
 * to. A pooled value, for one thread at a time. */
typedef struct LzStrict LzStrict;

/* For a file of `bytes` bytes. */
LzStrict *lz_strict_new(size_t bytes);

/* Each reads the whole of `text`, which is UTF-8. A name of the form old(x) is a variable. */
const LzFormula *lz_strict_formula(LzStrict *strict, const char *text, GError **error);
const LzTerm *lz_strict_term(LzStrict *strict, const char *text, GError **error);
const LzOde *lz_strict_equations(LzStrict *strict, const char *text, GError **error);
/* A formula in which every divisor and function stays as written, however long its sums are. */
const LzFormula *lz_strict_claim(LzStrict *strict, const char *text, GError **error);
