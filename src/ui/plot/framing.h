/* Fills the gaps of a view, so that a claim is seen well without the user's help. */
#pragma once

#include "ui/plot/scene_model.h"

void lz_choose_axes(LzView *view, const LzSystem *system);
/* For those of `vars` that are not on an axis: the counterexample's values, the user's, and else
 * those of some start. */
const LzBindings *lz_choose_values(const LzSubject *subject, const LzSystem *system,
                                   const LzView *view, const LzVars *vars);
/* `mark` is a point that must be seen, or NULL. */
void lz_choose_window(LzView *view, const LzScene *scene, const LzPoint *mark);
/* Makes room for the scene's orbits, unless they go far away. */
void lz_widen_window(LzView *view, const LzScene *scene, const LzPoint *mark);
/* An array of at most `wanted` LzPoint, spread over the start set in the view, or if it is not
 * there, elsewhere. */
GArray *lz_choose_starts(const LzScene *scene, size_t wanted);
