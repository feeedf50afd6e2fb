#include "ui/session/session_map.h"

typedef struct {
  LzJob job;
  LzMapper *mapper;
  LzCanvas canvas;
  const LzProvedMap *map;
} Round;

static void advance(LzJob *job) {
  Round *r = (Round *)job;
  r->map = LZ_HOLD(r, lz_mapper_advance(r->mapper, &r->canvas, job->context.deadline.cancellable));
}

/* A map that the user has cancelled rests until the view moves. */
static void advanced(LzSession *self, const LzJob *job) {
  const LzProvedMap *map = ((const Round *)job)->map;
  if (map)
    LZ_SET(self->map.latest, map);
  self->map.is_halted = !map || map->state != LZ_MAP_UNFINISHED ||
                        g_cancellable_is_cancelled(job->context.deadline.cancellable);
}

static bool has_moved(LzSession *self, const LzCanvas *canvas) {
  const LzFrame old = self->map.frame, now = lz_canvas_frame(canvas);
  return old.x.low != now.x.low || old.x.high != now.x.high || old.y.low != now.y.low ||
         old.y.high != now.y.high || lz_distance(self->map.size, self->size) > 0;
}

/* A round that is under way is let finish, so that the map keeps up with a drag. */
static void go_on(LzSession *self) {
  const LzCanvas canvas = lz_session_canvas(self);
  const LzProvedMap *latest = self->map.latest;
  if (self->lanes[LZ_LANE_MAP] || (latest && latest->remark) ||
      (self->map.is_halted && !has_moved(self, &canvas)))
    return;
  self->map.frame = lz_canvas_frame(&canvas);
  self->map.size = self->size;
  self->map.is_halted = false;
  Round *r = LZ_JOB_NEW(self, Round);
  r->mapper = LZ_HOLD(r, self->map.mapper);
  r->canvas = canvas;
  lz_value_hold(r, canvas.view);
  lz_job_start(self, r, LZ_LANE_MAP, advance, advanced, _("Proving the map…"));
}

void lz_session_forget_map(LzSession *self) {
  lz_job_stop(self, LZ_LANE_MAP);
  LZ_SET(self->map.mapper, NULL);
  LZ_SET(self->map.latest, NULL);
  LZ_SET(self->map.entry, NULL);
  LZ_SET(self->map.scene, NULL);
  self->map.is_shown = self->map.is_halted = false;
}

/* What is proved is kept while the layer is off, and while a half-typed claim cannot be read. */
static void put_aside(LzSession *self, bool is_off) {
  lz_job_stop(self, LZ_LANE_MAP);
  self->map.is_shown = self->map.is_halted = false;
  if (is_off && self->map.latest && self->map.latest->remark)
    lz_session_forget_map(self);
}

void lz_session_tend_map(LzSession *self) {
  LZ_POOL;
  const LzEntry *entry = lz_session_entry(self);
  const bool is_off = self->scene && !lz_view_shows(lz_session_view(self), LZ_LAYER_MAP);
  if (!self->scene || is_off || entry->problem) {
    put_aside(self, is_off);
    return;
  }
  const bool is_new = entry != self->map.entry || self->scene != self->map.scene;
  if (self->map.mapper && is_new && !lz_mapper_is_for(self->map.mapper, entry, self->scene))
    lz_session_forget_map(self);
  /* Until the scene has caught up, its axes and values may be those of the last claim. */
  if (!self->map.mapper && self->lanes[LZ_LANE_SCENE])
    return;
  if (!self->map.mapper)
    LZ_SET(self->map.mapper, lz_mapper_new(entry, self->scene));
  LZ_SET(self->map.entry, entry);
  LZ_SET(self->map.scene, self->scene);
  self->map.is_shown = true;
  go_on(self);
}

const LzProvedMap *lz_session_map(LzSession *self) {
  return self->map.is_shown ? self->map.latest : NULL;
}

bool lz_session_shows_cells(LzSession *self) {
  return lz_session_map(self) && lz_session_map(self)->cells;
}
