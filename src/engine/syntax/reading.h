/* What the texts of one file share while they are read: a limit on what they may build, and the
 * parts built so far. A derivation repeats the same terms in hundreds of formulas, and each is
 * calculated and stored once. For one thread at a time. */
#pragma once

#include "engine/logic/formula.h"
#include "engine/syntax/lexer.h"

typedef struct {
  /* In units of one polynomial term: enough for any real file, and too little for a short one to
   * fill the memory by expansion. Parsing uses it up. */
  gint64 allowance;
  GHashTable *numbers, *parts;
} LzReading;

/* What one formula may use of the allowance. */
enum { LZ_FORMULA_ALLOWANCE = 2400000 };

/* For a file of `bytes` bytes. Pooled. */
LzReading *lz_reading_new(size_t bytes);

/* These do what lz_token_number(), lz_term_var(), lz_term_new() and lz_compare() do. The result
 * lives at least as long as the innermost pool. */
const LzTerm *lz_reading_number(LzReading *reading, LzToken token);
const LzTerm *lz_reading_var(LzReading *reading, LzName name);
const LzTerm *lz_reading_term(LzReading *reading, LzTermKind kind, const LzTerm *left,
                              const LzTerm *right);
const LzFormula *lz_reading_compare(LzReading *reading, const LzTerm *lhs, LzRelation relation,
                                    const LzTerm *rhs);
