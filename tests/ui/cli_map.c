/* The commands map and deadline. */
#include "support/run.h"

#define SADDLE "<{x'=x, y'=-y}> x>1"
#define BOX "cli map in --timeout 1 --box "

static const struct Case {
  const char *name, *input, *command;
  int status;
  const char *says; /* with status 2, on standard error */
} cases[] = {
    {"in words", "<{x'=1, y'=0}> x>1", "cli map in --box x=2..3,y=0..1", 0,
     "of the box, 100.00% is proved, 0.00% refuted and 0.00% undecided"},
    {"no time", SADDLE, "cli map in --timeout 0 --box x=0..1,y=0..1 --json", 0,
     "\"undecided\":1.0,\"stopped\":\"time\",\"derivations\":[]"},
    {"picture", "<{x'=1, y'=0}> x>1",
     "cli map in --box x=2..3,y=0..1 -o m.png && convert m.png -format "
     "'blue=%[fx:mean.b>mean.r+0.1]' info:",
     0, "blue=1"},
    {"picture's name", SADDLE, "cli map in --timeout 0 --box x=0..1,y=0..1 -o m.jpg", 2,
     "m.jpg: the name must end in"},
    {"terms as bounds", "Definitions Real bound = 3; End. Problem <{x'=1, y'=0}> x>1 End.",
     "cli map in --box ' x = 2 .. bound, y=-1e-1..pi'", 0, "100.00% is proved"},
    {"a quantified claim", "\\forall x (x>=1 -> x<=2 -> <{x'=-x}> x<=1/3)",
     "cli deadline in --timeout 100", 0, "within 1.80"},
    {"no box", SADDLE, "cli map in", 2, "--box: give two ranges"},
    {"one range", SADDLE, BOX "x=0..1", 2, "give two ranges"},
    {"no range", SADDLE, BOX "x=0..1,y=3", 2, "expected a range, such as x=-3..3, but found “y=3”"},
    {"no name", SADDLE, BOX "x=0..1,=0..3", 2, "expected a range"},
    {"no number", SADDLE, BOX "x=0..1,y=0..z", 2, "in size, such as -3 or 1/2, but found “z”"},
    {"an empty box", SADDLE, BOX "x=1..1,y=0..1", 2, "the box is empty: in “x=1..1”"},
    {"a backward box", SADDLE, BOX "x=0..1,y=1/2..1/3", 2, "the box is empty"},
    {"a thin box", SADDLE, BOX "x=1..1+1/10^13,y=0..1", 2, "too thin or too large"},
    {"an unknown name", SADDLE, BOX "x=0..1,z=0..1", 2, "have no variable z; they have x, y"},
    {"one name twice", SADDLE, BOX "x=0..1,x=0..1", 2, "the two axes are both x"},
    {"an unbounded variable", "a>0 -> <{x'=a*x, y'=-y}> x>1", BOX "x=0..1,y=0..1", 2,
     "a is on neither axis, and the assumptions do not bound it"},
    {"a variable with no value", "a>2 & a<1 -> <{x'=a*x, y'=-y}> x>1", BOX "x=0..1,y=0..1", 2,
     "leave no value for a"},
    {"a nested claim", "<{x'=x, y'=-y}> [{x'=x}] x>1", BOX "x=0..1,y=0..1", 2,
     "a map needs a claim that solutions reach a goal"},
    {"a system", "x'=x, y'=-y", BOX "x=0..1,y=0..1", 2, "a system with none"},
    {"a jump", "<{x'=floor(x), y'=-y}> x>1", BOX "x=0..1,y=0..1", 2, "jump"},
    {"no kind of picture", SADDLE, "cli map in --timeout 1000 --box x=0..1,y=0..1 -o map.jpg", 2,
     "map.jpg: the name must end in"},
    {"cells over the input", SADDLE, BOX "x=0..1,y=0..1 --cells in", 2, "in: "},
    {"a deadline", "1<=x & x<=2 -> <{x'=-x}> x<=1/3", "cli deadline in --timeout 100", 0,
     "within 1.80\n  in simulation the slowest takes 1.7918, from x = 2"},
    {"its derivation", "1<=x & x<=2 -> <{x'=-x}> x<=1/3",
     "cli deadline in --timeout 100 --out d --json | grep -q "
     "'\"at_most\":1.8.*\"derivation\":\"d/001-untitled-deadline.json' && cli check --no-solver "
     "d/*",
     0, "t = 0 -> <{x' = -x, t' = 1 & t <= 1.80}>"},
    {"none", "-1<=x & x<=1 -> <{x'=x}> x>=2", "cli deadline in --json", 3,
     "\"at_most\":null,\"reason\":\"in simulation, the solution from x = -1 does not"},
    {"none for a box", "x=1 -> [{x'=-x}] x<=1", "cli deadline in", 2,
     "a deadline needs a claim that solutions reach a goal"},
};

static void test_case(const void *data) {
  const struct Case *c = data;
  assert_command(c->input, c->command, c->status, c->says);
}

/* With the first axis y, the claim holds where the second is above 0. No flight is needed. */
static void test_files(void) {
  write_scratch("in", "<{x'=1, y'=0 & x>=0}> x>=0");
  JsonObject *result = json_of(
      run("cli map in --box y=-1/3..2/3,x=-1..3 --timeout 100 --json --cells cells.csv --out d"));
  g_auto(GStrv) lines = g_strsplit(read_text(scratch_path("cells.csv")), "\n", -1);
  g_assert_cmpstr(lines[0], ==, "y_low,y_high,x_low,x_high,verdict");
  double areas[3] = {0};
  const char *const verdicts[] = {"proved", "refuted", "undecided"};
  for (char **line = lines + 1; **line; line++) {
    g_auto(GStrv) row = g_strsplit(*line, ",", -1);
    double ends[4];
    for (size_t i = 0; i < N(ends); i++) {
      g_assert_true(g_regex_match_simple("^-?[0-9]+(\\.[0-9]+)?$", row[i], 0, 0));
      ends[i] = g_ascii_strtod(row[i], NULL);
    }
    for (size_t i = 0; i < N(verdicts); i++)
      areas[i] += g_str_equal(row[4], verdicts[i]) * (ends[1] - ends[0]) * (ends[3] - ends[2]) / 4;
    g_assert_true(!g_str_equal(row[4], "proved") || ends[2] >= 0);
    g_assert_true(!g_str_equal(row[4], "refuted") || ends[3] < 0);
  }
  const double shares[] = {0.75, 0.25, 0};
  for (size_t i = 0; i < N(verdicts); i++) {
    g_assert_cmpfloat_with_epsilon(json_object_get_double_member(result, verdicts[i]), areas[i],
                                   1e-9);
    g_assert_cmpfloat_with_epsilon(areas[i], shares[i], 0.01);
  }
  JsonArray *paths = json_object_get_array_member(result, "derivations");
  g_assert_cmpuint(json_array_get_length(paths), >=, 2);
  for (guint i = 0; i < json_array_get_length(paths); i++)
    g_assert_cmpint(
        run("PATH= cli check --no-solver %s", json_array_get_string_element(paths, i)).status, ==,
        0);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/cli-map", cases, test_case);
  g_test_add_func("/cli-map/files", test_files);
  return g_test_run();
}
