/* A modality after another: it is enough to reach, or keep, what the inner one needs at once. */
#include "engine/search/fit.h"
#include "engine/search/premises.h"

#include <math.h>

/* What `f` says of the present state: a box its postcondition, and a diamond its domain. */
static const LzFormula *present(const LzFormula *f) {
  if (!f->has_modality)
    return f;
  if (f->kind == LZ_AND || f->kind == LZ_OR)
    return (f->kind == LZ_AND ? lz_and : lz_or)(present(f->left), present(f->right));
  return f->kind == LZ_BOX ? present(f->body) : f->kind == LZ_DIAMOND ? f->domain : lz_true();
}

/* Where orbits come to rest, a basin around that point is a set that they do not leave again. */
static const LzProof *by_basin(const LzSearch *s, const LzProof *leaf, const LzFormula *needed) {
  const LzOde *ode = leaf->goal->claim->ode;
  const LzSurvey *survey =
      leaf->goal->claim->kind == LZ_DIAMOND ? lz_search_survey(s, leaf->goal) : NULL;
  const double *rest = survey && survey->orbits->n > 0
                           ? lz_survey_rest(survey, survey->orbits->at[0], ode->moved)
                           : NULL;
  for (int i = 0; rest && i < 5 && !lz_search_is_over(s); i++) {
    const LzFormula *basin = lz_fit_basin(s, ode, survey->system->vars, rest, pow(0.25, i));
    if (basin && lz_search_implies(s, leaf->goal, basin, needed))
      return lz_try(s, leaf, lz_step_on("M", "post", basin));
  }
  return NULL;
}

const LzProof *lz_by_nested(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *needed = present(leaf->goal->claim->body);
  const LzProof *proof = lz_try_part(s, 0.7, leaf, lz_step_on("M", "post", needed));
  return proof ? proof : by_basin(s, leaf, needed);
}
