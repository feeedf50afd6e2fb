/* What window.c and window_files.c share. */
#pragma once

#include "ui/app/draw_bar.h"
#include "ui/app/goal_card.h"
#include "ui/app/problem_pane.h"
#include "ui/app/proof_tree.h"
#include "ui/app/rule_card.h"
#include "ui/app/time_pane.h"
#include "ui/app/verdict_bar.h"
#include "ui/app/window.h"

struct _LzWindow {
  AdwApplicationWindow parent;
  /* template */
  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  LzProblemPane *problem;
  LzPortraitView *portrait;
  LzProofTree *tree;
  LzGoalCard *card;
  LzRuleCard *rule_card;
  LzDrawBar *draw_bar;
  LzTimePane *time;
  GtkStack *cards;
  LzVerdictBar *bar;
  /* owned */
  LzSession *session;
  GtkFileChooserNative *chooser;

  bool closes_after_saving, may_close;
};

void lz_window_install_file_actions(GtkWidgetClass *class);
void lz_window_enable_file_actions(LzWindow *self);
/* Whether closing must wait for the user's answer about unsaved work. */
bool lz_window_confirm_close(LzWindow *self);
