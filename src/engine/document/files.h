/* Reading files, and the one way in which any is written. */
#pragma once

#include "base/error.h"

/* The content of a file, or of standard input for "-". Stops at the limit on file size. */
GBytes *lz_file_read(const char *path, GError **error);

/* A file that is being written. It stays as it was until lz_output_finish(), and keeps its mode,
 * owner, attributes and links. A device, a pipe or an open descriptor, such as /dev/stdout, gets
 * each piece at once. */
typedef struct LzOutput LzOutput;

typedef enum {
  LZ_OUTPUT_DURABLE, /* a user's file: finishing waits for the disk */
  LZ_OUTPUT_PRIVATE, /* the program's own: it does not, and nobody else may read a new one */
} LzOutputKind;

/* Refuses a read-only file, also to root, and an existing .kyx archive or .ode model. */
LzOutput *lz_output_open(const char *path, LzOutputKind kind, GError **error);
bool lz_output_add(LzOutput *output, const void *data, size_t length, GError **error);
bool lz_output_finish(LzOutput *output, GError **error);
/* Discards whatever is not finished. */
void lz_output_free(LzOutput *output);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LzOutput, lz_output_free)

/* An output in one piece. The second is durable. */
bool lz_file_write_data(const char *path, LzOutputKind kind, const void *data, size_t length,
                        GError **error);
bool lz_file_write(const char *path, const char *text, GError **error);

/* Fails if the two are one regular file, by whatever paths. "-" is the standard stream, and NULL
 * is no file. */
bool lz_file_spare_input(const char *input, const char *output, GError **error);

/* Sets `error` from errno, and returns false. */
bool lz_file_fail(GError **error);
