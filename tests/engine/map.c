/* The proved map, against closed forms and against simulation; and proved deadlines. */
#include "engine/map/map.h"

#include "engine/dynamics/system.h"
#include "engine/map/deadline.h"
#include "engine/proof/derivation.h"
#include "support/random.h"

#include <math.h>

static const LzSequent *goal_of(const char *claim) {
  return lz_sequent_new(lz_formulas_empty(), entry(claim)->statement->formula);
}

static LzMap *map_of(const char *claim) {
  g_autoptr(GError) error = NULL;
  LzMap *map = lz_map_new(goal_of(claim), lz_name("x"), lz_name("y"), NULL, &error);
  g_assert_no_error(error);
  return map;
}

static void refine(LzMap *map, LzFrame frame, double finest) {
  while (lz_map_refine(map, frame, finest, no_hurry()) == LZ_MAP_UNFINISHED)
    continue;
}

static const LzMapPicture *checked_picture(LzMap *map) {
  g_autoptr(GError) error = NULL;
  const LzMapPicture *picture = lz_map_picture(map, no_hurry(), &error);
  g_assert_no_error(error);
  return picture;
}

static bool keep_text(void *texts, LzCellVerdict verdict G_GNUC_UNUSED, const char *text,
                      GError **error G_GNUC_UNUSED) {
  g_ptr_array_add(texts, g_strdup(text));
  return true;
}

static const LzDerivationFile *check(const char *text, GError **error) {
  return lz_derivation_check(text, strlen(text), false, no_hurry(), error);
}

/* clang-format off */
/* Each has the share of its box from which it holds, and the share that may stay undecided. */
static const struct Case {
  const char *name, *claim;
  LzFrame frame;
  double holds, open;
} cases[] = {
  {"another attractor", "<{x'=x-x^3, y'=-y}> (x-1)^2+y^2<=0.01", {{-1, 3}, {-1, 1}}, 0.75, 0.05},
  {"an attracting cycle", "<{x'=x*(1-x^2-y^2)-y, y'=y*(1-x^2-y^2)+x}> x^2+y^2<=1/4", {{-2, 2}, {-2, 2}}, G_PI / 64, 0.04},
  {"a repelling cycle, and blow-up", "<{x'=x*(x^2+y^2-1)-y, y'=y*(x^2+y^2-1)+x}> x^2+y^2<=0.01", {{-2, 2}, {-2, 2}}, G_PI / 16, 0.08},
  {"running away", "<{x'=x, y'=-y}> x>1", {{-1, 3}, {-1, 1}}, 0.75, 0.05},
  {"closed orbits", "<{x'=y, y'=-x}> x>1", {{-2, 2}, {-2, 2}}, 1 - G_PI / 16, 0.08},
  {"a pole", "<{x'=-1/x, y'=-y}> x>3", {{-2, 4}, {-1, 1}}, 1.0 / 6, 0.08},
  {"a root", "<{x'=y-sqrt(x)}> x>1", {{0.25, 0.75}, {0.5, 1.5}}, 0.5, 0.08},
  {"a domain", "<{x'=1, y'=0 & x^2+y^2<=4}> x>=1", {{-1, 0}, {0, 2}}, 0.8660254, 0.05},
  {"a goal on the domain's edge", "<{x'=x*(1-x)-y & x>=0}> x<=0", {{0.5, 1}, {0, 0.5}}, 0.5, 0.08},
  {"a goal just outside it", "<{x'=-1, y'=0 & x>0}> x<=0", {{-1, 1}, {0, 1}}, 0, 0},
  {"a box claim", "[{x'=x*(1-x)-y}] x>0", {{0.5, 1}, {0, 0.5}}, 0.5, 0.08},
  {"a deadline", "t=0 -> <{x'=-y, t'=1 & t<=1}> x<=0", {{0.5, 1.5}, {0.5, 1.5}}, 0.5, 0.15},
  {"a parameter", "x=7 & a=sqrt(2) -> <{x'=x-a, y'=-y}> x>3", {{0, 2}, {-1, 1}}, 1 - G_SQRT2 / 2, 0.05},
  {"one that is no double", "a=0.3 -> <{x'=x-a, y'=-y}> x>3", {{0, 1}, {-1, 1}}, 0.7, 0.02},
  {"a range for one", "1<=a & a<=2 -> <{x'=a*x, y'=-y}> x>1", {{-1, 3}, {-1, 1}}, 0.75, 0.1},
};
/* clang-format on */

