#include "ui/desktop.h"

#include "ui/app/application.h"
#include "ui/app/portrait/portrait_view.h"

#include <gdk/x11/gdkx.h>
#include <math.h>
#include <signal.h>
#include <sys/prctl.h>

static struct {
  GSubprocess *server;
  AdwApplication *application;
  char *home;
  unsigned pointer_actions, key_actions;
} desktop;

/* GTK's file chooser and recent files leak, and a stack ends at the allocator. Values and objects
 * of our own come from g_malloc0, or hold something that does, so their leaks are still seen. */
const char *__lsan_default_suppressions(void);
const char *__lsan_default_suppressions(void) {
  return "leak:^g_malloc$\n";
}

static void die_with_parent(void *data G_GNUC_UNUSED) {
  prctl(PR_SET_PDEATHSIG, SIGTERM);
}

static GSubprocess *spawn(GSubprocessFlags flags, const char *const *argv) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(flags);
  g_subprocess_launcher_set_child_setup(launcher, die_with_parent, NULL, NULL);
  GSubprocess *process = g_subprocess_launcher_spawnv(launcher, argv, &error);
  g_assert_no_error(error);
  return process;
}

static void start_server(void) {
  desktop.server =
      spawn(G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE,
            (const char *const[]){"Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24",
                                  "-nolisten", "tcp", "-noreset", NULL});
  g_autoptr(GDataInputStream) out =
      g_data_input_stream_new(g_subprocess_get_stdout_pipe(desktop.server));
  g_filter_input_stream_set_close_base_stream(G_FILTER_INPUT_STREAM(out), FALSE);
  g_autofree char *number = g_data_input_stream_read_line(out, NULL, NULL, NULL);
  g_assert_nonnull(number);
  g_setenv("DISPLAY", lz_text(":%s", number), TRUE);
}

/* The machine's own set-up may make the toolkit warn. A critical message is always a fault. */
static gboolean is_fatal(const char *domain G_GNUC_UNUSED, GLogLevelFlags level,
                         const char *message G_GNUC_UNUSED, void *data G_GNUC_UNUSED) {
  return (level & G_LOG_LEVEL_WARNING) == 0;
}

void search_while_typing(bool is_on) {
  g_action_group_change_action_state(G_ACTION_GROUP(desktop.application), "search-while-typing",
                                     g_variant_new_boolean(is_on));
}

void desktop_init(int *argc, char ***argv) {
  static const char *const settings[][2] = {
      {"GDK_BACKEND", "x11"},      {"GSK_RENDERER", "cairo"},
      {"GTK_A11Y", "none"},        {"GSETTINGS_BACKEND", "memory"},
      {"GIO_USE_VFS", "local"},    {"DBUS_SESSION_BUS_ADDRESS", "disabled:"},
      {"GDK_DEBUG", "gl-disable"}, {"GTK_IM_MODULE", "gtk-im-context-simple"},
      {"GDK_SCALE", "1"},          {"LC_ALL", "C.UTF-8"},
      {"LANGUAGE", "en"}};
  /* A test's subprocess shares its home and its server. */
  desktop.home = g_strdup(g_getenv("LZ_DESKTOP_HOME"));
  const bool is_first = !desktop.home;
  if (is_first)
    desktop.home = g_dir_make_tmp("lozenge-XXXXXX", NULL);
  for (size_t i = 0; i < N(settings); i++)
    g_setenv(settings[i][0], settings[i][1], TRUE);
  const char *const folders[] = {"LZ_DESKTOP_HOME", "HOME",           "XDG_DATA_HOME",
                                 "XDG_STATE_HOME",  "XDG_CACHE_HOME", "XDG_CONFIG_HOME",
                                 "XDG_RUNTIME_DIR"};
  for (size_t i = 0; i < N(folders); i++)
    g_setenv(folders[i], desktop.home, TRUE);
  if (is_first)
    start_server();
  g_test_init(argc, argv, NULL);
  g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL);
  desktop.application = lz_application_new();
  g_assert_true(g_application_register(G_APPLICATION(desktop.application), NULL, NULL));
  search_while_typing(false);
  g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
               FALSE, NULL);
}

