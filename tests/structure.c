/* `./dev structure`, on the folders of src with a few files in them. */
#include "support/run.h"

#define INCLUDE(module, file) "echo '#include \"" module ".h\"' >>src/" file "; "

static const struct Fault {
  const char *name, *change;
  const char *says[4]; /* nothing, if it is no fault */
} faults[] = {
    {"none", ""},
    {"a chain",
     INCLUDE("base/b", "base/a.c") INCLUDE("base/c", "base/b.h") INCLUDE("base/a", "base/a.c")},
    {"a circle",
     INCLUDE("base/b", "base/a.c") INCLUDE("base/c", "base/b.h") INCLUDE("base/a", "base/c.c"),
     {"in a circle", "src/base/a\n", "src/base/b\n", "src/base/c\n"}},
    {"a full folder", "mkdir src/ui/many; touch $(seq -f src/ui/many/%g.c 30) src/ui/many/1.h"},
    {"a crowded folder",
     "mkdir src/ui/many; touch $(seq -f src/ui/many/%g.c 31)",
     {"src/ui/many has 31 .c files"}},
    {"a layer", INCLUDE("ui/places", "base/a.c"), {"base includes nothing above it"}},
};

static void test_fault(const void *data) {
  const struct Fault *f = data;
  g_assert_cmpint(
      run("cp '%s' . && mkdir -p tests $(cd '%s' && find src -type d) && touch src/ui/a.c",
          source_path("dev"), source_path("."))
          .status,
      ==, 0);
  const Run result = run("%s\n./dev structure", f->change);
  for (size_t i = 0; i < N(f->says) && f->says[i]; i++)
    assert_contains(result.err, f->says[i]);
  if (!f->says[0])
    g_assert_cmpstr(result.err, ==, "");
  g_assert_cmpint(result.status, ==, f->says[0] ? 1 : 0);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/structure", faults, test_fault);
  return g_test_run();
}
