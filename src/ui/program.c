#include "ui/program.h"

#include "base/error.h"
#include "engine/document/temporary.h"
#include "ui/memory.h"
#include "ui/places.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char *program_name;

/* Each is opened the wrong way round, so that using it still fails. */
static void occupy_closed_streams(void) {
  for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
    if (fcntl(fd, F_GETFD) < 0)
      open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

/* The signal arrives again when this returns, and then has its usual effect. */
static void end_by(int number, siginfo_t *info, void *context G_GNUC_UNUSED) {
  if (number == SIGSEGV && info->si_code == SEGV_MAPERR)
    lz_memory_check_fault(info->si_addr);
  lz_temporaries_abandon();
  (void)signal(number, SIG_DFL);
  (void)raise(number);
}

static void catch_signals(void) {
  static const int endings[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE, SIGALRM,
                                SIGXCPU, SIGUSR1, SIGUSR2, SIGABRT, SIGTRAP};
  struct sigaction ending = {.sa_sigaction = end_by, .sa_flags = SA_SIGINFO}, before;
  sigfillset(&ending.sa_mask);
  for (size_t i = 0; i < G_N_ELEMENTS(endings); i++)
    if (sigaction(endings[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
      sigaction(endings[i], &ending, NULL);
  (void)signal(SIGCHLD, SIG_DFL);
  (void)signal(SIGXFSZ, SIG_IGN);

#ifndef __SANITIZE_ADDRESS__ /* whose own report says more */
  static char spare_stack[1 << 16];
  sigaltstack(&(const stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
  ending.sa_flags |= SA_ONSTACK;
  sigaction(SIGSEGV, &ending, NULL);
  sigset_t fault;
  sigemptyset(&fault);
  sigaddset(&fault, SIGSEGV);
  sigprocmask(SIG_UNBLOCK, &fault, NULL);
#endif
}

/* At exit, since GLib calls exit() itself after --help. */
static void finish(void) {
  lz_temporaries_abandon();
  if (fflush(stdout) == 0 && !ferror(stdout))
    return;
  (void)fprintf(stderr, "%s: %s\n", program_name, _("the output could not be written"));
  _exit(2);
}

void lz_program_start(const char *name, const char *top) {
  program_name = name;
  occupy_closed_streams();
  lz_use_locale(top);
  lz_memory_watch(name);
  catch_signals();
  (void)atexit(finish);
}
