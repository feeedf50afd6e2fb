/* What a view leaves open: its axes, and the values of the other variables. */
#pragma once

#include "ui/plot/scene_model.h"

/* Keeps the axes if the system has them. With `allows_space`, new ones may be three. */
void lz_choose_axes(LzView *view, const LzSystem *system, bool allows_space);

typedef struct {
  const LzVars *names[3]; /* for each axis; the third has none without three variables that move */
  bool has_time;          /* the first may be time */
} LzAxisChoices;

/* Pooled; NULL where there is nothing to choose. */
const LzAxisChoices *lz_axis_choices(const LzSystem *system);
/* The scene's view with one of those, or NULL, on `axis`. The other axes give way if they must. */
LzView lz_choose_axis(const LzScene *scene, int axis, LzName name);

/* For those of `vars` that are neither x nor y: the counterexample's values, the user's, and else
 * those of some start. */
const LzBindings *lz_choose_values(const LzSubject *subject, const LzSystem *system,
                                   const LzView *view, const LzVars *vars);
/* Those of the scene's values that are worth a slider. Pooled. */
const LzBindings *lz_choose_sliders(const LzScene *scene);
/* Whether they give the same numbers to the same names, in one order. */
bool lz_values_equal(const LzBindings *a, const LzBindings *b);
/* The range of the slider for `name`: the user's, or else what the assumptions allow of a range
 * around `value`. */
LzSpan lz_choose_slider(const LzScene *scene, const LzView *view, LzName name, double value);
