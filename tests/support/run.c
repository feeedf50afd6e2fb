#include "support/run.h"

#include <string.h>
#include <sys/wait.h>

Run run(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *command = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  const char *argv[] = {"/bin/sh", "-c", lz_text("cli() { \"$LZ_CLI\" \"$@\"; }; %s", command),
                        NULL};
  g_autofree char *out = NULL;
  g_autofree char *err = NULL;
  int status = 0;
  g_assert_true(g_spawn_sync(scratch_path("."), (char **)argv, NULL, G_SPAWN_DEFAULT, NULL, NULL,
                             &out, &err, &status, NULL));
  g_assert_true(WIFEXITED(status));
  return (Run){WEXITSTATUS(status), lz_text("%s", out), lz_text("%s", err)};
}

static void clear_node(void *holder) {
  json_node_unref(*(JsonNode **)holder);
}

JsonObject *json_of(Run result) {
  JsonNode *node =
      json_from_string(lz_text("%.*s", (int)strcspn(result.out, "\n"), result.out), NULL);
  if (!node)
    g_error("not JSON: %s%s", result.out, result.err);
  *(JsonNode **)lz_value_new(sizeof(JsonNode *), clear_node) = node;
  return json_node_get_object(node);
}

#ifdef __SANITIZE_ADDRESS__

const char *capped(int room G_GNUC_UNUSED) {
  return "";
}

#else

/* OpenBLAS's threads would take their memory at times of their own. */
static const char *cap_at(int cap) {
  return lz_text("export OPENBLAS_NUM_THREADS=1; ulimit -v %d;", cap);
}

const char *capped(int room) {
  enum { PRECISION = 100 };
  static int too_little = 0, enough = 1 << 21;
  while (enough - too_little > PRECISION) {
    const int cap = (too_little + enough) / 2;
    if (run("%s cli --version; exit $?", cap_at(cap)).status == 0)
      enough = cap;
    else
      too_little = cap;
  }
  return cap_at(enough + PRECISION + room);
}

#endif

void assert_command(const char *input, const char *command, int status, const char *says) {
  write_scratch("in", input);
  const Run result = run("%s", command);
  assert_contains(status == 2 ? result.err : result.out, says);
  g_assert_cmpint(result.status, ==, status);
}
