/* What writing does to files that are there already, and what it leaves behind. */
#include "engine/document/files.h"
#include "engine/document/journal.h"
#include "support/run.h"
#include "ui/session/session.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/xattr.h>
#include <unistd.h>

#define CLAIM "x=0 -> <{x'=1}> x>=1"

/* Each reads `in`, and writes a file of more than 512 bytes that has `content` in it. */
static const struct Writer {
  const char *name, *command, *file, *content;
} writers[] = {
    {"export", "export in --to latex -o d/a.tex", "d/a.tex", "documentclass"},
    {"plot", "plot in -o d/a.svg", "d/a.svg", "<svg"},
    {"derivation", "prove in --out d >/dev/null", "d/001-untitled.json", "lozenge-derivation"},
};

/* In `script`, `write` runs the writer, whose file is $f, and `new` says whether a file has the
 * writer's content. `says` is the whole output. */
static const struct Rule {
  const char *name, *script, *says;
} rules[] = {
    {"umask", "umask 027; write; stat -c %a $f", "0\n640\n"},
    {"mode", "echo old >$f; chmod 664 $f; umask 077; write; new $f; stat -c %a $f",
     "0\nnew\n664\n"},
    {"owner",
     "echo old >$f; chown 12:34 $f 2>/dev/null; was=$(stat -c %u:%g $f); write; "
     "test $was = $(stat -c %u:%g $f) && new $f",
     "0\nnew\n"},
    {"read-only", "echo old >$f; chmod 444 $f; write 2>err; grep -o read-only err; cat $f",
     "2\nread-only\nold\n"},
    {"link", "echo old >real; ln -s ../real $f; write; test -L $f && new real", "0\nnew\n"},
    {"dangling links", "ln -s ../next $f; ln -s real next; write; test -L $f && new real",
     "0\nnew\n"},
    {"circle of links", "ln -s ../$f $f; write 2>err; test -L $f && grep -o 'Too many' err",
     "2\nToo many\n"},
    {"hard link",
     "seq 200000 >$f; ln $f twin; write; new twin; test $f -ef twin && grep -c '^200000$' $f",
     "0\nnew\n0\n"},
    {"pipe", "mkfifo $f; cat $f >got & write; wait; test -p $f && new got", "0\nnew\n"},
    {"full device", "ln -s /dev/full $f; write 2>err; grep -o 'No space' err", "2\nNo space\n"},
    {"descriptor", "echo old >log; ln -s /dev/fd/5 $f; write 5>>log; head -n1 log; new log",
     "0\nold\nnew\n"},
    {"limit on size", "echo old >$f; (ulimit -f 1; write) 2>&1 | grep -o '^2\\|too large'; cat $f",
     "too large\n2\nold\n"},
    {"link to the input",
     "cp in was; ln -s ../in $f; write 2>err; cmp in was && grep -o 'same file' err",
     "2\nsame file\n"},
    {"hard link to the input",
     "cp in was; ln in $f; write 2>err; cmp in was && grep -o 'same file' err", "2\nsame file\n"},
};

static void assert_no_litter(void) {
  g_assert_cmpstr(run("find . -name '.lozenge*'").out, ==, "");
}

static void test_rule(const void *data) {
  const struct Rule *rule = data;
  for (const struct Writer *w = writers; w < writers + N(writers); w++) {
    write_scratch("in", "Problem " CLAIM " End. Proof dV End.");
    const Run result =
        run("mkdir %s; cd %s; cp ../in .; mkdir d; f=%s; write() { cli %s; echo $?; }; "
            "new() { grep -q '%s' $1 && echo new; }; %s",
            w->name, w->name, w->file, w->command, w->content, rule->script);
    g_assert_cmpstr(lz_text("%s: %s%s", w->name, result.out, result.err), ==,
                    lz_text("%s: %s", w->name, rule->says));
  }
  assert_no_litter();
}

static const struct Clash {
  const char *name, *command;
} clashes[] = {
    {"same name", "cli export in --to kyx -o in"},
    {"other path", "mkdir d; cli export in --to html -o d/../in"},
    {"standard input", "cli export - --to latex -o in <in"},
    {"standard input by name", "cli export /dev/stdin --to smtlib -o in <in"},
    {"standard output", "cli export in --to kyx >>in"},
    {"standard output by name", "cli export in --to kyx -o /dev/fd/5 5>>in"},
    {"prove", "cli prove in >>in"},
    {"parse", "cli parse - <in >>in"},
    {"check", "cli check in >>in"},
    {"simulate", "cli simulate in --from x=0 >>in"},
};

static void test_clash(const void *data) {
  write_scratch("in", CLAIM);
  const Run result = run("%s", ((const struct Clash *)data)->command);
  assert_contains(result.err, "the input is never overwritten");
  g_assert_cmpint(result.status, ==, 2);
  g_assert_cmpstr(read_text(scratch_path("in")), ==, CLAIM);
}

static void test_export_writes_as_it_goes(void) {
  write_scratch("in",
                "Lemma \"first\" Problem true End. End. Lemma \"b\" Problem [x:=1;] x>0 End. End.");
  const char *const formats[] = {"kyx", "latex", "html", "smtlib"};
  for (size_t i = 0; i < N(formats); i++)
    g_assert_cmpstr(run("cli export in --to %s 2>&1 | grep -o 'first\\|left out'", formats[i]).out,
                    ==, "first\nleft out\n");
}

