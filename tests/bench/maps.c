/* The proved map: how much of a box the command decides in a given time. */
#include "bench/figures.h"
#include "support/run.h"

static const struct {
  const char *entry, *box;
} maps[] = {{"Double well", "x=-2..2,v=-2..2"},
            {"Pendulum", "x=-6..6,v=-3..3"},
            {"Competing species", "x=0..3,y=0..3"},
            {"Reversed Van der Pol", "x=-3..3,y=-3..3"},
            {"Harvest", "x=0..1.2,h=0..0.4"}};

static double decided(size_t i, double seconds, double *taken) {
  JsonObject *result =
      json_of(run("cli map '%s' --entry '%s' --box %s --timeout %.0f --out maps --json",
                  source_path("tests/problems/maps.kyx"), maps[i].entry, maps[i].box, seconds));
  *taken = json_object_get_double_member(result, "seconds");
  return 100 * (1 - json_object_get_double_member(result, "undecided"));
}

static void time_maps(void) {
  for (size_t i = 0; i < N(maps); i++) {
    double short_time = 0, long_time = 0;
    const double soon = decided(i, 2, &short_time), later = decided(i, 5, &long_time);
    print_row(lz_text("The map “%s”, with its derivations", maps[i].entry),
              lz_text("%.1f%% in %.1f s; %.1f%% in %.1f s", soon, short_time, later, long_time), "",
              "98% in 2 s; 95% in 5 s", soon >= 98 && short_time <= 2 && long_time <= 5);
  }
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/maps", time_maps);
  return g_test_run();
}
