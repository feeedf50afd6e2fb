#include "ui/plot/map/mapper.h"

#include "ui/plot/choices.h"

struct LzMapper {
  const LzSequent *goal;
  LzName x, y;
  const LzBindings *values;
  const char *obstacle; /* that is plain without trying; or NULL */
  GMutex lock;
  LzMap *map; /* owned; NULL until the first work, and then set atomically */
};

const LzProvedMap *lz_proved_map_new(LzProvedMap fields) {
  LzProvedMap *map = LZ_NEW(LzProvedMap);
  *map = (LzProvedMap){LZ_HOLD(map, fields.cells),
                       fields.remark ? LZ_HOLD(map, lz_text("%s", fields.remark)) : NULL,
                       fields.state};
  return map;
}

LzFrame lz_canvas_frame(const LzCanvas *canvas) {
  const LzSpan x = lz_canvas_span(canvas, 0), y = lz_canvas_span(canvas, 1);
  return (LzFrame){{x.low, x.high}, {y.low, y.high}};
}

static const char *obstacle_to(const LzEntry *entry, const LzView *view) {
  if (!entry->claim)
    return _("A proved map needs a claim. Add a goal to see from where it is reached.");
  if (view->z)
    return _("A proved map needs a view of a plane. Under Axes, set the third to “–”.");
  return view->x && lz_view_shows(view, LZ_LAYER_DISC)
             ? _("A proved map cannot be shown on the Poincaré disc.")
             : NULL;
}

static const LzSequent *goal_of(const LzEntry *entry) {
  return lz_sequent_new(lz_formulas_empty(),
                        entry->statement ? entry->statement->formula : lz_true());
}

static void clear_mapper(void *data) {
  LzMapper *mapper = data;
  g_mutex_clear(&mapper->lock);
  lz_unref(mapper->map);
}

LzMapper *lz_mapper_new(const LzEntry *entry, const LzScene *scene) {
  LzMapper *mapper = lz_value_new(sizeof *mapper, clear_mapper);
  *mapper = (LzMapper){LZ_HOLD(mapper, goal_of(entry)), scene->view->x, scene->view->y,
                       LZ_HOLD(mapper, scene->slice.values), obstacle_to(entry, scene->view)};
  g_mutex_init(&mapper->lock);
  return mapper;
}

bool lz_mapper_is_for(const LzMapper *mapper, const LzEntry *entry, const LzScene *scene) {
  LZ_POOL;
  const LzView *view = scene->view;
  const LzMap *map = g_atomic_pointer_get(&mapper->map);
  if (mapper->obstacle || obstacle_to(entry, view))
    return mapper->obstacle == obstacle_to(entry, view);
  if (map)
    return lz_map_is_for(map, goal_of(entry), view->x, view->y, scene->slice.values);
  return mapper->x == view->x && mapper->y == view->y &&
         lz_formula_equal(mapper->goal->claim, goal_of(entry)->claim) &&
         lz_values_equal(mapper->values, scene->slice.values);
}

static const LzProvedMap *no_map(const char *reason) {
  return lz_proved_map_new((LzProvedMap){NULL, reason, LZ_MAP_FINISHED});
}

/* Refines once, and then on until `enough`. */
static const LzProvedMap *refine(LzMapper *mapper, const LzCanvas *canvas, LzDeadline enough) {
  const double pixels = 1.5; /* across the finest cell */
  LZ_POOL;
  if (mapper->obstacle)
    return LZ_KEEP(no_map(mapper->obstacle));
  const LzDeadline deadline = lz_deadline_in(G_MAXDOUBLE, enough.cancellable);
  g_autoptr(GMutexLocker) turn G_GNUC_UNUSED = g_mutex_locker_new(&mapper->lock);
  g_autoptr(GError) error = NULL;
  if (!mapper->map)
    g_atomic_pointer_set(&mapper->map, lz_ref(lz_map_new(mapper->goal, mapper->x, mapper->y,
                                                         mapper->values, &error)));
  if (!mapper->map)
    return LZ_KEEP(no_map(lz_text(_("This claim has no proved map: %s."), error->message)));
  LzFrame frame = lz_canvas_frame(canvas);
  frame.y.high = lz_canvas_point(canvas, (LzPoint){0, 0}).y;
  LzMapState state;
  do
    state =
        lz_map_refine(mapper->map, frame, pixels / MAX(canvas->width, canvas->height), deadline);
  while (state == LZ_MAP_UNFINISHED && !lz_deadline_passed(enough));
  const LzMapPicture *cells = lz_map_picture(mapper->map, deadline, &error);
  if (g_cancellable_is_cancelled(enough.cancellable))
    return NULL;
  if (!cells)
    return LZ_KEEP(no_map(lz_text(_("This claim has no proved map: %s."), error->message)));
  return LZ_KEEP(lz_proved_map_new((LzProvedMap){
      cells,
      state == LZ_MAP_FULL
          ? _("The map has as many cells as it can hold. Switch it off and on to begin anew.")
          : NULL,
      state}));
}

const LzProvedMap *lz_mapper_advance(LzMapper *mapper, const LzCanvas *canvas,
                                     GCancellable *cancellable) {
  return refine(mapper, canvas, lz_deadline_in(0.04, cancellable));
}

const LzProvedMap *lz_mapper_complete(LzMapper *mapper, const LzCanvas *canvas,
                                      GCancellable *cancellable) {
  const LzProvedMap *map = refine(mapper, canvas, lz_deadline_in(5, cancellable));
  return map && map->cells ? lz_proved_map_new((LzProvedMap){map->cells, NULL, map->state}) : map;
}

const LzProof *lz_mapper_prove(LzMapper *mapper, const LzProofContext *context) {
  const LzProof *fresh = lz_proof_new(context, lz_scripts_empty());
  g_autoptr(GMutexLocker) turn G_GNUC_UNUSED = g_mutex_locker_new(&mapper->lock);
  const LzProof *root = mapper->map ? lz_map_prove(mapper->map, context, fresh) : NULL;
  return root && root->outcome.theorem ? lz_proof_mark_found(root, NULL) : NULL;
}