static void note_notice(const char **notice, const char *heading G_GNUC_UNUSED, const char *text) {
  LZ_SET(*notice, lz_text("%s", text));
}

static void wait_for(LzSession *session) {
  while (lz_session_is_busy(session))
    g_main_context_iteration(NULL, TRUE);
}

static void test_window_spares_its_document(void) {
  const char *text = "Problem " CLAIM " End. Proof dV End.", *path = write_scratch("in", text);
  g_assert_cmpint(run("ln -s in link.png").status, ==, 0);
  g_autoptr(LzSession) session = lz_session_new(lz_document_open(path, NULL), path, 0);
  const char *notice = NULL;
  g_signal_connect_swapped(session, "notice", G_CALLBACK(note_notice), &notice);
  const LzExport kinds[] = {LZ_EXPORT_DERIVATION, LZ_EXPORT_LATEX, LZ_EXPORT_HTML,
                            LZ_EXPORT_PORTRAIT};
  for (size_t i = 0; i < N(kinds); i++) {
    wait_for(session);
    lz_session_export(session, kinds[i], scratch_path("link.png"));
    wait_for(session);
    assert_contains(notice, "the input is never overwritten");
    LZ_SET(notice, NULL);
    g_assert_cmpstr(read_text(path), ==, text);
  }
  lz_session_close(session);
}

static void test_attributes(void) {
  const char *path = write_scratch("a", "old");
  if (setxattr(path, "user.note", "kept", sizeof "kept", 0) != 0) {
    g_test_skip("the file system has no extended attributes");
    return;
  }
  g_assert_true(lz_file_write(path, "new", NULL));
  char note[8] = "";
  g_assert_cmpint(getxattr(path, "user.note", note, sizeof note), ==, sizeof "kept");
  g_assert_cmpstr(note, ==, "kept");
  g_assert_cmpstr(read_text(path), ==, "new");
}

static void test_journal_is_private(void) {
  g_autoptr(LzDocument) document = lz_document_new(CLAIM, strlen(CLAIM), NULL);
  lz_document_mark_unsaved(document);
  LzJournal *journal = lz_journal_new();
  scratch_path(".");
  for (int i = 0; i < 2; i++)
    g_assert_true(lz_journal_write(journal, document, NULL, 0, NULL));
  g_assert_cmpstr(run("find lozenge -type f -printf '%%m '").out, ==, "600 600 ");
  lz_journal_free(journal);
}

/* Runs a program as on a file system that has no unnamed files, such as NFS or FAT. */
static int run_with_named_files(char **argv) {
  struct sock_filter steps[] = {
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_openat, 0, 3),
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS,
               offsetof(struct seccomp_data, args[2]) + (G_BYTE_ORDER == G_BIG_ENDIAN ? 4 : 0)),
      BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, O_TMPFILE & ~O_DIRECTORY, 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EOPNOTSUPP),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
  };
  if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
      prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(const struct sock_fprog){N(steps), steps}) == 0)
    execvp(argv[0], argv);
  return 77;
}

/* A stand-in for the solver sends the signal, when the first entry is written already. */
static const struct Interruption {
  const char *name, *signal, *disposition;
  int status;
} interruptions[] = {
    {"interrupt", "INT", "default", 128 + SIGINT},
    {"terminate", "TERM", "default", 128 + SIGTERM},
    {"hang up", "HUP", "default", 128 + SIGHUP},
    {"under nohup", "HUP", "ignore", 0},
};

static void test_interruption(const void *data) {
  const struct Interruption *c = data;
  g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
  write_scratch("in", "Lemma \"a\" Problem x^2>=0 End. End.\n"
                      "Lemma \"b\" Problem \\exists x x^2=2 End. End.");
  write_scratch("z3",
                lz_text("#!/bin/sh\nls -A d >seen; kill -%s $(cat pid); echo unsat\n", c->signal));
  for (int is_named = 0; is_named <= 1; is_named++) {
    const Run result = run(
        "chmod +x z3; mkdir -p d; echo old >d/out; PATH=$PWD:$PATH %s sh -c 'echo $$ >pid; exec "
        "env --%s-signal \"$LZ_CLI\" export in --to smtlib --timeout 100 -o d/out'; exit $?",
        is_named ? lz_text("'%s' --named-files", self) : "", c->disposition);
    if (result.status == 77) {
      g_test_skip("there is no seccomp");
      return;
    }
    g_assert_cmpint(result.status, ==, c->status);
    if (is_named)
      assert_contains(read_text(scratch_path("seen")), ".lozenge-");
    assert_contains(read_text(scratch_path("d/out")), c->status ? "old\n" : "arithmetic of \"b\"");
    assert_no_litter();
  }
}

int main(int argc, char **argv) {
  if (argc > 2 && g_str_equal(argv[1], "--named-files"))
    return run_with_named_files(argv + 2);
  tests_init(&argc, &argv);
  ADD_ROWS("/files/rule", rules, test_rule);
  ADD_ROWS("/files/clash", clashes, test_clash);
  ADD_ROWS("/files/signal", interruptions, test_interruption);
  g_test_add_func("/files/export", test_export_writes_as_it_goes);
  g_test_add_func("/files/attributes", test_attributes);
  g_test_add_func("/files/journal", test_journal_is_private);
  g_test_add_func("/files/window", test_window_spares_its_document);
  return g_test_run();
}