static void test_case(const void *data) {
  const struct Case *c = data;
  LzMap *map = map_of(c->claim);
  g_assert_true(lz_map_fence(map, c->frame));
  refine(map, c->frame, 1.0 / 100);
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  const LzMapPicture *pictures[] = {lz_map_derive(map, c->frame, "map", keep_text, texts, &error),
                                    checked_picture(map)};
  g_assert_no_error(error);
  for (size_t i = 0; i < N(pictures); i++) {
    double shares[LZ_N_CELL_VERDICTS];
    lz_map_picture_shares(pictures[i], c->frame, shares);
    g_assert_cmpfloat(shares[LZ_CELL_PROVED], <=, c->holds + 1e-9);
    g_assert_cmpfloat(shares[LZ_CELL_REFUTED], <=, 1 - c->holds + 1e-9);
    g_assert_cmpfloat(shares[LZ_CELL_UNDECIDED], <=, c->open);
    g_assert_cmpfloat_with_epsilon(shares[0] + shares[1] + shares[2], 1, 1e-9);
  }
  g_assert_cmpuint(texts->len, ==, c->holds > 0 ? 2 : 1);
  for (guint i = 0; i < texts->len; i++) {
    check(texts->pdata[i], &error);
    g_assert_no_error(error);
  }
}

static bool is_beside_the_band(const LzMapPicture *picture, LzFrame place) {
  const double dx = (place.x.high - place.x.low) / 8, dy = (place.y.high - place.y.low) / 8;
  for (int k = 0; k < 4; k++)
    if (lz_map_picture_at(picture, k % 2 ? place.x.low - dx : place.x.high + dx,
                          k / 2 ? place.y.low - dy : place.y.high + dy)
            ->verdict == LZ_CELL_UNDECIDED)
      return true;
  return false;
}

static void assert_simulation_agrees(const LzSystem *system, const LzMapCell *cell) {
  for (int k = 0; k < 4; k++) {
    LZ_POOL;
    const double start[] = {k % 2 ? cell->place.x.low : cell->place.x.high,
                            k / 2 ? cell->place.y.low : cell->place.y.high};
    const LzOrbit *orbit =
        lz_orbit_new(system->flow, start,
                     &(const LzOrbitOptions){
                         cell->verdict == LZ_CELL_PROVED ? cell->time + 1e-6 : 40, 1e-9, 20000});
    if (orbit->end != LZ_ORBIT_GAVE_UP)
      g_assert_cmpint(orbit->end == LZ_ORBIT_REACHED, ==, cell->verdict == LZ_CELL_PROVED);
  }
}

static void test_random_systems(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(20);
  const LzFrame frame = {{-2, 2}, {-2, 2}};
  unsigned compared[LZ_N_CELL_VERDICTS] = {0};
  for (int round = 0; round < rounds(16); round++) {
    LZ_POOL;
    const char *claim =
        lz_text("<{x'=y+(%s)/4-x^3/8, y'=%s+(%s)/4-y/2 & %s}> %s", random_poly(random, "xy", 2, 2),
                PICK(random, "-sin(2*x)", "x-x^3", "-x", "tanh(3*x)-x", "abs(x)-1"),
                random_poly(random, "xy", 2, 2),
                PICK(random, "true", "x^2+y^2<=6", "x>-3/2", "y<=x^2+1 & x<=3"),
                PICK(random, "(x-1)^2+y^2<=1/4", "x>=1", "(x>0 & y>1/2)", "x*y>1/2"));
    g_test_message("%s", claim);
    LzMap *map = map_of(claim);
    refine(map, frame, 1.0 / 30);
    const LzMapPicture *picture = checked_picture(map);
    const LzSystem *system = lz_system_new(goal_of(claim), NULL);
    for (size_t i = 0, n = 0; i < picture->n && n < 40; i += 1 + picture->n / 200) {
      const LzMapCell *cell = picture->cells + i;
      if (cell->verdict != LZ_CELL_UNDECIDED && is_beside_the_band(picture, cell->place)) {
        assert_simulation_agrees(system, cell);
        compared[cell->verdict]++;
        n++;
      }
    }
  }
  g_assert_cmpuint(compared[LZ_CELL_PROVED], >, 10);
  g_assert_cmpuint(compared[LZ_CELL_REFUTED], >, 10);
}

