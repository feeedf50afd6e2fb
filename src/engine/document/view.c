#include "engine/document/view.h"

#include "engine/proof/arguments.h"

#include <math.h>

const LzView *lz_view_new(const LzView *fields) {
  LzView *view = LZ_NEW(LzView);
  *view = *fields;
  view->values = LZ_HOLD(view, view->values ? view->values : lz_bindings_empty());
  view->starts = LZ_HOLD(view, view->starts ? view->starts : lz_starts_empty());
  view->sliders = LZ_HOLD(view, view->sliders ? view->sliders : lz_slider_spans_empty());
  view->sets = LZ_HOLD(view, view->sets ? view->sets : lz_named_sets_empty());
  view->pace = view->pace > 0 ? view->pace : 1;
  view->sketch = view->sketch && *view->sketch ? LZ_HOLD(view, lz_text("%s", view->sketch)) : NULL;
  return view;
}

bool lz_view_shows(const LzView *view, LzLayer layer) {
  return (layer <= LZ_LAYER_ORBITS) != (view->toggled >> layer & 1);
}

const char *lz_layer_name(LzLayer layer) {
  static const char *const names[LZ_N_LAYERS] = {
      "field",      "orbits",   "backward", "streamlines", "nullclines",
      "equilibria", "outcomes", "disc",     "map",         "times"};
  return names[layer];
}

LzSpan lz_view_span(const LzView *view, int axis) {
  return axis == 0   ? (LzSpan){(view->centre_x - view->radius) * view->pace,
                                (view->centre_x + view->radius) * view->pace}
         : axis == 1 ? (LzSpan){view->centre_y - view->radius, view->centre_y + view->radius}
                     : view->height;
}

bool lz_view_set_spans(LzView *view, const LzSpan *spans, int n) {
  for (int i = 0; i < n; i++) {
    const double size = fabs(spans[i].low) + fabs(spans[i].high);
    if (!(spans[i].high - spans[i].low > fmax(1e-30, 1e-12 * size) && size < 1e30))
      return false;
  }
  view->radius = (spans[1].high - spans[1].low) / 2;
  view->pace = (spans[0].high - spans[0].low) / 2 / view->radius;
  view->centre_x = (spans[0].low + spans[0].high) / 2 / view->pace;
  view->centre_y = (spans[1].low + spans[1].high) / 2;
  view->height = n > 2 ? spans[2] : (LzSpan){0, 0};
  view->fills = true;
  return true;
}

void lz_view_equalise(LzView *view) {
  view->centre_x *= view->pace;
  view->radius *= fmax(1, view->pace);
  view->pace = 1;
  view->fills = false;
}

LzView lz_view_with_axes(const LzView *view, LzName x, LzName y, LzName z) {
  enum { YAW = 35, PITCH = 20 };
  LzView other = *view;
  other.x = x;
  other.y = y;
  other.z = z;
  other.radius = 0;
  other.yaw = view->z ? view->yaw : YAW;
  other.pitch = view->z ? view->pitch : PITCH;
  return other;
}

const LzSpan *lz_view_slider(const LzView *view, LzName name) {
  LZ_EACH (slider, view->sliders)
    if (slider->name == name)
      return &slider->span;
  return NULL;
}

void lz_view_set_slider(LzView *view, LzName name, LzSpan span) {
  LzSliderSpan *own = LZ_NEW(LzSliderSpan);
  *own = (LzSliderSpan){name, span};
  const LzSliderSpans *all = lz_slider_spans_empty();
  LZ_EACH (slider, view->sliders)
    all = slider->name == name ? all : lz_slider_spans_add(all, slider);
  view->sliders = span.low < span.high ? lz_slider_spans_add(all, own) : all;
}

LzNamedSet *lz_named_set_new(const char *name, const char *text) {
  LzNamedSet *set = LZ_NEW(LzNamedSet);
  *set = (LzNamedSet){LZ_HOLD(set, lz_text("%s", name)), LZ_HOLD(set, lz_text("%s", text))};
  return set;
}

const LzNamedSets *lz_kept_sets(const LzView *view, const LzEntry *entry) {
  const LzNamedSets *sets = lz_named_sets_empty();
  LZ_EACH (given, view->sets) {
    LzNamedSet *set = lz_named_set_new(given->name, given->text);
    set->formula = LZ_HOLD(set, lz_set_read(given->text, entry, NULL));
    sets = set->formula ? lz_named_sets_add(sets, set) : sets;
  }
  return sets;
}
