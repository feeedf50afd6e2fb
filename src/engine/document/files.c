#include "engine/document/files.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool lz_file_fail(GError **error) {
  g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(errno), g_strerror(errno));
  return false;
}

GBytes *lz_file_read(const char *path, GError **error) {
  FILE *file = g_str_equal(path, "-") ? stdin : fopen(path, "rbe");
  if (!file) {
    lz_file_fail(error);
    return NULL;
  }
  g_autoptr(GString) content = g_string_new(NULL);
  char buffer[1 << 16];
  for (size_t n;
       content->len <= LZ_MAX_FILE_BYTES && (n = fread(buffer, 1, sizeof buffer, file)) > 0;)
    g_string_append_len(content, buffer, (gssize)n);
  bool is_read = !ferror(file) || lz_file_fail(error);
  if (file != stdin)
    (void)fclose(file);
  if (is_read && content->len > LZ_MAX_FILE_BYTES)
    is_read = LZ_FAIL(error, LZ_ERROR_LIMIT, _("past the limit on file size, which is %d MiB"),
                      LZ_MAX_FILE_BYTES >> 20);
  return is_read ? g_string_free_to_bytes(g_steal_pointer(&content)) : NULL;
}

/* A pipe or a device cannot be replaced, only written to. */
static bool write_in_place(const char *path, const char *text, GError **error) {
  FILE *file = fopen(path, "we");
  const bool is_written = file && fputs(text, file) >= 0;
  return (file && fclose(file) == 0 && is_written) || lz_file_fail(error);
}

bool lz_file_write(const char *path, const char *text, GError **error) {
  struct stat old;
  const bool exists = stat(path, &old) == 0;
  if (exists && !S_ISREG(old.st_mode))
    return write_in_place(path, text, error);
  /* Write through a symbolic link, and keep the permissions. */
  g_autofree char *target = exists ? realpath(path, NULL) : NULL;
  if (target && (g_str_has_suffix(target, ".kyx") || g_str_has_suffix(path, ".kyx")))
    return LZ_FAIL(error, LZ_ERROR_REFUSED,
                   _("a .kyx archive is never overwritten; choose another name"));
  if (exists && access(path, W_OK) != 0)
    return lz_file_fail(error);
  return g_file_set_contents_full(target ? target : path, text, -1,
                                  G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                  exists ? (int)(old.st_mode & 0777) : 0666, error);
}
