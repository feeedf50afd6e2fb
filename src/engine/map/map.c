#include "engine/map/map.h"

#include "engine/cells/round.h"
#include "engine/cells/traps.h"
#include "engine/map/theorems.h"
#include "engine/proof/derivation.h"
#include "engine/rules/flow.h"
#include "engine/rules/tactics.h"

struct LzMap {
  const LzMapQuestion *question;
  LzAtlas *atlas;
  LzDecisions *decisions;
  int axes[2];
  bool has_frame;
  GArray *checked; /* a bool for each cell */
};

static const LzFrame whole_plane = {{-INFINITY, INFINITY}, {-INFINITY, INFINITY}};

static void clear(void *map) {
  g_array_unref(((LzMap *)map)->checked);
}

LzMap *lz_map_new(const LzSequent *goal, LzName x, LzName y, const LzBindings *values,
                  GError **error) {
  LZ_POOL;
  const LzMapQuestion *q = lz_map_question_new(goal, x, y, values, error);
  const LzFormula *wide =
      q ? lz_cells_widened(q->meant[LZ_REACHING], lz_deadline_in(INFINITY, NULL)) : NULL;
  LzAtlas *atlas =
      q ? lz_atlas_new(lz_sequent_new(lz_formulas_empty(), wide),
                       lz_sequent_new(lz_formulas_empty(), q->meant[LZ_STAYING]), error)
        : NULL;
  if (!atlas)
    return NULL;
  const LzFormula *inside =
      wide == q->meant[LZ_REACHING] ? lz_true() : q->meant[LZ_REACHING]->domain;
  atlas->guards[LZ_REACHING] = LZ_HOLD(atlas, lz_and(q->guard, inside));
  atlas->guards[LZ_STAYING] = LZ_HOLD(atlas, q->guard);
  atlas->is_lent = true;
  LzMap *map = lz_value_new(sizeof(LzMap), clear);
  *map = (LzMap){LZ_HOLD(map, q),
                 LZ_HOLD(map, atlas),
                 LZ_HOLD(map, lz_decisions_new()),
                 {x ? lz_vars_index(atlas->vars, x) : -1, lz_vars_index(atlas->vars, y)},
                 .checked = g_array_new(FALSE, TRUE, sizeof(bool))};
  for (size_t v = 0; v < atlas->n; v++)
    atlas->is_axis[v] = atlas->vars->at[v] == x || atlas->vars->at[v] == y;
  g_autoptr(GArray) others = lz_cells_boxes(atlas->vars, q->others);
  memcpy(atlas->frame, others->data, atlas->n * sizeof(LzRange));
  for (int moves = 0; moves < 2; moves++)
    for (size_t v = 0; v < atlas->n; v++)
      if (atlas->field->moves[v] == moves)
        lz_atlas_fence(atlas, atlas->frame, v);
  return LZ_KEEP(map);
}

bool lz_map_is_for(const LzMap *map, const LzSequent *goal, LzName x, LzName y,
                   const LzBindings *values) {
  LZ_POOL;
  const LzMapQuestion *question = lz_map_question_new(goal, x, y, values, NULL);
  return question && lz_map_question_equal(question, map->question);
}

static bool is_usable(LzRange range) {
  return range.high > range.low && range.high - range.low < 1e100 &&
         range.high - range.low > 0x1p-36 * MAX(-range.low, range.high) + 1e-50;
}

static void set_frame(LzMap *map, LzFrame frame) {
  LzAtlas *atlas = map->atlas;
  LzRange box[LZ_ATLAS_VARIABLES];
  memcpy(box, atlas->frame, sizeof box);
  if (map->axes[0] >= 0)
    box[map->axes[0]] = frame.x;
  box[map->axes[1]] = frame.y;
  bool has_changed = !map->has_frame;
  for (size_t v = 0; v < atlas->n; v++)
    has_changed |= box[v].low != atlas->frame[v].low || box[v].high != atlas->frame[v].high;
  map->has_frame = true;
  if (!has_changed)
    return;
  lz_scout_frame(atlas, box);
  lz_atlas_wake(atlas);
}

