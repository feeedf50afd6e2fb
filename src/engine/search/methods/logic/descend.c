/* Descend, which needs no number for the level that lies in the goal. So it serves where the energy
 * or the goal has parameters. */
#include "engine/rules/derived.h"
#include "engine/rules/groups.h"
#include "engine/search/descent.h"
#include "engine/search/features.h"
#include "engine/search/table.h"
#include "numeric/algebra/evaluate.h"

/* With several equilibria, solutions are sure to get only as low as the highest. */
static const LzPoly *from_highest_rest(const LzPoly *energy, const LzOde *ode) {
  enum { RESTS = 6 };
  const LzFormula *rests = lz_true();
  LZ_EACH (rate, ode->field)
    rests = lz_and(rests, lz_atom(rate->value, LZ_EQ));
  const LzPoints *points = !ode->has_function && lz_vars_within(ode->vars, ode->moved)
                               ? lz_points_in(rests, ode->moved, RESTS)
                               : NULL;
  double top = 0;
  for (size_t i = 0; points && i < points->n; i++)
    top = MAX(top,
              lz_float_poly_value(lz_float_poly_new(energy, ode->moved), lz_points_at(points, i)));
  return top > 1e-6 ? lz_poly_sub(energy, lz_number_beyond(top, 1e-7, top / 100)) : energy;
}

const LzProof *lz_by_descend(const LzSearch *s, const LzProof *leaf) {
  const LzFormula *claim = leaf->goal->claim;
  const LzOde *ode = lz_upstream(claim->ode, lz_inner_modality(claim)->body->free);
  const LzProof *proof = NULL;
  LZ_EACH (energy, ode->moved->n > 0 ? lz_descents(s, leaf, ode, lz_search_known(s, leaf)) : NULL)
    proof = proof ? proof : lz_settle_by_energy(s, leaf, from_highest_rest(energy, ode));
  return proof;
}
