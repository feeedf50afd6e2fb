#include "ui/app/portrait/draw_bar.h"

#include "engine/exchange/report.h"
#include "engine/syntax/print.h"
#include "ui/app/portrait/orbit_menu.h"
#include "ui/app/portrait/set_menu.h"
#include "ui/app/portrait/view_menu.h"
#include "ui/app/proof/rule_menu.h"
#include "ui/app/widgets.h"

struct _LzDrawBar {
  AdwBin parent;
  /* template */
  GtkEntry *formula, *measure;
  GtkMenuButton *use, *combination, *orbits, *view, *sets;
  GtkWidget *tools, *planar_tools;
  /* owned */
  LzPortraitView *portrait;
  LzSession *session;
  GActionMap *actions, *layers;

  bool is_filling;
};

G_DEFINE_FINAL_TYPE(LzDrawBar, lz_draw_bar, ADW_TYPE_BIN)

static unsigned position_in(const char *const *names, GVariant *name) {
  unsigned i = 0;
  while (names[i + 1] && !g_str_equal(names[i], g_variant_get_string(name, NULL)))
    i++;
  return i;
}

static void choose_tool(GSimpleAction *action, GVariant *name, void *data) {
  static const char *const tools[] = {"disc",    "ellipse", "annulus", "half-plane", "box",
                                      "polygon", "level",   "pointer", NULL};
  LZ_POOL;
  LzDrawBar *self = data;
  LzPen *pen = lz_portrait_view_pen(self->portrait);
  g_simple_action_set_state(action, name);
  lz_pen_take_tool(pen, position_in(tools, name));
  const LzTerm *measure = lz_pen_measure(pen);
  gtk_entry_set_placeholder_text(self->measure,
                                 measure ? lz_print_term(measure, LZ_ASCII) : _("Term"));
  gtk_widget_set_visible(GTK_WIDGET(self->measure), pen->tool == LZ_TOOL_LEVEL);
  gtk_widget_grab_focus(GTK_WIDGET(self->portrait));
  gtk_widget_queue_draw(GTK_WIDGET(self->portrait));
}

static void choose_combination(GSimpleAction *action, GVariant *name, void *data) {
  static const char *const combinations[] = {"replace", "unite", "intersect", "subtract", NULL};
  LZ_POOL;
  LzDrawBar *self = data;
  g_simple_action_set_state(action, name);
  lz_portrait_view_pen(self->portrait)->combination = position_in(combinations, name);
  gtk_menu_button_set_icon_name(self->combination,
                                lz_text("lz-%s-symbolic", g_variant_get_string(name, NULL)));
}

static void complement(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                       void *data) {
  lz_session_complement_sketch(LZ_DRAW_BAR(data)->session);
}

static void clear(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                  void *data) {
  lz_session_set_sketch(LZ_DRAW_BAR(data)->session, NULL, NULL);
}

static void keep(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                 void *data) {
  lz_session_keep_sketch(LZ_DRAW_BAR(data)->session);
}

static void prove(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                  void *data) {
  lz_session_use_sets(LZ_DRAW_BAR(data)->session, true);
}

static void cast(GSimpleAction *action G_GNUC_UNUSED, GVariant *part, void *data) {
  lz_session_cast_sketch(LZ_DRAW_BAR(data)->session,
                         (LzPart)CLAMP(g_variant_get_int32(part), LZ_PART_START, LZ_PART_GOAL));
}

static void type_formula(GSimpleAction *action G_GNUC_UNUSED, GVariant *parameter G_GNUC_UNUSED,
                         void *data) {
  gtk_widget_grab_focus(GTK_WIDGET(LZ_DRAW_BAR(data)->formula));
}

static void toggle_layer(LzDrawBar *self, GVariant *parameter G_GNUC_UNUSED, GAction *action) {
  for (LzLayer layer = 0; layer < LZ_N_LAYERS; layer++)
    if (g_str_equal(g_action_get_name(action), lz_layer_name(layer)))
      lz_session_toggle_layer(self->session, layer);
}

static void on_typed(LzDrawBar *self) {
  if (!self->is_filling)
    lz_session_set_sketch(self->session, gtk_editable_get_text(GTK_EDITABLE(self->formula)), self);
}

static void on_measure_typed(LzDrawBar *self) {
  LZ_POOL;
  LZ_SET(lz_portrait_view_pen(self->portrait)->measure,
         lz_text("%s", gtk_editable_get_text(GTK_EDITABLE(self->measure))));
  gtk_widget_queue_draw(GTK_WIDGET(self->portrait));
}

static void on_entered(LzDrawBar *self) {
  lz_session_pause(self->session);
  if (gtk_widget_get_sensitive(GTK_WIDGET(self->use)))
    gtk_menu_button_popup(self->use);
}

static void list_uses(GtkMenuButton *button, void *data) {
  LZ_POOL;
  LzSession *session = LZ_DRAW_BAR(data)->session;
  const LzProof *node = lz_session_selected(session);
  gtk_popover_set_child(
      gtk_menu_button_get_popover(button),
      lz_rule_menu_new(node ? lz_offers_with(node->goal, lz_session_sketch(session))
                            : lz_offers_empty(),
                       NULL, lz_sketch_uses(session)));
}

static void fill_menu(GtkMenuButton *button, void *data) {
  const LzDrawBar *self = data;
  gtk_popover_set_child(gtk_menu_button_get_popover(button),
                        (button == self->view   ? lz_view_menu_new
                         : button == self->sets ? lz_set_menu_new
                                                : lz_orbit_menu_new)(self->session));
}

static GSimpleAction *action_of(GActionMap *map, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(map, name));
}

