/* Makes the scene of a goal. That takes a while; drawing one does not. */
#pragma once

#include "ui/plot/scene_model.h"

/* Fails for a goal that has no portrait. */
const LzScene *lz_scene_new(const LzSubject *subject, const LzView *given,
                            GCancellable *cancellable, GError **error);
