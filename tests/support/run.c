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
