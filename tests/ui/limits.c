/* Input past a limit is refused, with the limit's name, in 200 MB of memory, of which
 * the program and its libraries take 40. */
#include "support/run.h"

/* The input is `start`, then `times` copies of `item`, then `end`. In the copies, # counts from 1
 * and @ from 0. */
static const struct Excess {
  const char *limit, *start, *item;
  unsigned times;
  const char *end;
} excesses[] = {
    {"degree", "(x+y+z+w)^500>0", "", 0, ""},
    {"expanded terms", "(x+y+z+w+v)^100>0", "", 0, ""},
    {"the symbols in a formula", "Definitions Real a0 = x;", "Real a# = a@+a@;", 60,
     "End. Problem a60>0 End."},
    {"the symbols in a formula", "Definitions Bool p0 <-> x>0;", "Bool p# <-> p@ & p@;", 60,
     "End. Problem p60 End."},
    {"what a text may expand to", "Definitions Real f0(Real x) = x;",
     "Real f#(Real x) = f@(x)+f@(x+1);", 60, "End. Problem f60(x)>0 End."},
    {"depth", "Definitions Real f0(Real x) = x+1;", "Real f#(Real x) = f@(f@(x));", 60,
     "End. Problem f60(x)>0 End."},
    {"depth", "true", "&x>0", 3000, ""},
    {"what a text may expand to", "true", "&(x+y+z+w+1)^20>0", 400, ""},
    {"what a text may expand to", "0", "+1", 300000, ">0"},
    {"what a text may expand to", "Definitions Real a0 = 1e9000;", "Real a# = a@-a@;", 15,
     "End. Problem a15>0 End."},
    {"nesting", "", "(", 100000, ""},
    {"nesting", "", "!", 100000, "x>0"},
    {"nesting", "Problem true End. Proof ", "dV { then: ", 1000, "End."},
    {"digits", "x>", "9", 20000, ""},
    {"digits", "x>9^9^9", "", 0, ""},
    {"digits", "x>1e99999999999999999999", "", 0, ""},
    {"variables", "0", "+x#", 600, ">0"},
    {"variables", "\\forall x", ",x#", 500000, " true"},
    {"cases of abs, min and max", "0", "+abs(x)", 40, ">0"},
    {"the bytes of a name", "", "ä", 1000000, ">0"},
    {"declarations", "Definitions ", "Real a#;", 500000, "End. Problem true End."},
    {"entries", "", "Lemma \"#\" Problem x> End. End. ", 100000, ""},
    {"shared blocks", "", "Definitions End. Lemma \"#\" Problem x>0 End. End.\n", 5000, ""},
    {"steps", "Problem true End. Proof ", "dV ", 2000000, "End."},
    {"file size", "", "        ", (LZ_MAX_FILE_BYTES >> 3) + 1, ""},
};

static const char *input_for(const struct Excess *e) {
  GString *text = g_string_new(e->start);
  for (unsigned i = 0; i < e->times; i++)
    for (const char *c = e->item; *c; c++)
      if (*c == '#' || *c == '@')
        g_string_append_printf(text, "%u", i + (*c == '#'));
      else
        g_string_append_c(text, *c);
  return lz_text_finish(g_string_append(text, e->end));
}

static void assert_refused(const char *command, const char *input, const char *limit) {
  write_scratch("in", input);
  const Run result = run("%s cli %s in", capped(160000), command);
  assert_contains(result.err, lz_text("past the limit on %s", limit));
  g_assert_cmpint(result.status, ==, 2);
}

static void test_document(const void *data) {
  LZ_POOL;
  const struct Excess *e = data;
  assert_refused("prove", input_for(e), e->limit);
}

#define HEADER "{\"format\":\"lozenge-derivation\",\"version\":1,\"verdict\":\"proved\","

static const struct Excess derivations[] = {
    {"degree", HEADER "\"claim\":\"(x+y+z+w)^500>0\"}", "", 0, ""},
    {"nesting", HEADER "\"claim\":\"", "(", 100000, "\"}"},
    {"nesting", HEADER "\"steps\":", "[", 100000, ""},
    {"what a text may expand to", HEADER "\"claim\":\"true\",\"formulas\":[",
     "\"(x+y+z+w+#)^20>0\",", 400, "\"true\"]}"},
    {"JSON values", HEADER "\"steps\":[", "{},", 2000000, "{}]}"},
    {"file size", HEADER, "        ", LZ_MAX_FILE_BYTES >> 3, "}"},
};

static void test_derivation(const void *data) {
  LZ_POOL;
  const struct Excess *e = data;
  assert_refused("check", input_for(e), e->limit);
}

/* x>=`first` & … for `n` bounds, each better than the last, in brackets that keep it shallow. */
static const char *bounds(unsigned first, unsigned n) {
  return n == 1 ? lz_text("x>=%u", first)
                : lz_text("(%s & %s)", bounds(first, n / 2), bounds(first + n / 2, n - n / 2));
}

static void test_many_facts(void) {
  const char *claim = lz_text("!%s", bounds(1, 6000));
  write_scratch("in", lz_text(HEADER "\"claim\":\"%s\",\"formulas\":[\"%s\",\"x>=1\"],\"steps\":[{"
                                     "\"rule\":\"certificate\",\"assumptions\":[],\"claim\":0,"
                                     "\"certificate\":[{\"by\":\"sum\",\"products\":[{\"weight\":"
                                     "\"1\",\"facts\":[1]}]}]}]}",
                              claim, claim));
  const Run result = run("%s cli check in", capped(160000));
  assert_contains(result.err, "do not put it in a box");
  g_assert_cmpint(result.status, ==, 1);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/limits/document", excesses, test_document);
  ADD_ROWS("/limits/derivation", derivations, test_derivation);
  g_test_add_func("/limits/many-facts", test_many_facts);
  return g_test_run();
}
