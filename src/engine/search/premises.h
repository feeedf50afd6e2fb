/* Where a method hands the premises of its step back, to be given to the rows that fit them. */
#pragma once

#include "engine/search/table.h"

/* Gives the goal to each row that fits it and is among `s->kinds`, in the table's order, with a
 * share of the budget. */
LzMethod lz_solve;

/* The same for a box, by cuts alone; and for a diamond, by Flow before anything else. */
LzMethod lz_solve_by_cuts, lz_solve_flow_first;

/* For a box: each half of a conjunction on its own, where a fence is easier to fit. */
LzMethod lz_solve_by_halves;

/* The step with all premises closed but those that carry the argument on, such as "reach". */
const LzProof *lz_step_begin(const LzSearch *s, const LzProof *leaf, const LzCommand *command);

/* Closes what `node`, which may be NULL, has left open; `solve` gets those premises. */
const LzProof *lz_step_finish(const LzSearch *s, const LzProof *node, LzMethod *solve);

/* Both of those, with lz_solve(). */
const LzProof *lz_try(const LzSearch *s, const LzProof *leaf, const LzCommand *command);

/* The same with only `share` of the budget, where there are more steps to try. */
const LzProof *lz_try_part(const LzSearch *s, double share, const LzProof *leaf,
                           const LzCommand *command);

/* The steps of `model` on another goal. A premise without a step must be routine. */
const LzProof *lz_try_like(const LzSearch *s, const LzProof *leaf, const LzProof *model);

/* Changes the domain of a diamond to `rest`, by the first rule whose side premises hold. */
const LzProof *lz_try_domain(const LzSearch *s, const LzProof *leaf, const LzFormula *rest);