/* The main loop goes on meanwhile, as it does while a user's hand moves. */
static void run_tool(const char *const *argv) {
  g_autoptr(GSubprocess) tool = spawn(G_SUBPROCESS_FLAGS_NONE, argv);
  AWAIT(!g_subprocess_get_identifier(tool));
  g_assert_true(g_subprocess_wait_check(tool, NULL, NULL));
}

int desktop_run(void) {
  const int status = g_test_run();
  if (desktop.server)
    run_tool((const char *const[]){"rm", "-rf", desktop.home, NULL});
  return status;
}

static void run_test(const void *test) {
  LZ_POOL;
  desktop.pointer_actions = desktop.key_actions = 0;
  g_test_log_set_fatal_handler(is_fatal, NULL);
  (*(const GTestFunc *)test)();
  LzSession *last = find("LzWindow") ? session() : NULL;
  if (last)
    g_object_add_weak_pointer(G_OBJECT(last), (void **)&last);
  GListModel *windows = gtk_window_get_toplevels();
  for (guint n; (n = g_list_model_get_n_items(windows)) > 0;) {
    g_autoptr(GtkWindow) window = g_list_model_get_item(windows, n - 1);
    gtk_window_destroy(window);
  }
  /* A window that is closed lets go of its document. */
  AWAIT(!g_atomic_pointer_get(&last));
  settle();
}

void desktop_add(const char *path, GTestFunc test) {
  g_test_add_data_func_full(path, g_memdup2(&test, sizeof test), run_test, g_free);
}

void await_step(LzDeadline deadline, const char *what, const char *place) {
  if (lz_deadline_passed(deadline)) {
    if (g_getenv("LZ_FAILURE_SCREENSHOT"))
      g_subprocess_wait(spawn(G_SUBPROCESS_FLAGS_NONE,
                              (const char *const[]){"import", "-window", "root",
                                                    g_getenv("LZ_FAILURE_SCREENSHOT"), NULL}),
                        NULL, NULL);
    g_error("%s: gave up waiting for %s", place, what);
  }
  if (!g_main_context_iteration(NULL, FALSE))
    g_usleep(2000);
}

static LzWindow *main_window(void) {
  for (GList *item = gtk_application_get_windows(GTK_APPLICATION(desktop.application)); item;
       item = item->next)
    if (LZ_IS_WINDOW(item->data))
      return item->data;
  return NULL;
}

LzSession *session(void) {
  return lz_window_session(main_window());
}

/* Pointer motion is handed over, and widgets get their places, once a frame. */
static void await_frame(GtkWidget *native) {
  g_autoptr(GtkWidget) held = g_object_ref(native);
  g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(held));
  const gint64 frame = gdk_frame_clock_get_frame_counter(clock);
  gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_LAYOUT);
  AWAIT(!gtk_widget_get_mapped(held) || gdk_frame_clock_get_frame_counter(clock) > frame);
}

static void take_events(void) {
  gdk_display_sync(gdk_display_get_default());
  for (int i = 0; i < 100 && g_main_context_iteration(NULL, FALSE);)
    i++;
  if (main_window() && gtk_widget_get_mapped(GTK_WIDGET(main_window())))
    await_frame(GTK_WIDGET(main_window()));
}

void settle(void) {
  for (int pass = 0; pass < 2; pass++) {
    take_events();
    AWAIT(!main_window() || !session() || !lz_session_is_busy(session()));
  }
}

#define XDOTOOL(...)                                                                               \
  do {                                                                                             \
    run_tool((const char *const[]){"xdotool", __VA_ARGS__, NULL});                                 \
    settle();                                                                                      \
  } while (0)

static const char *window_id(GtkWidget *target) {
  return lz_text("%lu",
                 gdk_x11_surface_get_xid(gtk_native_get_surface(gtk_widget_get_native(target))));
}

void await_window(void) {
  AWAIT(main_window() && gtk_widget_get_mapped(GTK_WIDGET(main_window())));
  focus_window("LzWindow");
}

void open_blank(void) {
  g_action_group_activate_action(G_ACTION_GROUP(desktop.application), "new", NULL);
  await_window();
}

