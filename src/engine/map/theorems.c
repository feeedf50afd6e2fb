#include "engine/map/theorems.h"

#include "engine/cells/cover.h"
#include "engine/derivation/established.h"
#include "engine/rules/automatic.h"
#include "engine/rules/tactics.h"

/* A cut takes two comparisons and three connectives, which is under 16 nodes when it is read back.
 */
enum { MAX_CUTS = LZ_MAX_NODES / 20 };

typedef struct {
  const LzMapQuestion *question;
  const LzAtlas *atlas;
  const LzProver *prover;
  LzSide side;
  LzMapTheoremSink *sink;
  void *data;
  GError **error;
} Prover;

static const LzTile *upper_of(const LzTile *tile) {
  return tile + 1 + tile[1].size;
}

static bool is_mixed(const LzTile *tile, LzSide side) {
  return tile->sides & 1U << side && tile->sides != 1U << side;
}

/* Within its place, where the tile is on the side. */
static const LzFormula *set_of(const Prover *p, const LzTile *tile) {
  if (!is_mixed(tile, p->side))
    return tile->sides & 1U << p->side ? lz_true() : lz_false();
  const LzFormula *parts[] = {set_of(p, tile + 1), set_of(p, upper_of(tile))}, *either = lz_false();
  const LzRange halves[] = {{-INFINITY, tile->at}, {tile->at, INFINITY}};
  for (int i = 0; i < 2; i++)
    if (parts[i]->kind != LZ_FALSE)
      either = lz_or(either,
                     lz_and(lz_formula_within(p->question->axes[tile->axis], halves[i]), parts[i]));
  return either;
}

/* Takes the meaning of the claim apart, where the modality that the cells give is assumed. */
static void conclude(LzGoal *g) {
  const LzFormula *claim = lz_claim(g);
  if (lz_formulas_has(lz_gamma(g), claim)) {
    LZ_DO(g, LZ_ID);
  } else if (claim->kind == LZ_AND && claim->has_modality) {
    const LzSplit both = LZ_SPLIT(g, LZ_RIGHT);
    if (!lz_failed(g)) {
      conclude(both.show);
      conclude(both.use);
    }
  } else if (claim->kind == LZ_EXISTS && !lz_failed(g)) {
    conclude(lz_witness(g, lz_map_margin()));
  } else {
    lz_leave(g, "meaning");
  }
}

static bool prove(const Prover *p, const LzTile *tile) {
  LZ_POOL;
  const LzMapQuestion *q = p->question;
  const LzFormula *place =
      lz_and(q->axes[0] ? lz_formula_within(q->axes[0], tile->place.x) : lz_true(),
             lz_formula_within(q->axes[1], tile->place.y));
  const LzFormula *region = lz_and(place, set_of(p, tile)), *starts = lz_and(q->others, region);
  const LzFormula *guard = p->atlas->guards[p->side];
  const LzFormula *statement = lz_imply(lz_and(starts, guard), q->written[p->side]);
  const LzSequent *goal = lz_goal_of_claim(statement, NULL, p->error);
  if (!goal)
    return false;
  LzGoal *root = lz_goal_new(p->prover, goal), *g = LZ_DO(root, LZ_RIGHT);
  if (guard->kind != LZ_TRUE)
    g = LZ_DO(g, LZ_LEFT, lz_newest(g));
  if (!lz_formula_equal(lz_claim(g), q->meant[p->side])) {
    const LzSplit cut = lz_cut(g, q->meant[p->side]);
    LzGoal *use = q->others->kind != LZ_TRUE ? LZ_DO(cut.use, LZ_LEFT, starts) : cut.use;
    const int i = lz_formulas_index(lz_gamma(use), region);
    conclude(
        lz_introduce(i < 0 ? use : lz_keep(use, lz_formulas_remove(lz_gamma(use), (size_t)i))));
    g = cut.show;
  }
  LzGoal *start = lz_cells_apply(g, p->atlas, starts);
  if (start)
    LZ_DO(start, LZ_ID);
  const LzOutcome outcome = lz_prove_rest(root, LZ_EFFORT_QUICK);
  if (!outcome.theorem)
    return LZ_FAIL(p->error, LZ_ERROR_UNKNOWN, _("the cells gave no theorem: %s"),
                   outcome.reason ? outcome.reason : _("a premise is open"));
  return p->sink(p->data, p->side, statement, outcome.theorem, p->error);
}

static bool prove_in_parts(const Prover *p, const LzTile *tile) {
  size_t cuts = 0;
  for (guint i = 0; i < tile->size; i++)
    cuts += is_mixed(tile + i, p->side);
  if (cuts > MAX_CUTS)
    return prove_in_parts(p, tile + 1) && prove_in_parts(p, upper_of(tile));
  return !(tile->sides & 1U << p->side) || prove(p, tile);
}

bool lz_map_theorems(const LzMapQuestion *question, const LzAtlas *atlas, const GArray *tiles,
                     const LzProver *prover, LzMapTheoremSink *sink, void *data, GError **error) {
  for (LzSide side = 0; side < LZ_NEITHER; side++) {
    const Prover p = {question, atlas, prover, side ^ question->is_box, sink, data, error};
    if (!prove_in_parts(&p, &g_array_index(tiles, LzTile, 0)))
      return false;
  }
  return true;
}
