/* How the main window shares its room among the panels around the portrait. */
#pragma once

#include <adwaita.h>

#define LZ_TYPE_PANELS (lz_panels_get_type())
G_DECLARE_FINAL_TYPE(LzPanels, lz_panels, LZ, PANELS, GObject)

/* `proof` is the content of `problem`. Gives `window` the actions panel.problem, panel.proof and
 * panel.time, which show and hide them. */
LzPanels *lz_panels_new(GtkWindow *window, AdwFlap *problem, AdwFlap *proof, GtkWidget *time);
/* Puts `lesson` above the problem. Where room is short, the proof then covers a part of the
 * portrait, instead of taking the lesson's place. */
void lz_panels_add_lesson(LzPanels *self, GtkWidget *lesson);
/* Equations alone have no proof, and leave its room to the portrait. */
void lz_panels_have_proof(LzPanels *self, bool has_one);
/* While it is needed, a proof panel that is folded away comes out. */
void lz_panels_need_proof(LzPanels *self, bool is_needed);