void open_window(const char *path) {
  g_autoptr(GFile) file = path ? g_file_new_for_path(path) : NULL;
  if (file)
    g_application_open(G_APPLICATION(desktop.application), &file, 1, "");
  else
    g_action_group_activate_action(G_ACTION_GROUP(desktop.application), "example",
                                   g_variant_new("(su)", "first-proof.loz", 0));
  await_window();
}

void open_claim(const char *claim) {
  open_window(write_scratch("claim.kyx", claim));
}

static GtkWidget *find_in(GtkWidget *parent, const char *name) {
  if (!gtk_widget_get_mapped(parent))
    return NULL;
  const bool is_it =
      g_str_equal(gtk_widget_get_name(parent), name) ||
      (GTK_IS_LABEL(parent) && g_str_equal(gtk_label_get_text(GTK_LABEL(parent)), name));
  GtkWidget *found = is_it ? parent : NULL;
  for (GtkWidget *child = gtk_widget_get_first_child(parent); child && !found;
       child = gtk_widget_get_next_sibling(child))
    found = find_in(child, name);
  return found;
}

GtkWidget *find(const char *name) {
  GListModel *windows = gtk_window_get_toplevels();
  GtkWidget *found = NULL;
  for (guint i = g_list_model_get_n_items(windows); i > 0 && !found; i--) {
    g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i - 1);
    found = find_in(window, name);
  }
  return found;
}

GtkWidget *widget(const char *name) {
  for (const LzDeadline deadline = no_hurry(); !find(name) || !gtk_widget_get_width(find(name));)
    await_step(deadline, name, G_STRLOC);
  return find(name);
}

static void gather_text(GtkWidget *parent, GString *text) {
  g_autofree char *typed = NULL;
  if (GTK_IS_TEXT_VIEW(parent))
    g_object_get(gtk_text_view_get_buffer(GTK_TEXT_VIEW(parent)), "text", &typed, NULL);
  const char *own = GTK_IS_LABEL(parent)      ? gtk_label_get_text(GTK_LABEL(parent))
                    : GTK_IS_EDITABLE(parent) ? gtk_editable_get_text(GTK_EDITABLE(parent))
                                              : typed;
  if (own)
    g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", own);
  for (GtkWidget *child = gtk_widget_get_first_child(parent); child && !own;
       child = gtk_widget_get_next_sibling(child))
    if (gtk_widget_get_mapped(child))
      gather_text(child, text);
}

const char *text_of(const char *name) {
  GString *text = g_string_new(NULL);
  gather_text(widget(name), text);
  return lz_text_finish(text);
}

static void move_to(GtkWidget *target, LzPoint at) {
  GtkNative *native = gtk_widget_get_native(target);
  LzPoint offset = {0, 0};
  gtk_widget_translate_coordinates(target, GTK_WIDGET(native), at.x, at.y, &at.x, &at.y);
  gtk_native_get_surface_transform(native, &offset.x, &offset.y);
  XDOTOOL("mousemove", "--window", window_id(target), lz_text("%ld", lround(at.x + offset.x)),
          lz_text("%ld", lround(at.y + offset.y)));
}

static void scroll_into_view(GtkWidget *target) {
  GtkWidget *viewport = gtk_widget_get_ancestor(target, GTK_TYPE_VIEWPORT);
  graphene_rect_t box;
  if (!viewport || !gtk_widget_compute_bounds(target, viewport, &box))
    return;
  GtkAdjustment *position = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport));
  const double top = gtk_adjustment_get_value(position) + box.origin.y;
  gtk_adjustment_clamp_page(position, top, top + box.size.height);
}

/* A window that has just opened may still move its widgets, and once a surface has gone from under
 * the pointer, GTK needs a second motion to find that again. */
void hover(const char *name) {
  enum { TRIES = 8 };
  for (int i = 0; i < 2 || (i < TRIES &&
                            !(gtk_widget_get_state_flags(widget(name)) & GTK_STATE_FLAG_PRELIGHT));
       i++) {
    await_frame(widget(name));
    scroll_into_view(widget(name));
    await_frame(widget(name));
    GtkWidget *target = widget(name);
    move_to(target, (LzPoint){gtk_widget_get_width(target) / 2.0 - i % 2,
                              gtk_widget_get_height(target) / 2.0});
    await_frame(widget(name));
  }
}

