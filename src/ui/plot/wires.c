#include "ui/plot/wires.h"

#include "ui/plot/landmarks.h"

enum { SLICES = 5, NODES = 41, SAMPLES = 48 };

static LzWire *wire_new(size_t n) {
  LzWire *wire = lz_value_new(sizeof(LzWire) + n * sizeof wire->at[0], NULL);
  wire->n = n;
  return wire;
}

static LzSpan clipped(LzSpan span, LzSpan frame) {
  return (LzSpan){fmax(span.low, frame.low), fmin(span.high, frame.high)};
}

/* The slice where axis `across` is at `level`, within the `box`. */
static const LzWires *slice_of(const LzScene *scene, const LzFormula *set, const LzSpan *box,
                               int across, const LzPoly *level) {
  const LzView *view = scene->view;
  const int a = (across + 1) % 3, b = (across + 2) % 3;
  const double height = box[b].high - box[b].low, stretch = (box[a].high - box[a].low) / height;
  const LzSlice slice = {
      lz_view_axis(view, a), lz_view_axis(view, b),
      lz_bindings_add(scene->sliders, lz_binding_new(lz_view_axis(view, across), level)), stretch};
  const LzShape *shape = lz_slice_shape(&slice, set);
  const double step = height / (NODES - 1);
  const LzGrid grid = {box[a].low / stretch + 0.0137 * step, box[b].low + 0.0291 * step, step,
                       NODES, NODES};
  const LzWires *wires = lz_wires_empty();
  LZ_EACH (curve, shape ? lz_outline_new(shape, grid)->curves : NULL) {
    LzWire *wire = wire_new(curve->n);
    for (size_t i = 0; i < curve->n; i++) {
      wire->at[i][a] = curve->at[i].x * stretch;
      wire->at[i][b] = curve->at[i].y;
      wire->at[i][across] = lz_poly_to_double(level);
    }
    wires = lz_wires_add(wires, wire);
  }
  return wires;
}

const LzWires *lz_wires_of_set(const LzScene *scene, const LzFormula *set) {
  const LzRows *samples =
      lz_scene_bounds(scene, set) ? lz_scene_samples(scene, set, SAMPLES) : NULL;
  LzSpan own[3], box[3];
  for (int axis = 0; axis < 3; axis++) {
    const LzSpan frame = lz_view_span(scene->view, axis);
    own[axis] = samples ? (LzSpan){INFINITY, -INFINITY} : frame;
    LZ_EACH (row, samples)
      own[axis] = (LzSpan){fmin(own[axis].low, row[lz_scene_place(scene, axis)]),
                           fmax(own[axis].high, row[lz_scene_place(scene, axis)])};
    const double room = (own[axis].high - own[axis].low) / 3 + (frame.high - frame.low) / 200;
    box[axis] = clipped((LzSpan){own[axis].low - room, own[axis].high + room}, frame);
    own[axis] = clipped(own[axis], frame);
    if (!(own[axis].low <= own[axis].high && box[axis].low < box[axis].high))
      return lz_wires_empty();
  }
  const LzWires *wires = lz_wires_empty();
  for (int axis = 0; axis < 3; axis++) {
    const double size = own[axis].high - own[axis].low,
                 slack = (box[axis].high - box[axis].low) / 1e4;
    for (int i = 0; i < (size > slack ? SLICES : 1); i++)
      wires = lz_wires_join(
          wires,
          slice_of(scene, set, box, axis,
                   lz_poly_near(own[axis].low + size * (0.02 + 0.96 * i / (SLICES - 1)), slack)));
  }
  /* A point at irrational coordinates is in no slice. */
  LZ_EACH (row, wires->n == 0 ? samples : NULL) {
    LzWire *dot = wire_new(1);
    for (int axis = 0; axis < 3; axis++)
      dot->at[0][axis] = row[lz_scene_place(scene, axis)];
    wires = lz_wires_add(wires, dot);
  }
  return wires;
}