static void show_layers(LzDrawBar *self, const LzView *view) {
  for (LzLayer layer = 0; layer < LZ_N_LAYERS; layer++) {
    GSimpleAction *action = action_of(self->layers, lz_layer_name(layer));
    g_simple_action_set_enabled(action, lz_session_can_show(self->session, layer));
    g_simple_action_set_state(action, g_variant_new_boolean(view && lz_view_shows(view, layer)));
  }
}

static void on_changed(LzDrawBar *self) {
  LZ_POOL;
  const LzScene *scene = lz_session_scene(self->session);
  const char *text = lz_session_sketch_text(self->session);
  const LzFormula *set = lz_session_sketch(self->session);
  const char *fault = lz_session_sketch_fault(self->session);
  self->is_filling = true;
  if (!g_str_equal(text ? text : "", gtk_editable_get_text(GTK_EDITABLE(self->formula))))
    gtk_editable_set_text(GTK_EDITABLE(self->formula), text ? text : "");
  self->is_filling = false;
  lz_widget_set_style(self->formula, "error", fault && !set);
  g_object_set(self->formula, "secondary-icon-name", fault ? "dialog-warning-symbolic" : NULL,
               NULL);
  if (fault)
    gtk_entry_set_icon_tooltip_text(self->formula, GTK_ENTRY_ICON_SECONDARY, lz_sentence(fault));
  gtk_widget_set_sensitive(
      GTK_WIDGET(self->use),
      set && (lz_session_selected(self->session) || lz_session_can_cast_sketch(self->session)));
  gtk_widget_set_sensitive(GTK_WIDGET(self->orbits), scene != NULL);
  gtk_widget_set_sensitive(GTK_WIDGET(self->view), scene != NULL);
  gtk_widget_set_sensitive(self->tools, !scene || !scene->view->z);
  gtk_widget_set_sensitive(self->planar_tools, scene && scene->slice.x);
  g_simple_action_set_enabled(action_of(self->actions, "complement"), set != NULL);
  g_simple_action_set_enabled(action_of(self->actions, "keep"),
                              lz_session_can_keep_sketch(self->session));
  g_simple_action_set_enabled(action_of(self->actions, "prove"),
                              lz_session_can_use_sets(self->session));
  g_simple_action_set_enabled(action_of(self->actions, "clear"), text != NULL);
  show_layers(self, lz_session_view(self->session));
}

static void dispose(GObject *object) {
  LzDrawBar *self = LZ_DRAW_BAR(object);
  self->is_filling = true;
  g_clear_object(&self->portrait);
  g_clear_object(&self->session);
  g_clear_object(&self->actions);
  g_clear_object(&self->layers);
  G_OBJECT_CLASS(lz_draw_bar_parent_class)->dispose(object);
}

static void lz_draw_bar_class_init(LzDrawBarClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/draw_bar.ui");
  gtk_widget_class_bind_template_child(widget, LzDrawBar, formula);
  gtk_widget_class_bind_template_child(widget, LzDrawBar, measure);
  gtk_widget_class_bind_template_child(widget, LzDrawBar, use);
  gtk_widget_class_bind_template_child(widget, LzDrawBar, combination);
  gtk_widget_class_bind_template_child(widget, LzDrawBar, orbits);
  gtk_widget_class_bind_template_child(widget, LzDrawBar, view);
  gtk_widget_class_bind_template_child(widget, LzDrawBar, sets);
  gtk_widget_class_bind_template_child(widget, LzDrawBar, tools);
  gtk_widget_class_bind_template_child(widget, LzDrawBar, planar_tools);
  gtk_widget_class_bind_template_callback(widget, on_typed);
  gtk_widget_class_bind_template_callback(widget, on_measure_typed);
  gtk_widget_class_bind_template_callback(widget, on_entered);
}

static void lz_draw_bar_init(LzDrawBar *self) {
  static const GActionEntry actions[] = {
      {"tool", NULL, "s", "'pointer'", choose_tool},
      {"combination", NULL, "s", "'replace'", choose_combination},
      {"complement", complement},
      {"clear", clear},
      {"cast", cast, "i"},
      {"keep", keep},
      {"prove", prove},
      {"type", type_formula}};
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_menu_button_set_create_popup_func(self->use, list_uses, self, NULL);
  gtk_menu_button_set_create_popup_func(self->orbits, fill_menu, self, NULL);
  gtk_menu_button_set_create_popup_func(self->sets, fill_menu, self, NULL);
  gtk_menu_button_set_create_popup_func(self->view, fill_menu, self, NULL);
  self->actions = G_ACTION_MAP(g_simple_action_group_new());
  self->layers = G_ACTION_MAP(g_simple_action_group_new());
  g_action_map_add_action_entries(self->actions, actions, G_N_ELEMENTS(actions), self);
  for (LzLayer layer = 0; layer < LZ_N_LAYERS; layer++) {
    g_autoptr(GSimpleAction) action =
        g_simple_action_new_stateful(lz_layer_name(layer), NULL, g_variant_new_boolean(FALSE));
    g_signal_connect_swapped(action, "activate", G_CALLBACK(toggle_layer), self);
    g_action_map_add_action(self->layers, G_ACTION(action));
  }
}

void lz_draw_bar_attach(LzDrawBar *self, LzPortraitView *portrait, GtkWidget *window) {
  g_set_object(&self->portrait, portrait);
  g_set_object(&self->session, lz_portrait_view_pen(portrait)->session);
  gtk_widget_insert_action_group(window, "draw", G_ACTION_GROUP(self->actions));
  gtk_widget_insert_action_group(window, "layer", G_ACTION_GROUP(self->layers));
  lz_session_watch(self->session, self, G_CALLBACK(on_changed));
}
