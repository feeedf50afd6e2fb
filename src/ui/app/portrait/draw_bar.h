/* The tools over the portrait, and the formula of the drawn set. */
#pragma once

#include "ui/app/portrait/portrait_view.h"

#include <adwaita.h>

#define LZ_TYPE_DRAW_BAR (lz_draw_bar_get_type())
G_DECLARE_FINAL_TYPE(LzDrawBar, lz_draw_bar, LZ, DRAW_BAR, AdwBin)

/* `portrait` has its session. The bar's actions are put on `window`, as "draw" and "layer". */
void lz_draw_bar_attach(LzDrawBar *self, LzPortraitView *portrait, GtkWidget *window);