/* The main loop stands meanwhile. If GTK lays a window out between a press and a release that has
 * already happened, it finds the button up, and drops the click. */
static void click_here(void) {
  desktop.pointer_actions++;
  g_autoptr(GSubprocess) tool =
      spawn(G_SUBPROCESS_FLAGS_NONE,
            (const char *const[]){"xdotool", "click", "--delay", "0", "1", NULL});
  g_assert_true(g_subprocess_wait_check(tool, NULL, NULL));
  settle();
}

void click(const char *name) {
  hover(name);
  g_assert_true(gtk_widget_is_sensitive(widget(name)));
  click_here();
}

void hover_at(double x, double y) {
  GtkWidget *portrait = widget("portrait");
  const LzPoint at = lz_portrait_view_pixel(LZ_PORTRAIT_VIEW(portrait), (LzPoint){x, y});
  g_assert_true(gtk_widget_contains(portrait, at.x, at.y));
  move_to(portrait, at);
}

void click_at(double x, double y) {
  hover_at(x, y);
  click_here();
}

void hold_button(bool is_down) {
  desktop.pointer_actions += is_down;
  XDOTOOL(is_down ? "mousedown" : "mouseup", "1");
}

void drag(LzPoint from, LzPoint to) {
  GtkWidget *portrait = widget("portrait");
  const LzPoint end = lz_portrait_view_pixel(LZ_PORTRAIT_VIEW(portrait), to);
  hover_at(from.x, from.y);
  hold_button(true);
  hover_at((from.x + to.x) / 2, (from.y + to.y) / 2);
  move_to(portrait, end);
  hold_button(false);
}

void scroll_at(double x, double y, int notches) {
  hover_at(x, y);
  desktop.pointer_actions++;
  XDOTOOL("click", "--repeat", lz_text("%d", ABS(notches)), notches > 0 ? "5" : "4");
}

unsigned pointer_actions(void) {
  return desktop.pointer_actions;
}

unsigned key_actions(void) {
  return desktop.key_actions;
}

void press(const char *keys) {
  desktop.key_actions++;
  XDOTOOL("key", keys);
}

void type(const char *text) {
  desktop.key_actions++;
  XDOTOOL("type", "--", text);
}

void fill_in(const char *name, const char *text) {
  click(name);
  press("ctrl+a");
  if (*text)
    type(text);
  else
    press("BackSpace");
  AWAIT(g_str_equal(text_of(name), text));
}

void focus_window(const char *name) {
  XDOTOOL("windowfocus", "--sync", window_id(widget(name)));
}

void choose_file(const char *path) {
  focus_window("GtkFileChooserDialog");
  fill_in("GtkFileChooserEntry", path);
  press("Return");
  AWAIT(!find("GtkFileChooserDialog"));
  focus_window("LzWindow");
}

void open_and_remove_domain(void) {
  open_window(NULL);
  click_at(0, 1.2);
  click("rule-COR");
  click("apply");
}

void draw_ring(double inner, double outer) {
  click("tool-annulus");
  drag((LzPoint){inner, 0}, (LzPoint){outer, 0});
}

void resize_window(int width, int height) {
  XDOTOOL("windowsize", window_id(GTK_WIDGET(main_window())), lz_text("%d", width),
          lz_text("%d", height));
  AWAIT(gtk_widget_get_width(GTK_WIDGET(main_window())) <= width);
  settle();
}

void screenshot(const char *path) {
  GdkSurface *surface = gtk_native_get_surface(
      gtk_application_get_windows(GTK_APPLICATION(desktop.application))->data);
  settle();
  run_tool((const char *const[]){
      "import", "-window", "root", "-crop",
      lz_text("%dx%d+0+0", gdk_surface_get_width(surface), gdk_surface_get_height(surface)),
      "+repage", "-strip", path, NULL});
}