static const char *changed(const char *text, const char *pattern, const char *replacement) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
  g_autofree char *result = g_regex_replace(regex, text, -1, 0, replacement, 0, NULL);
  g_assert_cmpstr(result, !=, text);
  return lz_text("%s", result);
}

static void test_altered_derivations(void) {
  static const struct {
    const char *pattern, *replacement, *refusal;
  } changes[] = {
      {"\"[0-9.]+ 6 2 [^\"]*\"", "\"\"", "a start lies in no cell"},
      {"\"[0-9.]+ 6 2 ", "\"1 6 2 ", "rank is lower"},
      {"(\"[0-9.]+ 6 2) [^\"]*\"", "\\1 1*0.0001\"", "does not end in"},
      {"(\"[0-9.]+ 6 2) [^\"]*\"", "\\1\"", "takes no time"},
      {"(\"[0-9.]+ 6 2) [^\"]*\"", "\\1 1*50\"", "too long"},
      {"x' = x - x\\^3", "x' = x - 4*x^3", "does not end in|too long"},
      {"0\\.01", "0.000001", "a start lies in no cell|does not end in"},
      {"\"x\\|", "\"z|", "not a variable"},
      {"\"x\\|", "\"x|x", "malformed"},
      {" 6 2 ", " 6.5 2 ", "malformed"},
      {" 6 2 ", " 6 2 8000000*1 ", "malformed"},
      {" 6 2 [0-9]+\\*", " 6 2 0*", "malformed"},
      {"\"cells\":\\[", "\"cells\":[1,", "malformed"},
      {"\"cells\"", "\"pieces\"", "an argument is missing"},
  };
  LzMap *map = map_of(cases->claim);
  refine(map, cases->frame, 1.0 / 16);
  g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
  g_assert_nonnull(lz_map_derive(map, cases->frame, "map", keep_text, texts, NULL));
  g_assert_nonnull(check(texts->pdata[0], NULL));
  for (size_t i = 0; i < N(changes); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(
        check(changed(texts->pdata[0], changes[i].pattern, changes[i].replacement), &error));
    g_test_message("%s", error->message);
    g_assert_true(g_regex_match_simple(changes[i].refusal, error->message, 0, 0));
  }
}

static void test_follows_the_frame(void) {
  const LzFrame first = {{0.5, 1.5}, {-1, 1}}, far = {{-3, -2}, {4, 5}},
                close = {{-1e-5, 3e-5}, {0.5, 0.50001}};
  LzMap *map = map_of(cases->claim);
  const LzFrame frames[] = {first, far, close};
  const double holds[] = {1, 0, 0.75};
  for (size_t i = 0; i < N(frames); i++) {
    refine(map, frames[i], 1.0 / 30);
    const LzMapPicture *picture = checked_picture(map);
    for (size_t k = 0; k <= i; k++) {
      double shares[LZ_N_CELL_VERDICTS];
      lz_map_picture_shares(picture, frames[k], shares);
      g_assert_cmpfloat_with_epsilon(shares[LZ_CELL_PROVED], holds[k], 0.05);
      g_assert_cmpfloat_with_epsilon(shares[LZ_CELL_REFUTED], 1 - holds[k], 0.05);
    }
  }
}

static void test_closes_a_claim(void) {
  const char *rest = "<{x'=x*(1-x)-y & x>=0}> x<=0";
  LzMap *map = map_of(rest);
  refine(map, (LzFrame){{0, 1}, {0, 0.5}}, 1.0 / 30);
  for (int is_inside = 0; is_inside < 2; is_inside++) {
    const LzEntry *e =
        entry(lz_text("(x-1/2)^2+(y-%s)^2<=0.01 -> %s", is_inside ? "0.39" : "0.3", rest));
    LzProofContext context = context_for(e);
    context.is_manual = true;
    g_assert_true(lz_map_is_for(map, lz_sequent_new(lz_formulas_empty(), e->statement->formula),
                                lz_name("x"), lz_name("y"), NULL));
    const LzProof *proof = lz_map_prove(map, &context, replay(&context, ""));
    g_assert_cmpint(proof != NULL, ==, is_inside);
    if (proof)
      assert_derivation_checks(e, proof->outcome.theorem);
  }
  g_assert_false(lz_map_is_for(map, goal_of(replaced(rest, "x<=0", "x<=1/9")), lz_name("x"),
                               lz_name("y"), NULL));
}