bool lz_map_fence(LzMap *map, LzFrame frame) {
  if ((map->axes[0] >= 0 && !is_usable(frame.x)) || !is_usable(frame.y))
    return false;
  set_frame(map, frame);
  for (int moves = 0; moves < 2; moves++)
    for (int axis = 0; axis < 2; axis++)
      if (map->axes[axis] >= 0 && map->atlas->field->moves[map->axes[axis]] == moves)
        lz_atlas_fence(map->atlas, map->atlas->frame, (size_t)map->axes[axis]);
  return true;
}

static LzProver prover_for(const LzMap *map, LzDeadline deadline) {
  return (LzProver){map->decisions, lz_formulas_empty(), deadline};
}

LzMapState lz_map_refine(LzMap *map, LzFrame frame, double finest, LzDeadline deadline) {
  LZ_POOL;
  if ((map->axes[0] >= 0 && !is_usable(frame.x)) || !is_usable(frame.y))
    return LZ_MAP_FINISHED;
  set_frame(map, frame);
  const LzProver prover = prover_for(map, deadline);
  lz_traps_find(map->atlas, &prover);
  const LzRoundEnd end = lz_round_run(map->atlas, &(LzRound){LZ_NEITHER, finest, deadline});
  return end == LZ_ROUND_FULL                               ? LZ_MAP_FULL
         : end == LZ_ROUND_COVERED || end == LZ_ROUND_STUCK ? LZ_MAP_FINISHED
                                                            : LZ_MAP_UNFINISHED;
}

gint64 lz_map_cost(const LzMap *map, bool derives) {
  const LzAtlas *atlas = map->atlas;
  return derives ? atlas->flown * 3 / 2 + 25000 * (gint64)atlas->cells->len
                 : atlas->flown + 2000 * (gint64)atlas->cells->len;
}

static bool check_side(const LzMap *map, LzSide side, LzDeadline deadline, GError **error) {
  LZ_POOL;
  const LzAtlas *atlas = map->atlas;
  g_autoptr(GArray) starts = g_array_new(FALSE, FALSE, sizeof(LzRange));
  for (guint i = 0; i < atlas->cells->len; i++)
    if (lz_atlas_cell(atlas, i)->side == side && !g_array_index(map->checked, bool, i))
      g_array_append_vals(starts, lz_atlas_box(atlas, i), (guint)atlas->n);
  if (starts->len == 0)
    return true;
  LzFlowTask task;
  const LzCellTable table = {lz_atlas_pieces(atlas, side, starts, lz_true()), starts,
                             side == LZ_REACHING, INFINITY};
  if (!table.pieces)
    return LZ_FAIL(error, LZ_ERROR_REFUSED, _("a start lies in no cell with a flight"));
  return lz_cells_task_init(&task, atlas->goals[side], lz_atlas_trap(atlas), error) &&
         lz_cells_check(&task, &table, &deadline, error);
}

static const LzMapPicture *picture_of(const LzMap *map, const GArray *tiles) {
  const LzMapQuestion *q = map->question;
  LzMapPicture *picture =
      lz_value_new(sizeof(LzMapPicture) + (tiles->len + 1) / 2 * sizeof(LzMapCell), NULL);
  *picture = (LzMapPicture){q->axes[0], q->axes[1], q->is_box};
  for (guint i = 0; i < tiles->len; i++) {
    const LzTile *tile = &g_array_index(tiles, LzTile, i);
    const bool reaches = tile->sides == 1U << LZ_REACHING;
    if (tile->size == 1)
      picture->cells[picture->n++] = (LzMapCell){tile->place,
                                                 tile->sides == 1U << LZ_NEITHER ? LZ_CELL_UNDECIDED
                                                 : reaches != q->is_box          ? LZ_CELL_PROVED
                                                                                 : LZ_CELL_REFUTED,
                                                 reaches ? tile->rank : NAN};
  }
  return picture;
}

