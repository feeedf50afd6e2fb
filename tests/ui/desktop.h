/* The application on an X server of its own, driven by real pointer and key events. Each action
 * returns once the window has dealt with it and its background work has ended. */
#pragma once

#include "support/support.h"
#include "ui/app/window.h"

/* In place of tests_init() and g_test_run(). The home folder is new, and is removed at the end. */
void desktop_init(int *argc, char ***argv);
int desktop_run(void);
/* Adds a test after which all windows are destroyed. */
void desktop_add(const char *path, GTestFunc test);

/* It is off at first, unlike a user's, so that a claim stays open until the test proves it. */
void search_while_typing(bool is_on);

/* Opens a file as the command line does; with NULL, the first example. */
void open_window(const char *path);
/* The same for a document with just this claim. */
void open_claim(const char *claim);
void open_blank(void);
/* Gives the focus to the main window that is opening. */
void await_window(void);
LzSession *session(void);

/* Runs the main loop until `condition` holds. Only a fault should ever reach its deadline. */
#define AWAIT(condition)                                                                           \
  for (const LzDeadline patience = no_hurry(); !(condition);)                                      \
  await_step(patience, #condition, G_STRLOC)
void await_step(LzDeadline deadline, const char *what, const char *place);
void settle(void);

/* The first widget with this name, type or label that is on the screen: if there is one, and once
 * there is. */
GtkWidget *find(const char *name);
GtkWidget *widget(const char *name);
/* The text of a field, or of all the labels that a widget shows. */
const char *text_of(const char *name);

void click(const char *name);
void hover(const char *name);
/* These take points of the portrait's plane. */
void click_at(double x, double y);
void hover_at(double x, double y);
void drag(LzPoint from, LzPoint to);
void scroll_at(double x, double y, int notches);
/* The left button, for a drag that is looked at halfway. */
void hold_button(bool is_down);
/* How many clicks, drags and scrolls, and how many keys and texts, this test has sent. */
unsigned pointer_actions(void);
unsigned key_actions(void);

/* `keys` is as in "ctrl+s". */
void press(const char *keys);
void type(const char *text);
/* Replaces the text of a field. */
void fill_in(const char *name, const char *text);
/* Types a path into the file chooser that is opening, and accepts it. */
void choose_file(const char *path);

/* Steps that several tests take: COR on the first example, and a ring around the origin. */
void open_and_remove_domain(void);
void draw_ring(double inner, double outer);

/* There is no window manager to do these. */
void focus_window(const char *name);
void resize_window(int width, int height);

/* Writes a PNG of the window. */
void screenshot(const char *path);
