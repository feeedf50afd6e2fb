#include "ui/memory.h"

#include "base/error.h"
#include "engine/document/temporary.h"

#include <dlfcn.h>
#include <errno.h>
#include <malloc.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MIB = 1 << 20, STACK_BYTES = 8 * MIB };

/* Set once, since nothing can be worked out when they are needed. */
static char message[256] = "memory ran out\n";
static guintptr stack_top, stack_reach;

static _Noreturn void run_out(void) {
  static atomic_flag is_said = ATOMIC_FLAG_INIT;
  while (atomic_flag_test_and_set(&is_said))
    pause();
  lz_temporaries_abandon();
  G_GNUC_UNUSED const ssize_t written = write(STDERR_FILENO, message, strlen(message));
  _exit(2);
}

static void need_room(size_t bytes) {
  void *room = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (room == MAP_FAILED)
    run_out();
  munmap(room, bytes);
}

void lz_memory_check(void) {
  need_room((size_t)64 * MIB);
}

void lz_memory_check_fault(const void *address) {
  if (stack_top - (guintptr)address < stack_reach)
    run_out();
}

static rlim_t limit_on(int resource) {
  struct rlimit limit = {RLIM_INFINITY};
  getrlimit(resource, &limit);
  return limit.rlim_cur;
}

void lz_memory_watch(const char *name) {
  g_snprintf(message, sizeof message, "%s: %s\n", name, _("memory ran out"));
  /* Linux maps nothing else this close to the stack. */
  stack_top = (guintptr)__builtin_frame_address(0);
  stack_reach = MIN(limit_on(RLIMIT_STACK), (rlim_t)64 * MIB) + MIB;

  /* The limits on depth suppose this much, whatever the limit on the main stack is. */
  pthread_attr_t threads;
  pthread_attr_init(&threads);
  pthread_attr_setstacksize(&threads, STACK_BYTES);
  pthread_setattr_default_np(&threads);
  pthread_attr_destroy(&threads);

  /* A heap for each thread would count 64 MiB against the cap before it held anything. */
  if (limit_on(RLIMIT_AS) < (rlim_t)1024 * MIB)
    mallopt(M_ARENA_MAX, 1);
}

#ifndef __SANITIZE_ADDRESS__ /* the sanitizer stands there itself */

/* Declares `next`, the definition that this one hides: the C library's, or a preloaded one. */
#define FIND_NEXT(function)                                                                        \
  static __typeof__(function) *_Atomic next;                                                       \
  if (!next)                                                                                       \
  next = (__typeof__(function) *)dlsym(RTLD_NEXT, #function)

static void *checked(void *block, bool is_wanted) {
  if (!block && is_wanted && errno == ENOMEM)
    run_out();
  return block;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */

void *malloc(size_t size) {
  FIND_NEXT(malloc);
  return checked(next(size), size > 0);
}

void *calloc(size_t n, size_t size) {
  FIND_NEXT(calloc);
  return checked(next(n, size), n > 0 && size > 0);
}

void *realloc(void *block, size_t size) {
  FIND_NEXT(realloc);
  return checked(next(block, size), size > 0);
}

void *aligned_alloc(size_t alignment, size_t size) {
  FIND_NEXT(aligned_alloc);
  return checked(next(alignment, size), size > 0);
}

void *memalign(size_t alignment, size_t size) {
  FIND_NEXT(memalign);
  return checked(next(alignment, size), size > 0);
}

int posix_memalign(void **block, size_t alignment, size_t size) {
  FIND_NEXT(posix_memalign);
  const int fault = next(block, alignment, size);
  if (fault == ENOMEM)
    run_out();
  return fault;
}

/* A limit on processes gives the same error, and is left to the caller. */
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*work)(void *),
                   void *data) {
  FIND_NEXT(pthread_create);
  const int fault = next(thread, attributes, work, data);
  if (fault == EAGAIN)
    need_room(STACK_BYTES + MIB);
  return fault;
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

#endif
