/* How an entry's portrait is looked at. */
#pragma once

#include "engine/proof/script.h"
#include "engine/syntax/archive.h"

/* What a portrait may show besides its sets. */
typedef enum {
  LZ_LAYER_FIELD,
  LZ_LAYER_ORBITS,
  LZ_LAYER_BACKWARD,
  LZ_LAYER_STREAMLINES,
  LZ_LAYER_NULLCLINES,
  LZ_LAYER_EQUILIBRIA,
  LZ_LAYER_OUTCOMES,
  LZ_LAYER_DISC,  /* the whole plane, as the Poincaré disc */
  LZ_LAYER_MAP,   /* the proved map */
  LZ_LAYER_TIMES, /* its shading by time bound */
  LZ_N_LAYERS,
} LzLayer;

typedef struct {
  double low, high;
} LzSpan;

typedef struct {
  LzName name;
  LzSpan span;
} LzSliderSpan;
LZ_DECLARE_LIST(LzSliderSpans, lz_slider_spans, LzSliderSpan)
LZ_DECLARE_LIST(LzStarts, lz_starts, LzBindings)

/* A drawn set that the user has put by. */
typedef struct {
  const char *name, *text;
  const LzFormula *formula; /* NULL but from lz_kept_sets() */
} LzNamedSet;
LZ_DECLARE_LIST(LzNamedSets, lz_named_sets, LzNamedSet)

LzNamedSet *lz_named_set_new(const char *name, const char *text);

/* A portrait is drawn in a chart, whose point (a, b) stands for x = a·pace and y = b. The frame is
 * a square in that chart. */
typedef struct {
  LzName x, y;                  /* the axes; NULL until they are chosen. Against time, x is NULL. */
  double centre_x, centre_y;    /* of the frame */
  double radius;                /* half its side; 0 until it is chosen */
  const LzBindings *values;     /* numbers for the variables that are not on an axis */
  const LzStarts *starts;       /* of the user's orbits. Other variables start at their `values`. */
  const char *sketch;           /* the formula of the drawn set, as text; or NULL */
  unsigned toggled;             /* bits 1 << layer, of the layers that differ from their default */
  unsigned chosen;              /* and of those that the user has decided on */
  double pace;                  /* 0 stands for 1 */
  bool fills;                   /* the frame is stretched over the whole picture */
  bool is_fitted;               /* Lozenge chose the frame, so it is not saved */
  double duration;              /* of the orbits; 0 for as long as each needs */
  const LzSliderSpans *sliders; /* the ranges that the user has given */

  const LzNamedSets *sets;

  LzName z;          /* the third axis of a view in space; or NULL */
  LzSpan height;     /* the frame along it */
  double yaw, pitch; /* in degrees: how far space is turned about that axis, and tilted */
} LzView;

bool lz_view_shows(const LzView *view, LzLayer layer);
/* As documents spell it. */
const char *lz_layer_name(LzLayer layer);

/* The axes x, y and z are 0, 1 and 2. */
static inline LzName lz_view_axis(const LzView *view, int axis) {
  return axis == 0 ? view->x : axis == 1 ? view->y : view->z;
}
static inline int lz_view_n_axes(const LzView *view) {
  return view->z ? 3 : 2;
}
/* The frame along an axis, in the variables' own units. */
LzSpan lz_view_span(const LzView *view, int axis);
/* Makes the frame fill the picture with these. False, with no change, if one is empty or huge. */
bool lz_view_set_spans(LzView *view, const LzSpan *spans, int n);
/* Gives x and y one scale, in a frame that holds the present one. */
void lz_view_equalise(LzView *view);
/* The same view of other axes, with no frame. */
LzView lz_view_with_axes(const LzView *view, LzName x, LzName y, LzName z);
/* NULL if the user has given none. */
const LzSpan *lz_view_slider(const LzView *view, LzName name);
/* An empty span removes the user's. */
void lz_view_set_slider(LzView *view, LzName name, LzSpan span);

/* Those of the named sets that can be read in `entry`, with their formulas. Pooled. */
const LzNamedSets *lz_kept_sets(const LzView *view, const LzEntry *entry);

/* Numbers for variables, from a text such as “x=1, y=pi/2”; and that text. */
const LzBindings *lz_values_read(const char *text, const LzScope *scope, GError **error);
const char *lz_values_print(const LzBindings *values);

/* A value with the content of `fields`. NULL lists are empty. */
const LzView *lz_view_new(const LzView *fields);
/* A view is written like a script. */
const LzView *lz_view_read(const LzScripts *lines, GError **error);
const LzScripts *lz_view_write(const LzView *view);
