/* The part of a session's portrait that follows the pointer. */
#include "ui/plot/facts.h"
#include "ui/session/session_state.h"

/* The draft's, or else that of the step that the selected goal has or comes from. */
static LzVariant variant_of(LzSession *self) {
  const LzProof *root = lz_session_proof(self), *node = self->selected;
  if (node && !node->command && !node->goal->claim->has_modality)
    node = lz_proof_parent(root, node);
  return lz_command_variant(self->draft ? self->draft
                            : node      ? node->command
                                        : NULL,
                            lz_session_entry(self));
}

/* The flow may leave a set at places that no solution gets to. */
static bool is_known_to_stay(const LzProof *step, const LzCommand *command) {
  bool stays = false;
  LZ_EACH (premise, step && step->command == command ? step->premises : NULL)
    stays |= premise->outcome.theorem &&
             (g_str_equal(premise->label, "stay") || g_str_equal(premise->label, "holds"));
  return stays;
}

/* What is looked into is the set in hand, or else that of a goal which is not closed. */
static const LzProbe *probe_of(LzSession *self, const LzCanvas *canvas) {
  const LzProof *node = self->selected;
  const LzCommand *command = self->draft             ? self->draft
                             : node && !self->sketch ? node->command
                                                     : NULL;
  const LzFormula *set = self->sketch;
  LzVariant variant = variant_of(self);
  if (!node || (command && !lz_rule_keeps_to_set(lz_rule_find(command->rule))))
    return NULL;
  /* On a proved map, a set that no step has taken up is not judged as a trap. */
  if (!command && lz_session_shows_cells(self))
    return NULL;
  if (set && !command) {
    const LzTerm *proposal =
        self->scene->system->modality->kind == LZ_DIAMOND && !self->scene->system->clock
            ? lz_propose_variant(self->scene, canvas, set)
            : NULL;
    variant = (LzVariant){proposal ? proposal->poly : NULL};
  } else if (!set && !self->draft && !node->outcome.theorem) {
    set = command                             ? lz_command_formula(command, lz_session_entry(self))
          : node->goal->claim->kind == LZ_BOX ? node->goal->claim->body
                                              : NULL;
  }
  LzProbe *probe = set ? lz_probe_new(self->scene, canvas, set, variant) : NULL;
  if (probe && is_known_to_stay(self->draft ? self->preview : node, command))
    probe->leaks = LZ_HOLD(probe, lz_curve_new(NULL, 0, true));
  return probe;
}

static void update_figure(LzSession *self) {
  enum { CELL = 5, MARGIN = 8 };
  LZ_POOL;
  const LzCanvas canvas = lz_session_canvas(self);
  LZ_SET(self->sketch, lz_session_sketch(self));
  LZ_SET(self->kept,
         lz_kept_sets(lz_document_view(self->document, self->number), lz_session_entry(self)));
  const LzBoard board = lz_scene_board(self->scene, &canvas, NULL);
  LzGrid window = lz_canvas_grid(&canvas, CELL);
  if (window.columns > (size_t)4 * MARGIN && window.rows > (size_t)4 * MARGIN)
    window = (LzGrid){
        window.x + MARGIN * window.step,     window.y + MARGIN * window.step,  window.step,
        window.columns - (size_t)2 * MARGIN, window.rows - (size_t)3 * MARGIN, window.unit};
  LZ_SET(self->handles,
         self->sketch && !canvas.view->z ? lz_sketch_handles(&board, self->sketch, window) : NULL);
  LZ_SET(self->probe, canvas.view->z ? NULL : probe_of(self, &canvas));
  self->is_figure_stale = false;
}

LzPicture lz_session_picture(LzSession *self) {
  if (self->is_figure_stale)
    update_figure(self);
  return (LzPicture){self->scene,
                     self->scenery,
                     self->sketch,
                     self->handles,
                     self->probe,
                     self->lit,
                     self->has_playhead && self->scene->focus
                         ? lz_scene_row_at(self->scene, self->playhead)
                         : NULL,
                     .tube = self->tube,
                     .kept = self->kept,
                     .map = lz_session_map(self)};
}

const LzTimeline *lz_session_timeline(LzSession *self, LzTimeMode mode) {
  return self->scene ? lz_timeline_new(self->scene, mode, variant_of(self)) : NULL;
}

const LzFormula *lz_session_lit(LzSession *self) {
  return self->lit;
}

