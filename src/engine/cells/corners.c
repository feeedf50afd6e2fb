#include "engine/cells/corners.h"

enum { N = LZ_ATLAS_VARIABLES, MAX_CORNERS = 8, REMEMBERED = 64 };

/* Neighbours share corners. */
typedef struct {
  size_t n;
  double starts[REMEMBERED][N];
  LzScout scouts[REMEMBERED];
} Memory;

static const LzScout *scout_from(const LzHand *hand, Memory *m, const double *start,
                                 LzSortie *sortie, LzSide wanted) {
  const LzAtlas *atlas = hand->atlas;
  for (size_t i = 0; i < MIN(m->n, (size_t)REMEMBERED); i++)
    if (m->starts[i][0] == start[0] && memcmp(m->starts[i], start, atlas->n * sizeof(double)) == 0)
      return m->scouts + i;
  const size_t i = m->n++ % REMEMBERED;
  memcpy(m->starts[i], start, atlas->n * sizeof(double));
  const double accuracy = lz_atlas_edge(atlas, lz_atlas_box(atlas, sortie->cell)) / 200;
  lz_scout(hand, start, CLAMP(accuracy, 1e-9, 1e-4), wanted == LZ_REACHING ? 3000 : 400,
           m->scouts + i);
  sortie->work += m->scouts[i].work;
  return m->scouts + i;
}

static bool is_start(const LzHand *hand, LzSide side, const double *x) {
  LzRange point[N];
  for (size_t v = 0; v < hand->atlas->n; v++) {
    point[v] = (LzRange){x[v], x[v]};
    if (x[v] < hand->atlas->frame[v].low || x[v] > hand->atlas->frame[v].high)
      return false;
  }
  return lz_condition_holds(hand->tasks[side].start, point);
}

/* A cell on a boundary is cut across it, up to a limit on its shape; any other is cut in two along
 * its length. `changes` counts the edges along each variable whose ends differ. */
static size_t choose_cut(const LzAtlas *atlas, const LzRange *box, const unsigned *changes) {
  size_t best = 0;
  double most = 0;
  for (size_t v = 0; v < atlas->n; v++) {
    const double unit =
        lz_range_is_wide(atlas->frame[v]) ? lz_range_width(atlas->frame[v]) : atlas->units[v];
    const double merit = lz_range_width(box[v]) / unit *
                         (changes[v] > 1   ? 12
                          : changes[v] > 0 ? 1.5
                                           : 1);
    best = merit > most ? v : best;
    most = MAX(most, merit);
  }
  return best;
}

static void note_corner(const LzHand *hand, LzSortie *s, const double *corner, const LzScout *scout,
                        LzSide wanted) {
  const LzSide side = scout->end == LZ_SCOUT_REACHES ? LZ_REACHING : LZ_STAYING;
  const bool fails = wanted != LZ_NEITHER && side != wanted && is_start(hand, wanted, corner);
  s->ends |= 1U << scout->end;
  s->time = MAX(s->time, scout->time);
  s->is_in_goal &= scout->is_in_goal;
  if (!s->is_failing &&
      (fails || scout->end == LZ_SCOUT_ESCAPES || (!s->odd && scout->end == LZ_SCOUT_LINGERS))) {
    g_free(s->odd);
    s->odd = g_memdup2(fails ? corner : scout->last, hand->atlas->n * sizeof(double));
    s->is_failing = fails;
  }
}

/* With more than three wide sides, only some of the corners are visited. */
static void survey(const LzHand *hand, Memory *memory, LzSortie *s, LzSide wanted) {
  const LzAtlas *atlas = hand->atlas;
  const LzRange *box = lz_atlas_box(atlas, s->cell);
  unsigned bits[N] = {0}, changes[N] = {0}, n_wide = 0;
  for (size_t v = 0; v < atlas->n; v++)
    if (lz_range_is_wide(box[v]))
      bits[v] = n_wide++ < 3 ? 1U << (n_wide - 1) : 3 + n_wide % 5;
  const unsigned n_corners = 1U << MIN(n_wide, 3U);
  bool reaches[MAX_CORNERS];
  s->is_in_goal = true;
  for (unsigned k = 0; k < n_corners; k++) {
    double corner[N];
    for (size_t v = 0; v < atlas->n; v++)
      corner[v] = __builtin_parity(k & bits[v]) ? box[v].high : box[v].low;
    const LzScout *scout = scout_from(hand, memory, corner, s, wanted);
    reaches[k] = scout->end == LZ_SCOUT_REACHES;
    note_corner(hand, s, corner, scout, wanted);
  }
  for (size_t v = 0; v < atlas->n && n_wide <= 3; v++)
    for (unsigned k = 0; k < n_corners; k++)
      changes[v] += (k & bits[v]) && reaches[k] != reaches[k ^ bits[v]];
  s->across = choose_cut(atlas, box, changes);
  s->side = s->ends == 1U << LZ_SCOUT_REACHES                                       ? LZ_REACHING
            : s->ends & 1U << LZ_SCOUT_REACHES || s->ends == 1U << LZ_SCOUT_ESCAPES ? LZ_NEITHER
                                                                                    : LZ_STAYING;
  if (s->side != LZ_NEITHER && ((wanted != LZ_NEITHER && s->side != wanted) ||
                                !lz_condition_holds(hand->guards[s->side], box)))
    s->side = LZ_NEITHER;
}

void lz_sorties_survey(const LzHand *hand, LzSortie *sorties, size_t n, LzSide wanted) {
  g_autofree Memory *memory = g_new(Memory, 1);
  memory->n = 0;
  for (LzSortie *s = sorties; s < sorties + n; s++) {
    const LzRange *box = lz_atlas_box(hand->atlas, s->cell);
    for (LzSide side = 0; side < LZ_NEITHER && !s->is_settled; side++) {
      s->side = side;
      s->is_settled = (wanted == LZ_NEITHER || side == wanted) &&
                      lz_condition_holds(hand->tasks[side].goal, box) &&
                      lz_condition_holds(hand->guards[side], box);
    }
    if (!s->is_settled)
      survey(hand, memory, s, wanted);
  }
}
