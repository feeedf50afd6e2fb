/* How soon the window answers what is typed, under Xvfb with the Cairo renderer. */
#include "bench/figures.h"
#include "engine/document/problem.h"
#include "ui/desktop.h"

typedef struct {
  GArray *pauses; /* of the main loop */
  double last_turn, last_key, decided;
} Watch;

static gboolean on_turn(void *data) {
  Watch *watch = data;
  g_array_append_vals(watch->pauses, &(const double){now() - watch->last_turn}, 1);
  watch->last_turn = now();
  return G_SOURCE_CONTINUE;
}

static gboolean on_key(Watch *watch) {
  watch->last_key = now();
  watch->decided = 0;
  return FALSE;
}

static void on_painted(Watch *watch) {
  const LzVerdict *verdict = lz_session_verdict(session());
  if (watch->decided == 0 && verdict && verdict->theorem)
    watch->decided = now();
}

/* All but its last keys are there already. Those come ten a second, while the loop is watched. */
static void type_claim(const char *claim, Watch *watch) {
  enum { KEYS = 12 };
  const char *tail = claim + MAX(strlen(claim), KEYS) - KEYS;
  while (tail > claim && tail[-1] == ' ')
    tail--;
  search_while_typing(false);
  lz_session_add_entry(session());
  lz_session_restate(session(), lz_text("%.*s", (int)(tail - claim), claim), NULL);
  settle();
  search_while_typing(true);
  click("field-claim");
  press("ctrl+End");
  g_autoptr(GSubprocess) hand = g_subprocess_new(0, NULL, "xdotool", "sleep", "0.1", "type",
                                                 "--delay", "200", "--", tail, NULL);
  watch->last_turn = now();
  const guint timer = g_timeout_add(1, on_turn, watch);
  AWAIT(!g_subprocess_get_identifier(hand));
  settle();
  g_source_remove(timer);
}

static void typing(void) {
  g_autoptr(LzDocument) problems = lz_document_open(source_path("tests/problems/field.kyx"), NULL);
  g_autoptr(GArray) waits = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) pauses = g_array_new(FALSE, FALSE, sizeof(double));
  Watch watch = {pauses};
  open_blank();
  resize_window(1280, 800);
  click("as-text");
  GtkEventController *keys = gtk_event_controller_key_new();
  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), &watch);
  gtk_widget_add_controller(widget("LzWindow"), keys);
  GdkFrameClock *clock = gtk_widget_get_frame_clock(widget("LzWindow"));
  g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_painted), &watch);
  unsigned decided = 0;
  LZ_EACH (problem, lz_document_entries(problems)) {
    LZ_POOL;
    const char *claim = lz_print_formula(problem->statement->formula, LZ_ASCII);
    type_claim(claim, &watch);
    g_assert_true(lz_formula_equal(lz_session_entry(session())->claim, problem->claim));
    decided += watch.decided > 0;
    g_array_append_vals(
        waits, &(const double){watch.decided > 0 ? watch.decided - watch.last_key : G_MAXDOUBLE},
        1);
  }
  g_signal_handlers_disconnect_by_data(clock, &watch);
  const double wait = quantile(waits, 0.5), pause = quantile(pauses, 1);
  print_row("From the last key to the verdict, on `field.kyx`",
            lz_text("median %.0f ms; %u of %u decided", wait, decided, waits->len), "", "500 ms",
            wait < 500);
  print_row("The longest pause while they are typed", lz_text("%.0f ms", pause), "", "50 ms",
            pause <= 50);
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/bench/typing", typing);
  return desktop_run();
}