void lz_session_light(LzSession *self, const LzFormula *set) {
  if (set == self->lit || !self->journal)
    return;
  LZ_SET(self->lit, set);
  g_signal_emit_by_name(self, "pointed");
}

void lz_session_set_playhead(LzSession *self, double time) {
  self->has_playhead = !isnan(time);
  self->playhead = time;
  g_signal_emit_by_name(self, "pointed");
}

/* The set that is on top among `roles`, or NULL. */
static const LzFormula *region_at(const LzScene *scene, unsigned roles) {
  static const LzRole order[] = {LZ_ROLE_START, LZ_ROLE_STAGING, LZ_ROLE_GOAL, LZ_ROLE_AIM,
                                 LZ_ROLE_DOMAIN};
  for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
    if (roles >> order[i] & 1)
      return scene->layers[order[i]].formula;
  return NULL;
}

bool lz_session_hits_sketch(LzSession *self, LzPoint pixel) {
  const LzCanvas canvas = lz_session_canvas(self);
  const LzPicture picture = lz_session_picture(self);
  return lz_portrait_hits(&canvas, lz_slice_shape(&picture.scene->slice, picture.sketch), pixel);
}

const LzFormula *lz_session_region_at(LzSession *self, LzPoint pixel) {
  const LzCanvas canvas = lz_session_canvas(self);
  /* Over a proved map the pointer is about a cell, and not about all of the domain. */
  const unsigned passed_over = lz_session_shows_cells(self) ? 1U << LZ_ROLE_DOMAIN : 0;
  return lz_session_hits_sketch(self, pixel)
             ? NULL
             : region_at(self->scene,
                         lz_portrait_roles_at(self->scene, &canvas, pixel) & ~passed_over);
}

const LzEquilibrium *lz_session_equilibrium_at(LzSession *self, LzPoint pixel) {
  const LzCanvas canvas = lz_session_canvas(self);
  const LzEquilibrium *nearest = NULL;
  double least = 8;
  LZ_EACH (equilibrium, self->scenery ? self->scenery->equilibria : NULL) {
    const double distance =
        lz_distance(lz_equilibrium_pixel(self->scene, &canvas, equilibrium), pixel);
    nearest = distance < least ? equilibrium : nearest;
    least = fmin(least, distance);
  }
  return nearest;
}

/* Well inside a domain that takes up most of the picture, a click is for an orbit. */
static bool is_open_ground(const LzScene *scene, const LzCanvas *canvas, LzPoint pixel,
                           unsigned roles) {
  const LzFormula *domain = scene->layers[LZ_ROLE_DOMAIN].formula;
  const LzShape *outside =
      roles == 1U << LZ_ROLE_DOMAIN ? lz_slice_shape(&scene->slice, lz_not(domain)) : NULL;
  return outside && !lz_portrait_hits(canvas, outside, pixel) &&
         lz_canvas_area(canvas, outside) <
             2 * lz_canvas_area(canvas, scene->layers[LZ_ROLE_DOMAIN].shape);
}

const LzOffers *lz_session_offers_at(LzSession *self, LzPoint pixel) {
  const LzCanvas canvas = lz_session_canvas(self);
  const LzScene *scene = lz_session_scene(self);
  const LzProof *node = lz_session_selected(self);
  if (!node && lz_session_hits_sketch(self, pixel) && lz_session_can_cast_sketch(self))
    return lz_offers_empty();
  if (!node || !node->goal->claim->ode || lz_session_is_proving(self))
    return NULL;
  if (lz_session_hits_sketch(self, pixel))
    return lz_offers_with(node->goal, lz_session_picture(self).sketch);
  const unsigned roles = node->command ? 0 : lz_portrait_roles_at(scene, &canvas, pixel);
  const unsigned targets =
      (roles >> LZ_ROLE_GOAL & 1 ? LZ_ON_GOAL : 0) |
      (roles >> LZ_ROLE_DOMAIN & 1 || (roles >> LZ_ROLE_AIM & 1 && lz_scene_aim_ends(scene))
           ? LZ_ON_DOMAIN
           : 0) |
      (roles >> LZ_ROLE_START & 1 ? LZ_ON_START : 0);
  return targets && !is_open_ground(scene, &canvas, pixel, roles)
             ? lz_offers_join(lz_offers_for(node->goal, targets),
                              lz_offers_with(node->goal, region_at(scene, roles)))
             : NULL;
}
