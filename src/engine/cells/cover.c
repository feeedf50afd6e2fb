#include "engine/cells/cover.h"

#include "engine/cells/round.h"
#include "engine/logic/normal.h"
#include "engine/rules/flow.h"
#include "engine/rules/modal.h"
#include "numeric/algebra/evaluate.h"

static LzSide side_of(const LzFormula *claim) {
  return claim->kind == LZ_BOX ? LZ_STAYING : LZ_REACHING;
}

/* Γ°, K₁ ∨ … ∨ Kₙ ⊢ [f & Q]P, by the first `n` traps. */
static void close_by_traps(LzGoal *g, const LzFormula *any, const LzTheorems *traps, size_t n) {
  g = lz_keep(g, lz_formulas_of(any));
  if (n > 1) {
    const LzSplit cases = LZ_SPLIT(g, LZ_LEFT, any);
    close_by_traps(cases.show, any->left, traps, n - 1);
    g = cases.use;
  }
  lz_close(g, traps->at[n - 1]);
}

/* A claim with its clock taken out, if it has one that only a deadline reads. */
typedef struct {
  const LzFormula *claim;
  LzName clock;
  const LzPoly *time; /* a number: what is left at least */
} Timing;

static Timing timing_of(const LzGoal *g) {
  const LzFormulas *facts = lz_facts_of(lz_sequent_new(lz_gamma(g), lz_false()));
  LZ_EACH (t, lz_claim(g)->ode->moved) {
    const LzFormulas *limits = lz_formulas_empty();
    const LzFormula *untimed = lz_cells_untimed(lz_claim(g), t, &limits, NULL);
    double time = 1e15;
    LZ_EACH (limit, untimed ? limits : NULL) {
      const double left =
          lz_poly_range(limit->poly, lz_facts_bounds(facts, 1), lz_facts_bounds(facts, -1)).low;
      time = MIN(time, left);
    }
    if (untimed && time > 0)
      return (Timing){untimed, t, lz_poly_round(time * (1 - 2e-6), time * 1e-6)};
  }
  return (Timing){lz_claim(g)};
}

static LzGoal *apply(LzGoal *g, const LzAtlas *atlas, const LzFormula *starts, const Timing *timing,
                     const LzFormula *assumed) {
  const LzSide side = side_of(lz_claim(g));
  g_autoptr(GArray) boxes = lz_cells_boxes(atlas->vars, starts);
  const LzPieces *pieces = lz_atlas_pieces(atlas, side, boxes, assumed);
  const LzFormula *trap = side == LZ_STAYING ? lz_atlas_trap(atlas) : NULL;
  if (!pieces)
    return NULL;
  const LzSplit premises =
      LZ_SPLIT(g, LZ_CELLS, starts, trap, .name = timing->clock,
               .bound = timing->clock ? lz_term_poly(timing->time) : NULL, .pieces = pieces);
  if (trap)
    close_by_traps(premises.use, trap, atlas->traps, atlas->traps->n);
  if (timing->clock && !lz_failed(g))
    lz_leave_condition(premises.use);
  return premises.show;
}

const LzFormula *lz_cells_widened(const LzFormula *claim, LzDeadline deadline) {
  const LzFormula *goal = claim->body;
  const LzVars *moved = claim->ode->moved;
  const bool is_alike =
      (lz_formula_is_closed(goal, moved) && lz_formula_is_closed(claim->domain, moved)) ||
      (lz_formula_is_open(goal, moved) && lz_formula_is_open(claim->domain, moved));
  const LzFormulas *parts = lz_formula_operands(claim->domain, LZ_AND);
  const size_t n = parts->n;
  for (size_t i = claim->kind == LZ_DIAMOND && is_alike ? n : 0; i-- > 0;) {
    const LzFormulas *rest = lz_formulas_remove(parts, i);
    const LzSequent *follows = lz_sequent_new(lz_formulas_add(rest, lz_not(goal)), parts->at[i]);
    parts = lz_search_arithmetic(follows, LZ_EFFORT_LINEAR, lz_budget_lifted(deadline)).certificate
                ? rest
                : parts;
  }
  return parts->n < n ? lz_diamond(claim->ode, lz_conjunction(parts), goal) : claim;
}

/* Makes `wide` the claim, by COR. That the start is in the domain is left as a condition. */
static LzGoal *widen(LzGoal *g, const LzFormula *wide) {
  enum { LONGEST = 2000 };
  const LzFormula *domain = lz_claim(g)->domain;
  if (lz_formula_equal(wide, lz_claim(g)))
    return g;
  const LzSplit cut = lz_cut(g, wide);
  const LzFormulas *brief = lz_formulas_empty();
  LZ_EACH (assumption, lz_gamma(cut.use))
    brief = assumption->size < LONGEST ? lz_formulas_add(brief, assumption) : brief;
  const LzSplit inside = lz_cut(lz_keep(cut.use, brief), domain);
  lz_leave_condition(lz_keep(inside.show, lz_without_modalities(brief)));
  LzGoal *later = lz_assume_not_yet(inside.use);
  lz_obviously(LZ_DO(later, LZ_COR, wide->domain));
  lz_by_domain(lz_premise_at(later, 1));
  lz_obviously(lz_premise_at(later, 2));
  return cut.show;
}

