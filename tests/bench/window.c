/* The window, under Xvfb with the Cairo renderer. */
#include "bench/figures.h"
#include "support/run.h"
#include "ui/claims.h"
#include "ui/desktop.h"

#include <math.h>
#include <unistd.h>

enum { MOVES = 304, ROUNDS = 1000, LAUNCHES = 11 };

typedef struct {
  GArray *times;
  double began; /* 0 while it stands */
} Stopwatch;

static void start(Stopwatch *watch) {
  watch->began = now();
}

static void start_unless_running(Stopwatch *watch) {
  if (watch->began == 0)
    start(watch);
}

static void stop(Stopwatch *watch) {
  g_array_append_vals(watch->times, &(const double){now() - watch->began}, 1);
  watch->began = 0;
}

/* A frame is all that the frame clock does for one motion: events, layout and painting. One process
 * sends all the motions, because starting one slows this one's next frame. */
static void time_drag(const char *work) {
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  Stopwatch watch = {times, 0};
  GdkFrameClock *clock = gtk_widget_get_frame_clock(widget("portrait"));
  hold_button(true);
  GString *motions = g_string_new("exec xdotool sleep 0.3");
  for (int i = 0; i < MOVES; i++)
    g_string_append_printf(motions, " mousemove_relative -- %s sleep 0.04",
                           i % 12 < 6 ? "5 -5" : "-5 5");
  g_autoptr(GSubprocess) hand =
      g_subprocess_new(0, NULL, "sh", "-c", lz_text_finish(motions), NULL);
  g_signal_connect_swapped(clock, "flush-events", G_CALLBACK(start), &watch);
  /* A frame of an animation has no events to flush. */
  g_signal_connect_swapped(clock, "before-paint", G_CALLBACK(start_unless_running), &watch);
  g_signal_connect_data(clock, "after-paint", G_CALLBACK(stop), &watch, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  AWAIT(!g_subprocess_get_identifier(hand));
  g_signal_handlers_disconnect_by_data(clock, &watch);
  hold_button(false);
  const double time = quantile(times, 0.95);
  print_row(work, lz_text("95%% under %.1f ms; median %.1f", time, quantile(times, 0.5)), "",
            "16 ms", time < 16);
}

static void frames(void) {
  open_claim(EXAMPLE_5);
  resize_window(1280, 800);
  hover_at(0.3, 0.3);
  time_drag("A frame while panning");
  press("ctrl+0");
  click("tool-annulus");
  drag((LzPoint){1, 0}, (LzPoint){1.41, 0});
  const LzHandles *handles = lz_session_picture(session()).handles;
  const LzPoint at = handles->at[0]->at;
  const char *before = lz_text("%s", lz_session_sketch_text(session()));
  hover_at(at.x, at.y);
  time_drag("A frame while dragging a handle");
  g_assert_cmpstr(lz_session_sketch_text(session()), !=, before);
}

static void exploring_frames(void) {
  enum { ORBITS = 50 };
  GString *document = g_string_new(
      "Lozenge 2.\nArchiveEntry \"Pendulum\"\nProblem x'=v, v'=-sin(x)-c*v End.\nView\n"
      "axes(x=\"x\", y=\"v\")\nvalue(of=\"c\", is=\"1/4\")\n"
      "slider(of=\"c\", from=\"0\", to=\"0.5\")\n");
  for (int i = 0; i < ORBITS; i++)
    g_string_append_printf(document, "orbit(at=\"x=%d/2, v=%d/4\")\n", i % 10 * 3 - 13,
                           i / 10 * 6 - 11);
  open_window(write_scratch("pendulum.loz",
                            lz_text("%sEnd.\nEnd.\nEnd Lozenge.\n", lz_text_finish(document))));
  resize_window(1280, 800);
  g_assert_cmpuint(lz_session_scene(session())->traces->n, ==, ORBITS);
  hover("slider-c");
  time_drag("A frame while dragging a slider, with 50 orbits");
  g_assert_cmpstr(text_of("value-c"), !=, "0.25");
}

static void turning_frames(void) {
  open_claim("x'=10*(y-x), y'=x*(28-z)-y, z'=x*y-8/3*z");
  resize_window(1280, 800);
  click_at(10, 12);
  const double yaw = lz_session_view(session())->yaw;
  time_drag("A frame while turning the Lorenz attractor");
  g_assert_cmpfloat(lz_session_view(session())->yaw, !=, yaw);
}

static double decided_share(void) {
  const LzProvedMap *map = lz_session_map(session());
  const LzCanvas canvas = lz_session_canvas(session());
  double shares[LZ_N_CELL_VERDICTS] = {[LZ_CELL_UNDECIDED] = 1};
  if (map)
    lz_map_picture_shares(map->cells, lz_canvas_frame(&canvas), shares);
  return 1 - shares[LZ_CELL_UNDECIDED];
}

/* The map's own rounds cause the frames, from when the layer is switched on until it is done. */
static void proved_map(void) {
  enum { RUNS = 5 };
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) firsts = g_array_new(FALSE, FALSE, sizeof(double));
  Stopwatch watch = {times, 0};
  open_window(write_scratch("pendulum.loz", PENDULUM_MAP));
  resize_window(1280, 800);
  GdkFrameClock *clock = gtk_widget_get_frame_clock(widget("portrait"));
  g_signal_connect_swapped(clock, "before-paint", G_CALLBACK(start), &watch);
  g_signal_connect_data(clock, "after-paint", G_CALLBACK(stop), &watch, NULL,
                        G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  for (int run = 0; run < RUNS; run++) {
    Stopwatch first = {firsts, now()};
    lz_session_toggle_layer(session(), LZ_LAYER_MAP);
    AWAIT(decided_share() >= 0.1);
    const guint frames = times->len;
    AWAIT(times->len > frames);
    stop(&first);
    AWAIT(!lz_session_has_jobs(session()));
    lz_session_toggle_layer(session(), LZ_LAYER_MAP);
    lz_session_choose_entry(session(), 0);
    settle();
  }
  g_signal_handlers_disconnect_by_data(clock, &watch);
  const double first = quantile(firsts, 0.5), frame = quantile(times, 0.95);
  print_row("A tenth of a pendulum's proved map is coloured", lz_text("%.0f ms", first), "",
            "300 ms", first <= 300);
  print_row("A frame while that map is refined",
            lz_text("95%% under %.1f ms; median %.1f", frame, quantile(times, 0.5)), "", "16 ms",
            frame < 16);
  click("from-where");
  hover_at(0, 3);
  time_drag("A frame while panning that map");
}

static gboolean lap(void *watch) {
  stop(watch);
  start(watch);
  return G_SOURCE_CONTINUE;
}

static void pauses(void) {
  open_claim(
      "-1<=x & x<=-0.5 & 1<=y & y<=1.5 -> <{x'=x-x^3/3-y+7/8, y'=2/25*(x+7/10-4/5*y)}> x>=1.5");
  resize_window(1280, 800);
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  Stopwatch watch = {times, now()};
  const guint timer = g_timeout_add(1, lap, &watch);
  gtk_widget_activate(widget("prove"));
  AWAIT(lz_session_is_proving(session()));
  AWAIT(!lz_session_is_proving(session()));
  g_source_remove(timer);
  const double pause = quantile(times, 1);
  print_row("The longest pause during a search", lz_text("%.0f ms", pause), "", "50 ms",
            pause <= 50);
}

static void launch_program(const void *name) {
  g_assert_cmpint(run("exec \"$LZ_BENCH/%s\"", (const char *)name).status, ==, 0);
}

static void launch(void) {
  const double empty = median_time(LAUNCHES, launch_program, "launch_empty"),
               own = median_time(LAUNCHES, launch_program, "launch");
  print_row("Launch to the first portrait", lz_text("%.0f ms (+%.0f)", own, own - empty),
            lz_text("an empty window: %.0f ms", empty), "+150 ms", own - empty <= 150);
}

static double megabytes(void) {
  const char *resident = strchr(read_text("/proc/self/statm"), ' ');
  return g_ascii_strtod(resident, NULL) * (double)sysconf(_SC_PAGESIZE) / 1e6;
}

static void memory(void) {
  open_window(NULL);
  double early = 0;
  for (int i = 1; i <= ROUNDS; i++) {
    LZ_POOL;
    lz_session_prepare(session(), lz_command_new("COR"));
    lz_session_apply(session());
    AWAIT(!lz_session_is_proving(session()) && lz_session_verdict(session()));
    lz_session_undo(session());
    AWAIT(lz_session_verdict(session()));
    early = i == ROUNDS / 10 ? megabytes() : early;
  }
  const double late = megabytes();
  print_row("Memory after 1,000 rounds of apply and undo", lz_text("%.0f MB", late),
            lz_text("after 100: %.0f MB", early), "200 MB; within 5%",
            late < 200 && late < 1.05 * early);
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/bench/frames", frames);
  desktop_add("/bench/slider", exploring_frames);
  desktop_add("/bench/turning", turning_frames);
  desktop_add("/bench/map", proved_map);
  desktop_add("/bench/pauses", pauses);
  desktop_add("/bench/launch", launch);
  desktop_add("/bench/memory", memory);
  return desktop_run();
}
