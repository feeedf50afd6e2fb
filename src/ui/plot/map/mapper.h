/* A claim's proved map, as portraits use it. Any thread may call these, and those that work on the
 * map take turns. */
#pragma once

#include "engine/map/map.h"
#include "ui/plot/canvas.h"

/* What there is to show at one time. It is a pooled value. */
typedef struct {
  const LzMapPicture *cells; /* NULL where the claim has no map */
  const char *remark;        /* a sentence on why it has none, or is refined no further; or NULL */
  LzMapState state;
} LzProvedMap;

const LzProvedMap *lz_proved_map_new(LzProvedMap fields);
/* What a canvas shows, below its legend. */
LzFrame lz_canvas_frame(const LzCanvas *canvas);

/* A pooled value. */
typedef struct LzMapper LzMapper;

/* For a readable entry, on the scene's axes and with its values. It does no work yet. */
LzMapper *lz_mapper_new(const LzEntry *entry, const LzScene *scene);
/* Whether its verdicts are about those too. It does not wait. */
bool lz_mapper_is_for(const LzMapper *mapper, const LzEntry *entry, const LzScene *scene);

/* Refines what is in sight, for a moment. NULL if it is cancelled. */
const LzProvedMap *lz_mapper_advance(LzMapper *mapper, const LzCanvas *canvas,
                                     GCancellable *cancellable);
/* The same for a picture that is to be kept: to the end, or for some seconds. */
const LzProvedMap *lz_mapper_complete(LzMapper *mapper, const LzCanvas *canvas,
                                      GCancellable *cancellable);
/* A proof of the context's claim, if all of its starts lie in proved cells; or NULL. */
const LzProof *lz_mapper_prove(LzMapper *mapper, const LzProofContext *context);
