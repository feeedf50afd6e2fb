/* Running lozenge-cli, which the build names in $LZ_CLI. */
#pragma once

#include "support/support.h"

#include <json-glib/json-glib.h>

typedef struct {
  int status;
  const char *out, *err;
} Run;

/* Runs a shell command, in which `cli` is the program, in the test's own folder. */
Run run(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Runs `command` with `input` in the file `in`. Fails unless it ends with `status` and `says` that:
 * with status 2 on standard error, and otherwise on standard output. */
void assert_command(const char *input, const char *command, int status, const char *says);
/* The first line of the output. It is freed with the pool. */
JsonObject *json_of(Run result);
/* Starts a command with a cap on memory, `room` KiB above what it takes to load the program: some
 * builds of BLAS reserve hundreds of megabytes. Under the sanitizer, which reserves terabytes,
 * there is no cap. */
const char *capped(int room);
