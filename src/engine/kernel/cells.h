/* What the rule Cells calculates, for those who plan it or draw it.
 *
 * Its pieces are a tree in preorder, whose leaves, the *cells*, are closed boxes that tile all of
 * space. A piece with a variable cuts its box at `at`, and is followed by the lower part and the
 * upper. A cell has a flight, or with order 0 none. */
#pragma once

#include "engine/kernel/flow.h"

enum { LZ_MAX_CELLS = 150000, LZ_MAX_CELL_DEPTH = 400, LZ_MAX_CELL_STEPS = 8000000 };

/* For Γ ⊢ ⟨f & Q⟩P, or Γ ⊢ [f & Q]P with a `trap` that may be NULL. A flight must stay in the
 * task's domain, and needs no cell where it ends in the task's goal. The task has no box. */
bool lz_cells_task_init(LzFlowTask *task, const LzSequent *goal, const LzFormula *trap,
                        GError **error);

/* ⟨f & Q⟩P, for the claim ⟨f, t′=1 & Q⟩P with further conjuncts c − t ≥ 0 or c − t > 0 in its
 * domain or its goal, where c is constant. Those are added to `*limits`. Nothing else may read t.
 */
const LzFormula *lz_cells_untimed(const LzFormula *claim, LzName t, const LzFormulas **limits,
                                  GError **error);

/* An array of LzRange, with boxes whose union holds the set of `formula`. */
GArray *lz_cells_boxes(const LzVars *vars, const LzFormula *formula);

typedef struct {
  const LzPieces *pieces;
  const GArray *starts; /* of LzRange, box after box */
  bool has_ranks;       /* for a diamond */
  double most;          /* then, the greatest rank that a start may have */
} LzCellTable;

/* Takes every flight, and checks where it ends; and that each start which satisfies Γ is in a cell
 * with a flight, or needs none. `deadline` may be NULL. */
bool lz_cells_check(const LzFlowTask *task, const LzCellTable *table, const LzDeadline *deadline,
                    GError **error);
