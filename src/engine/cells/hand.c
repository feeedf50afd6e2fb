#include "engine/cells/hand.h"

#include "engine/logic/regular.h"

const LzCondition *lz_atlas_condition(const LzAtlas *atlas, const LzFormula *formula) {
  return lz_condition_with(formula, atlas->vars, LZ_ROUGHLY, &(double){0});
}

LzHand lz_hand_new(const LzAtlas *atlas) {
  LzHand hand = {atlas, .scratch = LZ_ARRAY(double, atlas->field->n_nodes + 1)};
  hand.regular = lz_atlas_condition(atlas, lz_ode_regular(atlas->goals[0]->claim->ode));
  for (LzSide side = 0; side < LZ_NEITHER; side++)
    hand.guards[side] = lz_atlas_condition(atlas, atlas->guards[side]);
  lz_cells_task_init(hand.tasks + LZ_REACHING, atlas->goals[LZ_REACHING], NULL, NULL);
  lz_cells_task_init(hand.tasks + LZ_STAYING, atlas->goals[LZ_STAYING], lz_atlas_trap(atlas), NULL);
  return hand;
}

typedef struct {
  const LzHand *hand;
  LzSide side;
  double rank;
} Landing;

static bool lands_in(void *data, guint i, const LzRange *part) {
  Landing *l = data;
  const LzCell *cell = lz_atlas_cell(l->hand->atlas, i);
  if (cell->side == l->side && cell->flight)
    l->rank = MAX(l->rank, cell->flight->rank);
  return cell->side == l->side || (cell->is_hopeful && l->side == LZ_STAYING) ||
         lz_condition_holds(l->hand->tasks[l->side].goal, part);
}

bool lz_hand_lands(const LzHand *hand, LzSide side, const LzRange *box, double *rank) {
  Landing landing = {hand, side};
  const bool lands = lz_atlas_visit(hand->atlas, box, lands_in, &landing);
  *rank = landing.rank;
  return lands;
}

typedef struct {
  const LzHand *hand;
  LzSide side;
  const LzCondition *start; /* NULL for the end of a flight */
  enum { UNUSED, MET, NEEDED } * uses;
  GArray *waiting;
  GPtrArray *pieces;
} Pruning;

static bool note_use(void *data, guint i, const LzRange *part) {
  const Pruning *p = data;
  const LzCell *cell = lz_atlas_cell(p->hand->atlas, i);
  const LzFlowTask *task = p->hand->tasks + p->side;
  if (p->uses[i] == NEEDED)
    return true;
  p->uses[i] = MET;
  if (lz_condition_holds(task->goal, part) || (p->start && !lz_condition_meets(p->start, part)))
    return true;
  if (cell->side == p->side && cell->flight) {
    p->uses[i] = NEEDED;
    g_array_append_val(p->waiting, i);
  }
  return cell->side == p->side || !p->start;
}

static void list_pieces(const Pruning *p, guint i, const LzPiece *none) {
  const LzAtlas *atlas = p->hand->atlas;
  const LzCell *cell = lz_atlas_cell(atlas, i);
  if (!cell->parts || p->uses[i] == UNUSED) {
    g_ptr_array_add(p->pieces, (void *)(p->uses[i] == NEEDED ? cell->flight : none));
    return;
  }
  LzPiece *piece = lz_piece_halving(atlas->vars->at[cell->v]);
  piece->at = cell->at;
  g_ptr_array_add(p->pieces, piece);
  list_pieces(p, cell->parts, none);
  list_pieces(p, cell->parts + 1, none);
}

const LzPieces *lz_atlas_pieces(const LzAtlas *atlas, LzSide side, const GArray *boxes,
                                const LzFormula *start) {
  LZ_POOL;
  const LzHand hand = lz_hand_new(atlas);
  g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autoptr(GPtrArray) pieces = g_ptr_array_new();
  Pruning p = {&hand,
               side,
               lz_atlas_condition(atlas, start),
               lz_value_new(atlas->cells->len * sizeof *p.uses, NULL),
               waiting,
               pieces};
  for (guint i = 0; i < boxes->len; i += atlas->n)
    if (!lz_atlas_visit(atlas, &g_array_index(boxes, LzRange, i), note_use, &p))
      return NULL;
  p.start = NULL;
  for (guint k = 0; k < waiting->len; k++)
    lz_atlas_visit(atlas, lz_atlas_end(atlas, g_array_index(waiting, guint, k)), note_use, &p);
  for (guint i = atlas->cells->len; i-- > 0;) {
    const guint lower = lz_atlas_cell(atlas, i)->parts;
    if (lower && (p.uses[lower] != UNUSED || p.uses[lower + 1] != UNUSED))
      p.uses[i] = MET;
  }
  list_pieces(&p, 0, lz_piece_new(0, 0, NULL, 0));
  return LZ_KEEP(lz_pieces_from(pieces));
}
