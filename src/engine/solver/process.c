#include "engine/solver/process.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_OUTPUT = 1 << 20, LINE = 3 };
static const rlim_t memory_cap = (rlim_t)2 << 30;

/* From here to supervise(), the code runs after fork() in a threaded program: it may not allocate
 * or lock. */

static pid_t read_pid(const char *digits) {
  pid_t pid = 0;
  for (; *digits >= '0' && *digits <= '9'; digits++)
    pid = pid * 10 + (*digits - '0');
  return pid;
}

/* The file reads "pid (name) state parent …". */
static pid_t parent_of(int proc, const char *pid) {
  char stat[256] = "";
  const int folder = openat(proc, pid, O_RDONLY), file = openat(folder, "stat", O_RDONLY);
  const char *end_of_name = read(file, stat, sizeof stat - 8) > 0 ? strrchr(stat, ')') : NULL;
  close(file);
  close(folder);
  return end_of_name ? read_pid(end_of_name + strlen(") S ")) : 0;
}

static void kill_children(void) {
  const int proc = open("/proc", O_RDONLY | O_DIRECTORY);
  _Alignas(struct dirent64) char entries[4096];
  for (ssize_t n; (n = getdents64(proc, entries, sizeof entries)) > 0;)
    for (ssize_t at = 0; at < n; at += ((const struct dirent64 *)(entries + at))->d_reclen) {
      const char *name = entries + at + offsetof(struct dirent64, d_name);
      if (read_pid(name) > 0 && parent_of(proc, name) == getpid())
        kill(read_pid(name), SIGKILL);
    }
  close(proc);
}

static _Noreturn void become_program(const char *const *argv) {
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, NULL);
  close(LINE);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  setrlimit(RLIMIT_CORE, &(const struct rlimit){0, 0});
  struct rlimit memory = {RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &memory);
  memory.rlim_max = memory.rlim_cur = MIN(memory.rlim_cur, memory_cap);
  setrlimit(RLIMIT_AS, &memory);
  execv(argv[0], (char *const *)argv);
  _exit(127);
}

static _Noreturn void supervise(const char *const *argv, int input, int output, int line) {
  sigset_t signals;
  sigfillset(&signals);
  sigprocmask(SIG_SETMASK, &signals, NULL);
  for (int number = 1; number < NSIG; number++)
    (void)signal(number, SIG_DFL);  /* an ignored one would pass to the program */
  setsid();                         /* so that a kill of the caller's group does not reach here */
  prctl(PR_SET_CHILD_SUBREAPER, 1); /* orphans of the program become children of this process */
  const int sources[] = {fcntl(input, F_DUPFD, LINE + 1), fcntl(output, F_DUPFD, LINE + 1),
                         fcntl(output, F_DUPFD, LINE + 1), fcntl(line, F_DUPFD, LINE + 1)};
  for (int fd = 0; fd <= LINE; fd++)
    dup2(sources[fd], fd);
  closefrom(LINE + 1);
  const pid_t program = fork();
  if (program == 0)
    become_program(argv);

  int status = -1;
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  struct pollfd events[] = {{LINE, POLLIN, 0}, {signalfd(-1, &signals, SFD_NONBLOCK), POLLIN, 0}};
  while (program > 0 && !events[0].revents && waitpid(program, &status, WNOHANG) == 0) {
    struct signalfd_siginfo ignored;
    if (read(events[1].fd, &ignored, sizeof ignored) < 0)
      poll(events, 2, 100);
  }
  if (program > 0 && status == -1)
    kill(program, SIGKILL);
  for (pid_t ended; (ended = waitpid(-1, NULL, WNOHANG)) >= 0;)
    if (ended == 0) {
      kill_children();
      poll(NULL, 0, 1);
    }
  _exit(status == 0 ? 0 : 1);
}

bool lz_process_start(LzProcess *process, const char *const *argv, const char *input) {
  /* A file, so that a program that never reads cannot block this one. */
  const int file = memfd_create("lozenge-input", MFD_CLOEXEC);
  const size_t length = strlen(input);
  int output[2] = {-1, -1}, line[2] = {-1, -1};
  const bool is_ready = pwrite(file, input, length, 0) == (ssize_t)length &&
                        pipe2(output, O_CLOEXEC) == 0 && pipe2(line, O_CLOEXEC) == 0;
  const pid_t supervisor = is_ready ? fork() : -1;
  if (supervisor == 0)
    supervise(argv, file, output[1], line[0]);
  close(file);
  close(output[1]);
  close(line[0]);
  *process = (LzProcess){supervisor, line[1], output[0], g_string_new(NULL)};
  if (supervisor < 0)
    lz_process_stop(process);
  return supervisor > 0;
}

bool lz_process_read(LzProcess *process) {
  char buffer[4096];
  const ssize_t n = read(process->output, buffer, sizeof buffer);
  if (n > 0)
    g_string_append_len(process->text, buffer, n);
  return (n > 0 || (n < 0 && errno == EINTR)) && process->text->len < MAX_OUTPUT;
}

bool lz_process_stop(LzProcess *process) {
  int status = -1;
  close(process->line);
  while (process->supervisor > 0 && waitpid(process->supervisor, &status, 0) < 0 && errno == EINTR)
    continue;
  close(process->output);
  const bool is_whole = process->text->len < MAX_OUTPUT;
  g_string_free(process->text, TRUE);
  *process = (LzProcess){.output = -1};
  return status == 0 && is_whole;
}
