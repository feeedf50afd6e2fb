#include "engine/document/files.h"

#include "engine/document/temporary.h"
#include "engine/xpp/xpp.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

bool lz_file_fail(GError **error) {
  const int cause = errno;
  g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(cause), g_strerror(cause));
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

static bool is_same(const struct stat *a, const struct stat *b) {
  return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_regular(const char *path, int stream, struct stat *file) {
  return path && (g_str_equal(path, "-") ? fstat(stream, file) : stat(path, file)) == 0 &&
         S_ISREG(file->st_mode);
}

bool lz_file_spare_input(const char *input, const char *output, GError **error) {
  struct stat from, to;
  if (is_regular(input, STDIN_FILENO, &from) && is_regular(output, STDOUT_FILENO, &to) &&
      is_same(&from, &to))
    return LZ_FAIL(error, LZ_ERROR_REFUSED,
                   _("the input is never overwritten, and this is the same file; choose another"));
  return true;
}

struct LzOutput {
  LzOutputKind kind;
  char *target;          /* where the links lead */
  int stream;            /* of what can only be written to; otherwise −1 */
  LzTemporary temporary; /* of the rest */
  bool is_in_place;      /* a new file could not pass for the old one */
};

/* N for /dev/fd/N and its like; otherwise −1. */
static int descriptor_at(const char *path) {
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *name = g_path_get_basename(path);
  struct stat here, own;
  gint64 number = -1;
  if (g_ascii_string_to_signed(name, 10, 0, G_MAXINT, &number, NULL) && stat(folder, &here) == 0 &&
      stat("/proc/self/fd", &own) == 0 && is_same(&here, &own))
    return (int)number;
  return -1;
}

/* Unlike realpath(), it also finds what does not exist yet. */
static char *follow_links(const char *path) {
  enum { MAX_LINKS = 40 };
  char *target = g_strdup(path);
  for (int i = 0; i < MAX_LINKS && descriptor_at(target) < 0; i++) {
    g_autofree char *next = g_file_read_link(target, NULL);
    if (!next)
      break;
    g_autofree char *folder = g_path_get_dirname(target);
    g_free(target);
    target = g_build_filename(g_path_is_absolute(next) ? "" : folder, next, NULL);
  }
  return target;
}

static bool may_replace(const char *path, const char *target, const struct stat *old,
                        GError **error) {
  if (g_str_has_suffix(path, ".kyx") || g_str_has_suffix(target, ".kyx"))
    return LZ_FAIL(error, LZ_ERROR_REFUSED,
                   _("a .kyx archive is never overwritten; choose another name"));
  if (lz_xpp_is_path(path) || lz_xpp_is_path(target))
    return LZ_FAIL(error, LZ_ERROR_REFUSED,
                   _("an .ode model is never overwritten; choose another name"));
  if (!(old->st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)))
    return LZ_FAIL(error, LZ_ERROR_REFUSED, _("the file is read-only; choose another name"));
  return faccessat(AT_FDCWD, target, W_OK, AT_EACCESS) == 0 || lz_file_fail(error);
}

/* Access control lists are among them. One that the folder handed down is not the old file's. */
static bool copy_attributes(const char *from, int to) {
  enum { LONGEST = 1 << 16 }; /* the kernel's limit on a list and on a value */
  g_autofree char *names = g_malloc(LONGEST);
  g_autofree char *value = g_malloc(LONGEST);
  fremovexattr(to, "system.posix_acl_access");
  const ssize_t length = listxattr(from, names, LONGEST);
  for (ssize_t at = 0; at < length; at += (ssize_t)strlen(names + at) + 1) {
    const ssize_t size = getxattr(from, names + at, value, LONGEST);
    if (size < 0 || fsetxattr(to, names + at, value, (size_t)size, 0) != 0)
      return false;
  }
  return true;
}

static bool imitate(int fd, const char *path, const struct stat *old) {
  return old->st_nlink == 1 && fchown(fd, old->st_uid, old->st_gid) == 0 &&
         copy_attributes(path, fd) && fchmod(fd, old->st_mode & ALLPERMS) == 0;
}

