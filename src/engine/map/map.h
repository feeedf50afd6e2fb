/* The proved map: for which starts in a plane a claim holds. docs/map.md has the method. */
#pragma once

#include "engine/map/picture.h"
#include "engine/proof/proof.h"

/* A pooled value, which one thread at a time may work on. It shares its work among the cores. */
typedef struct LzMap LzMap;

/* For the ODE, domain and goal of `goal`, whose claim is one diamond or one box. The axes may be
 * parameters, and `x` may be NULL, for a map of one variable. Every other variable starts at its
 * number in `values`, which may be NULL; or else anywhere within the bounds that are assumed. It is
 * quick, and fails with a sentence for the user. */
LzMap *lz_map_new(const LzSequent *goal, LzName x, LzName y, const LzBindings *values,
                  GError **error);

/* Whether lz_map_new() would make the same map of these. The start on the axes does not count. */
bool lz_map_is_for(const LzMap *map, const LzSequent *goal, LzName x, LzName y,
                   const LzBindings *values);

typedef enum {
  LZ_MAP_UNFINISHED,
  LZ_MAP_FINISHED, /* nothing in the frame is left to try */
  LZ_MAP_FULL,     /* it has as many cells, or as long flights, as a derivation can hold */
} LzMapState;

/* Works on the largest undecided cells in `frame`, for about a tenth of a second on a typical
 * system, and less at first. It leaves those whose sides are below the part `finest` of the
 * frame's. The frame may change from call to call, and what has been decided stays. */
LzMapState lz_map_refine(LzMap *map, LzFrame frame, double finest, LzDeadline deadline);

/* Has the kernel check the cells that were decided since the last time, and returns all that it
 * has checked. NULL, with LZ_ERROR_UNKNOWN, if the deadline passes first. */
const LzMapPicture *lz_map_picture(LzMap *map, LzDeadline deadline, GError **error);

/* About how much work it would be to have the whole map checked, or to derive it. See deadline.h in
 * base for the unit; lz_map_refine() adds its own to the meter. */
gint64 lz_map_cost(const LzMap *map, bool derives);

/* Makes cells end at the sides of `frame`. It comes before any refining. False if the frame is too
 * thin or too large to be cut into cells. */
bool lz_map_fence(LzMap *map, LzFrame frame);

/* Is given the text of a derivation file. Returns whether to go on. */
typedef bool LzMapDerivationSink(void *data, LzCellVerdict verdict, const char *text,
                                 GError **error);

/* The picture of `frame` alone, with derivations called `name` for all its decided cells. Those for
 * refuted cells prove the claim's negation there. */
const LzMapPicture *lz_map_derive(LzMap *map, LzFrame frame, const char *name,
                                  LzMapDerivationSink *sink, void *data, GError **error);

/* `root` closed by the rule Cells, if it has one open goal whose starts all lie in proved cells; or
 * else NULL, quickly. */
const LzProof *lz_map_prove(LzMap *map, const LzProofContext *context, const LzProof *root);