static const struct Step {
  const char *name, *claim;
  const char *reason; /* NULL if Cells proves it */
} steps[] = {
    {"a wide start", "x^2+y^2<=9 -> <{x'=y, y'=-sin(x)-y}> (y^2<=0.01 & sin(x)^2<=0.01)"},
    {"a deadline", "1<=x & x<=2 & t=0 -> <{x'=-x, t'=1 & t<=2}> x<=1/3"},
    {"near a cycle for ever", "x=2 & y=0 -> [{x'=y, y'=(1-x^2)*y-x}] x^2+y^2>=1"},
    {"away for ever", "3<=x & x<=4 & y=0 -> [{x'=-y, y'=x+(x^2-1)*y}] x^2+y^2>=1"},
    {"across the edge", "1<=x & x<=2 -> <{x'=-1-x & x>=0}> x<=0"},
    {"from beyond it", "-1<=x & x<=2 -> <{x'=-1-x & x>=0}> x<=0", "it is false"},
    {"a start that fails", "-1<=x & x<=1 -> <{x'=x-x^3}> x>=0.9",
     "the solution from x = -1 does not reach"},
    {"one that breaks a box", "0<=x & x<=1 -> [{x'=1}] x<5", "breaks the claim"},
    {"no bound", "x>0 -> <{x'=-1}> x<0", "do not seem to bound x"},
    {"a nested claim", "x=1 -> <{x'=-x}> [{x'=-x}] x<1/2", "no modality"},
};

static void test_step(const void *data) {
  const struct Step *c = data;
  const LzEntry *e = entry(c->claim);
  const LzProofContext context = context_for(e);
  const LzProof *proof = replay(&context, "Cells");
  if (c->reason)
    assert_contains(lz_verdict_new(&context, proof)->reason, c->reason);
  else
    assert_derivation_checks(e, proof->outcome.theorem);
}

static void test_deadlines(void) {
  const struct {
    const char *claim;
    double time;
  } exact[] = {
      {"1<=x & x<=2 -> <{x'=-x}> x<=1/3", log(6)},
      {"-5<=x & x<=10 -> <{x'=-x}> x^2<=0.0001", log(1000)},
      {"0.1<=x & x<=0.5 -> <{x'=x*(1-x)}> x>=0.9", log(81)},
      {"0.1<=x & x<=1 -> <{x'=sin(x)}> x>=3", log(tan(1.5) / tan(0.05))},
      {"x=1 & t=0 -> <{x'=-x/1000, t'=1 & t<=5}> x<=1/2", 1000 * G_LN2},
      {"0<=x & x<=1 -> <{x'=-x}> x<=2", 0},
  };
  for (size_t i = 0; i < N(exact); i++) {
    const LzProofContext context = context_for(entry(exact[i].claim));
    const LzArrival *arrival = lz_arrival_find(&context, NULL);
    const double at_most = g_ascii_strtod(arrival->at_most, NULL);
    g_assert_cmpfloat(at_most, >=, exact[i].time);
    g_assert_cmpfloat(at_most, <=, 1.02 * exact[i].time);
    g_assert_cmpfloat_with_epsilon(arrival->simulated, exact[i].time, 1e-3 * exact[i].time + 1e-9);
    assert_contains(show(arrival->entry->statement->formula),
                    lz_text("t <= %s}", arrival->at_most));
    assert_derivation_checks(arrival->entry, arrival->proof->outcome.theorem);
  }
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/map/shares", cases, test_case);
  ADD_ROWS("/map/step", steps, test_step);
  g_test_add_func("/map/random-systems", test_random_systems);
  g_test_add_func("/map/altered-derivations", test_altered_derivations);
  g_test_add_func("/map/follows-the-frame", test_follows_the_frame);
  g_test_add_func("/map/closes-a-claim", test_closes_a_claim);
  g_test_add_func("/map/deadlines", test_deadlines);
  return g_test_run();
}
