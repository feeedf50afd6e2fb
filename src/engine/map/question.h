/* What a map asks: a claim as its two sides, and where its other variables start. */
#pragma once

#include "engine/cells/atlas.h"

/* A pooled value. */
typedef struct {
  LzName axes[2]; /* the first may be NULL */
  bool is_box;
  const LzFormula *written[2]; /* by side: the claim's modality as written, and its negation */
  const LzFormula *meant[2];   /* what the kernel must show for each, besides the guard */
  const LzFormula *guard;      /* where the field is regular */
  const LzFormula *others;     /* bounds on the variables that are on no axis */
} LzMapQuestion;

/* The arguments are those of lz_map_new(). */
const LzMapQuestion *lz_map_question_new(const LzSequent *goal, LzName x, LzName y,
                                         const LzBindings *values, GError **error);
bool lz_map_question_equal(const LzMapQuestion *a, const LzMapQuestion *b);

/* How far solutions are shown to keep from the zero of a root. */
const LzTerm *lz_map_margin(void);

/* The modality of `goal`, after its implications and universal quantifiers, whose assumptions are
 * added to `*start`. NULL unless that is one box or diamond, about sets without quantifiers. */
const LzFormula *lz_map_modality(const LzSequent *goal, const LzFormula **start);