LzGoal *lz_cells_apply(LzGoal *g, const LzAtlas *atlas, const LzFormula *starts) {
  g = widen(g, atlas->goals[side_of(lz_claim(g))]->claim);
  return apply(g, atlas, starts, &(const Timing){lz_claim(g)}, lz_true());
}

static LzAtlas *atlas_for(LzGoal *g, const LzFormula *box, const Timing *timing) {
  const LzFormula *c = timing->claim;
  const LzSequent *own = lz_sequent_new(lz_gamma(g), c);
  const LzSequent *dual =
      lz_sequent_new(lz_formulas_empty(), lz_modality(c->kind == LZ_BOX ? LZ_DIAMOND : LZ_BOX,
                                                      c->ode, c->domain, lz_not(c->body)));
  if (c->body->has_modality) {
    lz_fail(g, c->body, _("the postcondition must have no modality"));
    return NULL;
  }
  LzAtlas *atlas = c->kind == LZ_BOX ? lz_atlas_new(dual, own, &g->work->error)
                                     : lz_atlas_new(own, dual, &g->work->error);
  if (!atlas)
    return NULL;
  atlas->most = timing->clock ? lz_range_between(timing->time, timing->time).low : INFINITY;
  g_autoptr(GArray) boxes = lz_cells_boxes(atlas->vars, box);
  LzRange frame[LZ_ATLAS_VARIABLES];
  for (size_t v = 0; v < atlas->n; v++) {
    frame[v] = g_array_index(boxes, LzRange, v);
    for (size_t i = v; i < boxes->len; i += atlas->n)
      frame[v] = (LzRange){MIN(frame[v].low, g_array_index(boxes, LzRange, i).low),
                           MAX(frame[v].high, g_array_index(boxes, LzRange, i).high)};
    if (!(frame[v].low <= frame[v].high && frame[v].high - frame[v].low < 1e100))
      lz_fail(g, NULL, _("the box does not bound %s from both sides"), atlas->vars->at[v]);
  }
  if (lz_failed(g))
    return NULL;
  /* No flight leaves the range of what does not move, so that is fenced first. */
  for (int moves = 0; moves < 2; moves++)
    for (size_t v = 0; v < atlas->n; v++)
      if (atlas->field->moves[v] == moves)
        lz_atlas_fence(atlas, frame, v);
  lz_scout_frame(atlas, frame);
  return atlas;
}

static void give_up(LzGoal *g, const LzAtlas *atlas, const LzRound *round, LzRoundEnd end) {
  LzRange point[LZ_ATLAS_VARIABLES];
  for (size_t v = 0; v < atlas->n; v++)
    point[v] = (LzRange){round->failing[v], round->failing[v]};
  if (end == LZ_ROUND_FAILING)
    lz_fail(g, NULL,
            round->wanted == LZ_REACHING
                ? _("in simulation, the solution from %s does not reach the goal")
                : _("in simulation, the solution from %s breaks the claim"),
            lz_place_of(atlas->vars, point));
  else if (end == LZ_ROUND_FULL)
    lz_fail(g, NULL, _("past the limit on cells, which is %d, or fewer with long flights"),
            LZ_MAX_CELLS);
  else
    lz_fail(g, NULL, "%s",
            end == LZ_ROUND_LATE ? _("time ran out")
                                 : _("some cells stay undecided however they are cut"));
}

LzGoal *lz_cells_cover(LzGoal *g, const LzFormula *box, LzTrapFinder *finder) {
  const LzProver *prover = &g->work->prover;
  if (lz_failed(g))
    return g;
  /* Flow puts its plans aside under the goal itself. */
  const LzSequent *key = lz_cells_key(g->sequent);
  LzAtlas *atlas = box ? NULL : lz_decisions_take_up(prover->decisions, key);
  const bool is_lent = atlas && atlas->is_lent;
  g = widen(g, is_lent ? atlas->goals[side_of(lz_claim(g))]->claim
                       : lz_cells_widened(lz_claim(g), prover->deadline));
  if (lz_failed(g))
    return g;
  const Timing timing = is_lent ? (Timing){lz_claim(g)} : timing_of(g);
  const bool is_found = !box;
  box = box ? box : lz_start_box(g, timing.claim->free);
  atlas = atlas || lz_failed(g) ? atlas : atlas_for(g, box, &timing);
  if (lz_failed(g))
    return g;
  LzRound round = {side_of(lz_claim(g)), 0x1p-24, prover->deadline};
  LzRoundEnd end = is_lent ? LZ_ROUND_COVERED : LZ_ROUND_UNFINISHED;
  while (end == LZ_ROUND_UNFINISHED) {
    if (finder && round.wanted == LZ_STAYING)
      finder(atlas, prover);
    end = lz_round_run(atlas, &round);
  }
  LzGoal *start =
      end == LZ_ROUND_COVERED ? apply(g, atlas, box, &timing, lz_conjunction(lz_gamma(g))) : NULL;
  if (start)
    return start;
  if (end == LZ_ROUND_LATE && is_found && !lz_deadline_struck(prover->deadline))
    lz_decisions_put_aside(prover->decisions, key, atlas);
  give_up(g, atlas, &round, end);
  return g;
}

const LzSequent *lz_cells_key(const LzSequent *goal) {
  return lz_sequent_new(goal->assumptions, lz_not(lz_not(goal->claim)));
}
