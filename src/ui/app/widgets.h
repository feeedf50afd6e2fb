/* Small things that several widgets do. A `void *` is any widget. */
#pragma once

#include "ui/app/markup.h"
#include "ui/app/theme.h"

/* A label that wraps, or else is cut short. */
GtkWidget *lz_label_new(const char *markup, const char *style, bool wraps);
/* Plain text; NULL hides the label. */
void lz_label_show(GtkLabel *label, const char *text);

/* A button in a popover, which closes that and activates `action`. */
GtkWidget *lz_menu_button_new(const char *label, const char *action);
/* Gives the content of a popover its own size, up to a height that small screens have. */
GtkWidget *lz_scroller_new(GtkWidget *child);

void lz_widget_set_style(void *widget, const char *style, bool is_set);
/* The accessible name. */
void lz_widget_set_label(void *widget, const char *label);
/* Removes the children of a box, a grid or a list. */
void lz_widget_empty(void *parent);
/* Adds `controller`, and returns it. `handler` gets `self` first. */
void *lz_widget_listen(void *widget, void *controller, const char *signal, GCallback handler,
                       void *self);
/* Adds an action without a parameter. `handler` gets the object `self`, NULL and the action. */
void lz_action_add(GActionMap *actions, const char *name, GCallback handler, void *self);

/* `parent` may be NULL. `message` is plain text. */
void lz_show_error(GtkWindow *parent, const char *heading, const char *message);