static bool prepare(LzOutput *output, const char *path, GError **error) {
  struct stat old;
  const bool exists = stat(path, &old) == 0;
  if (!exists && (errno != ENOENT || !*path))
    return lz_file_fail(error);
  /* To open a descriptor's file anew would forget that the shell appends to it. */
  const int descriptor = descriptor_at(output->target);
  if (descriptor >= 0 || (exists && !S_ISREG(old.st_mode))) {
    output->stream = descriptor >= 0 ? fcntl(descriptor, F_DUPFD_CLOEXEC, 0)
                                     : open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    return output->stream >= 0 || lz_file_fail(error);
  }
  if (exists && !may_replace(path, output->target, &old, error))
    return false;
  g_autofree char *folder = g_path_get_dirname(output->target);
  if (!lz_temporary_open(&output->temporary, folder,
                         exists || output->kind == LZ_OUTPUT_PRIVATE ? 0600 : 0666))
    return lz_file_fail(error);
  output->is_in_place = exists && !imitate(output->temporary.fd, output->target, &old);
  return true;
}

LzOutput *lz_output_open(const char *path, LzOutputKind kind, GError **error) {
  g_autoptr(LzOutput) output = g_new(LzOutput, 1);
  *output = (LzOutput){kind, follow_links(path), .stream = -1};
  return prepare(output, path, error) ? g_steal_pointer(&output) : NULL;
}

static bool write_all(int fd, const char *data, size_t length) {
  for (size_t done = 0; done < length;) {
    const ssize_t n = write(fd, data + done, length - done);
    if (n < 0 && errno != EINTR)
      return false;
    done += (size_t)MAX(n, 0);
  }
  return true;
}

bool lz_output_add(LzOutput *output, const void *data, size_t length, GError **error) {
  return write_all(output->stream >= 0 ? output->stream : output->temporary.fd, data, length) ||
         lz_file_fail(error);
}

static bool copy_content(int from, int to) {
  char buffer[1 << 14];
  off_t done = 0;
  ssize_t n = 0;
  while ((n = pread(from, buffer, sizeof buffer, done)) > 0 && write_all(to, buffer, (size_t)n))
    done += n;
  return n == 0 && ftruncate(to, done) == 0 && fsync(to) == 0;
}

typedef enum { REPLACED, UNTOUCHED, DAMAGED } Replacement;

/* The room is reserved first, so that a full disk harms nothing. */
static Replacement overwrite(const char *target, int from) {
  const off_t size = lseek(from, 0, SEEK_END);
  const int to = open(target, O_WRONLY | O_CLOEXEC);
  if (to < 0)
    return UNTOUCHED;
  const bool has_room =
      size == 0 || fallocate(to, FALLOC_FL_KEEP_SIZE, 0, size) == 0 || errno == EOPNOTSUPP;
  const Replacement result = !has_room ? UNTOUCHED : copy_content(from, to) ? REPLACED : DAMAGED;
  close(to);
  return result;
}

/* The temporary file gets its name in any case, so that it survives a crash in overwrite(). */
static Replacement replace(LzOutput *output) {
  LzTemporary *temporary = &output->temporary;
  if (!lz_temporary_name(temporary))
    return UNTOUCHED;
  if (!output->is_in_place && rename(temporary->path, output->target) == 0) {
    temporary->is_named = false;
    return REPLACED;
  }
  if (!output->is_in_place && errno != EBUSY) /* which a file that is a mount point gives */
    return UNTOUCHED;
  const Replacement result = overwrite(output->target, temporary->fd);
  temporary->is_named = result != DAMAGED; /* then it is the only whole copy, and stays */
  return result;
}

bool lz_output_finish(LzOutput *output, GError **error) {
  if (output->stream >= 0)
    return true;
  if (output->kind == LZ_OUTPUT_DURABLE && fsync(output->temporary.fd) != 0 && errno != EINVAL)
    return lz_file_fail(error);
  const sigset_t held = lz_temporaries_hold();
  const Replacement result = replace(output);
  lz_temporaries_release(&held);
  if (result != REPLACED)
    lz_file_fail(error);
  if (result == DAMAGED)
    g_prefix_error(error, _("it was written only in part, and the whole is in %s: "),
                   output->temporary.path);
  return result == REPLACED;
}

void lz_output_free(LzOutput *output) {
  if (output->stream >= 0)
    close(output->stream);
  if (output->temporary.path)
    lz_temporary_close(&output->temporary);
  g_free(output->target);
  g_free(output);
}

bool lz_file_write_data(const char *path, LzOutputKind kind, const void *data, size_t length,
                        GError **error) {
  g_autoptr(LzOutput) output = lz_output_open(path, kind, error);
  return output && lz_output_add(output, data, length, error) && lz_output_finish(output, error);
}

bool lz_file_write(const char *path, const char *text, GError **error) {
  return lz_file_write_data(path, LZ_OUTPUT_DURABLE, text, strlen(text), error);
}