const LzMapPicture *lz_map_picture(LzMap *map, LzDeadline deadline, GError **error) {
  const LzAtlas *atlas = map->atlas;
  g_array_set_size(map->checked, atlas->cells->len);
  for (LzSide side = 0; side < LZ_NEITHER; side++) {
    if (!check_side(map, side, deadline, error))
      return NULL;
    for (guint i = 0; i < atlas->cells->len; i++)
      g_array_index(map->checked, bool, i) |= lz_atlas_cell(atlas, i)->side == side;
  }
  g_autoptr(GArray) tiles = lz_plane_tiles(atlas, map->axes, whole_plane);
  return picture_of(map, tiles);
}

typedef struct {
  const LzMap *map;
  const char *name;
  LzMapDerivationSink *sink;
  void *data;
} Writer;

static bool write_theorem(void *data, LzSide side, const LzFormula *statement,
                          const LzTheorem *theorem, GError **error) {
  const Writer *w = data;
  const LzEntry entry = {w->name, .statement = &(const LzStatement){statement}};
  const bool holds = (side == LZ_STAYING) == w->map->question->is_box;
  return w->sink(w->data, holds ? LZ_CELL_PROVED : LZ_CELL_REFUTED,
                 lz_derivation_write(&entry, theorem, 0), error);
}

const LzMapPicture *lz_map_derive(LzMap *map, LzFrame frame, const char *name,
                                  LzMapDerivationSink *sink, void *data, GError **error) {
  LZ_POOL;
  const LzProver prover = prover_for(map, lz_deadline_in(INFINITY, NULL));
  g_autoptr(GArray) tiles = lz_plane_tiles(map->atlas, map->axes, frame);
  Writer writer = {map, name, sink, data};
  return lz_map_theorems(map->question, map->atlas, tiles, &prover, write_theorem, &writer, error)
             ? LZ_KEEP(picture_of(map, tiles))
             : NULL;
}

static bool covers(const LzMap *map, const LzProofContext *context, const LzSequent *goal) {
  const LzSide side = map->question->is_box ? LZ_STAYING : LZ_REACHING;
  const LzProver prover = lz_proof_prover(context);
  if (!lz_formula_equal(goal->claim, map->question->meant[side]))
    return false;
  LzGoal *g = lz_goal_new(&prover, goal);
  g_autoptr(GArray) boxes = lz_cells_boxes(map->atlas->vars, lz_start_box(g, map->atlas->vars));
  return !lz_failed(g) &&
         lz_atlas_pieces(map->atlas, side, boxes, lz_conjunction(goal->assumptions));
}

const LzProof *lz_map_prove(LzMap *map, const LzProofContext *context, const LzProof *root) {
  LZ_POOL;
  LzProofContext routine = *context;
  routine.is_manual = false;
  bool has_used = false;
  for (const LzProof *leaf; root && (leaf = lz_proof_first_open(root));) {
    const LzProof *closed = leaf;
    if (!leaf->command && covers(map, context, leaf->goal)) {
      lz_decisions_put_aside(context->decisions, lz_cells_key(leaf->goal), map->atlas);
      closed = lz_proof_redo(&routine, leaf, lz_command_new("Cells"), lz_scripts_empty());
      lz_decisions_take_up(context->decisions, lz_cells_key(leaf->goal));
      has_used = true;
    } else if (!leaf->command && !leaf->goal->claim->has_modality) {
      closed = lz_proof_routine(context, leaf, LZ_EFFORT_QUICK);
    }
    root = closed->outcome.theorem ? lz_proof_replace(root, leaf, closed) : NULL;
  }
  return has_used && root && root->outcome.theorem ? LZ_KEEP(root) : NULL;
}
