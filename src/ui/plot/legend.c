#include "ui/plot/legend.h"

#include "engine/syntax/print.h"
#include "ui/plot/map/captions.h"
#include "ui/plot/map/tiles.h"
#include "ui/plot/numbers.h"
#include "ui/plot/reasons.h"

enum { LINE = 17, PADDING = 4, SAMPLE = 16, GAP = 5, SPACE = 13, BAND = 8 };

const LzKeys *lz_keys_with(const LzKeys *keys, LzKey key) {
  LzKey *copy = LZ_NEW(LzKey);
  *copy = key;
  copy->text = LZ_HOLD(copy, lz_text("%s", key.text));
  return lz_keys_add(keys, copy);
}

static const LzKeys *with_orbits(const LzKeys *keys, const LzScene *scene, const LzView *view) {
  unsigned failures = 0, ends = 0;
  bool has_harmless = false, has_own = false;
  const LzOrbit *cut_short = NULL;
  LZ_EACH (trace, scene->traces) {
    if (trace->kind == LZ_TRACE_START && !lz_view_shows(view, LZ_LAYER_ORBITS))
      continue;
    const bool is_failure = lz_scene_is_failure(scene, trace->orbit->end) && !scene->is_arithmetic;
    failures |= (unsigned)is_failure << trace->orbit->end;
    ends |= 1U << trace->orbit->end;
    if (trace->orbit->end == LZ_ORBIT_GAVE_UP && (!cut_short || trace == scene->focus))
      cut_short = trace->orbit;
    has_harmless |= !is_failure && trace->kind == LZ_TRACE_START;
    has_own |= !is_failure && trace->kind == LZ_TRACE_OWN;
  }
  if (has_harmless || has_own)
    keys = lz_keys_with(keys, (LzKey){_("Simulated orbit"), LZ_KEY_LINE,
                                      has_harmless ? LZ_INK_ORBIT : LZ_INK_OWN_ORBIT});
  if (scene->slowest)
    keys = lz_keys_with(keys, (LzKey){_("Slowest simulated orbit"), LZ_KEY_LINE, LZ_INK_AMBER});
  if (scene->cycles->n > 0)
    keys = lz_keys_with(keys,
                        (LzKey){_("Attracting cycle, in simulation"), LZ_KEY_LINE, LZ_INK_CYCLE});
  for (LzOrbitEnd end = 0; end < LZ_ORBIT_POLE; end++)
    if (failures >> end & 1)
      keys =
          lz_keys_with(keys, (LzKey){lz_text(_("%s, in simulation"), lz_scene_end_name(scene, end)),
                                     LZ_KEY_LINE, LZ_INK_FAILURE});
  if (ends >> LZ_ORBIT_POLE & 1)
    keys = lz_keys_with(
        keys, (LzKey){lz_text(_("%s, in simulation"), lz_scene_end_name(scene, LZ_ORBIT_POLE)),
                      LZ_KEY_END, LZ_INK_UNDEFINED, .sign = LZ_ORBIT_POLE});
  if (ends >> LZ_ORBIT_BRANCH & 1)
    keys = lz_keys_with(keys, (LzKey){_("Solutions may go on in more than one way"), LZ_KEY_END,
                                      LZ_INK_AMBER, .sign = LZ_ORBIT_BRANCH});
  if (cut_short)
    keys = lz_keys_with(keys, (LzKey){lz_text("%s: %s", lz_scene_end_name(scene, cut_short->end),
                                              lz_obstacle_describe(cut_short->obstacle)),
                                      LZ_KEY_END, LZ_INK_AMBER, .sign = LZ_ORBIT_GAVE_UP});
  return keys;
}

static const LzKeys *with_scenery(const LzKeys *keys, const LzScene *scene,
                                  const LzScenery *scenery) {
  if (scenery->separatrices->n > 0)
    keys = lz_keys_with(keys, (LzKey){_("Separatrix"), LZ_KEY_LINE, LZ_INK_SKY});
  if (scenery->outcomes)
    keys = lz_keys_with(keys, (LzKey){_("Simulated outcome, stronger if later:")});
  for (LzOrbitEnd end = 0; scenery->outcomes && end <= LZ_ORBIT_GAVE_UP; end++)
    if (scenery->outcomes->ends >> end & 1)
      keys = lz_keys_with(keys, (LzKey){lz_scene_end_name(scene, end), LZ_KEY_PATCH,
                                        lz_outcome_ink(scene, end), .sign = end});
  return keys;
}

static const LzKeys *with_map(const LzKeys *keys, const LzMapPicture *cells,
                              const LzCanvas *canvas) {
  static const LzCellVerdict order[] = {LZ_CELL_PROVED, LZ_CELL_REFUTED, LZ_CELL_UNDECIDED};
  const LzTexts *captions = lz_map_captions(cells, canvas);
  keys = lz_keys_with(keys, (LzKey){_("Starts in sight:"), .begins_row = true});
  for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
    keys = lz_keys_with(keys, (LzKey){captions->at[order[i]], LZ_KEY_TILE, .verdict = order[i]});
  const LzShading shading = lz_tiles_shading(cells, canvas);
  if (shading.n > 0)
    keys = lz_keys_with(keys, (LzKey){lz_text(_("Time bound: 0, %1$s, … %2$s or more"),
                                              lz_number_text(shading.step, 3),
                                              lz_number_text(shading.step * (shading.n - 1), 3)),
                                      LZ_KEY_TILE, .verdict = shading.verdict, .bands = shading.n});
  return keys;
}

static const LzKeys *with_probe(const LzKeys *keys, const LzProbe *probe) {
  if (probe->leaks->n > 0)
    keys = lz_keys_with(keys, (LzKey){_("The flow leaks out"), LZ_KEY_ARROW, LZ_INK_FAILURE});
  if (probe->failing)
    keys = lz_keys_with(keys, (LzKey){_("The variant fails"), LZ_KEY_PATCH, LZ_INK_FAILURE});
  if (probe->misses_start)
    keys =
        lz_keys_with(keys, (LzKey){_("A start is outside the set"), LZ_KEY_WORDS, LZ_INK_FAILURE});
  return keys;
}

static const LzKeys *with_reasons(const LzKeys *keys, const LzScene *scene,
                                  const LzCanvas *canvas) {
  enum { CELL = 8 };
  if (scene->levels)
    keys = lz_keys_with(keys, (LzKey){lz_text(_("Level curves of %s"), scene->levels_name),
                                      LZ_KEY_LINE, LZ_INK_AMBER});
  if (scene->trap < LZ_N_ROLES &&
      lz_inflows(scene, canvas, scene->trap,
                 lz_outline_new(scene->layers[scene->trap].shape, lz_canvas_grid(canvas, CELL)))
              ->n > 0)
    keys = lz_keys_with(keys, (LzKey){_("The flow points inwards"), LZ_KEY_ARROW,
                                      lz_layer_ink(scene, scene->trap)});
  return keys;
}

static const char *name_of(const LzScene *scene, const LzCanvas *canvas, LzRole role) {
  const LzShape *shape = scene->layers[role].shape;
  if (!shape)
    return lz_text(_("%s (cannot be drawn)"), scene->layers[role].name);
  const bool is_missing =
      role != LZ_ROLE_DOMAIN && (canvas->view->z ? scene->layers[role].wires->n == 0
                                                 : !lz_canvas_has_in_sight(canvas, shape));
  return is_missing ? lz_text(_("%s (none in sight)"), scene->layers[role].name)
                    : scene->layers[role].name;
}

const LzKeys *lz_picture_keys(const LzPicture *picture, const LzCanvas *canvas, bool has_sketch) {
  static const LzRole order[] = {LZ_ROLE_START, LZ_ROLE_STAGING, LZ_ROLE_GOAL,
                                 LZ_ROLE_AIM,   LZ_ROLE_DOMAIN,  LZ_ROLE_FAULT};
  const LzScene *scene = picture->scene;
  const LzKeys *keys = lz_keys_empty();
  for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
    if (scene->layers[order[i]].formula)
      keys = lz_keys_with(keys, (LzKey){name_of(scene, canvas, order[i]), LZ_KEY_SET,
                                        lz_layer_ink(scene, order[i])});
  keys = with_reasons(keys, scene, canvas);
  if (!canvas->view->z && lz_canvas_has_in_sight(canvas, scene->undefined))
    keys = lz_keys_with(keys, (LzKey){_("Field undefined"), LZ_KEY_STIPPLED, LZ_INK_UNDEFINED});
  if (has_sketch)
    keys = lz_keys_with(keys, (LzKey){_("Drawn set"), LZ_KEY_SET, LZ_ROLE_STAGING});
  if (lz_picture_tube(picture) && !canvas->view->z)
    keys = lz_keys_with(keys, (LzKey){_("Validated enclosure"), LZ_KEY_PATCH, LZ_INK_SKY});
  if (picture->tube && picture->tube->obstacle && !canvas->view->z)
    keys = lz_keys_with(keys, (LzKey){lz_text(_("Flow stopped: %s"), picture->tube->obstacle),
                                      LZ_KEY_PATCH, LZ_INK_FAILURE});
  keys = with_orbits(keys, scene, canvas->view);
  for (int i = 0; i < 2; i++)
    if (scene->nullclines[i])
      keys = lz_keys_with(keys, (LzKey){lz_text("%s′ = 0", i ? scene->slice.y : scene->slice.x),
                                        LZ_KEY_LINE, LZ_INK_AMBER, i ? LZ_DOTTED : LZ_DASH_DOTTED});
  keys = picture->scenery ? with_scenery(keys, scene, picture->scenery) : keys;
  keys = picture->probe ? with_probe(keys, picture->probe) : keys;
  if (scene->sliders->n > 0)
    keys = lz_keys_with(keys,
                        (LzKey){lz_text(scene->is_projection ? _("Slice at %s") : _("Drawn at %s"),
                                        lz_print_point(scene->sliders))});
  if (scene->broken)
    keys = lz_keys_with(keys, (LzKey){lz_text(_("Outside the assumption %s"),
                                              lz_print_formula(scene->broken, LZ_UNICODE)),
                                      LZ_KEY_WORDS, LZ_INK_FAILURE});
  if (scene->is_projection)
    keys = lz_keys_with(keys, (LzKey){_("Orbits are projections")});
  return lz_picture_cells(picture) ? with_map(keys, picture->map->cells, canvas) : keys;
}

static double sample_width(const LzKey *key) {
  return key->bands > 0 ? key->bands * BAND : SAMPLE;
}

static void draw_sample(const LzCanvas *canvas, cairo_t *cr, const LzKey *key, LzPoint at) {
  const LzPoint end = {at.x + SAMPLE, at.y};
  lz_canvas_set_ink(canvas, cr, key->ink, 1);
  lz_set_stroke(cr, 1.8, key->dash);
  if (key->kind == LZ_KEY_LINE || key->kind == LZ_KEY_ARROW) {
    lz_draw_arrow(cr, at, end, key->kind == LZ_KEY_ARROW ? 8 : 0);
    return;
  }
  if (key->kind == LZ_KEY_TILE) {
    lz_tiles_draw_sample(canvas, cr, key->verdict, key->bands,
                         (cairo_rectangle_t){at.x, at.y - 6, sample_width(key), 12});
    return;
  }
  if (key->kind == LZ_KEY_END) {
    lz_draw_end(canvas, cr, key->sign, (LzPoint){at.x + SAMPLE / 2.0, at.y}, 4);
    return;
  }
  if (key->kind == LZ_KEY_SET)
    lz_set_fill(canvas, cr, key->ink);
  else if (key->kind == LZ_KEY_STIPPLED)
    lz_set_stippling(canvas, cr);
  else
    lz_canvas_set_ink(canvas, cr, key->ink, lz_orbit_end_is_event(key->sign) ? 0.36 : 0.14);
  cairo_rectangle(cr, at.x, at.y - 5, SAMPLE, 10);
  cairo_fill_preserve(cr);
  lz_canvas_set_ink(canvas, cr, key->ink, 1);
  cairo_set_line_width(cr, key->kind == LZ_KEY_PATCH ? 0 : 1.2);
  cairo_stroke(cr);
  if (key->kind == LZ_KEY_PATCH)
    lz_outcome_draw_sign(canvas, cr, key->sign, (LzPoint){at.x + SAMPLE / 2.0, at.y});
}

double lz_draw_legend(const LzCanvas *canvas, cairo_t *cr, const LzKeys *keys) {
  LzPoint *places = LZ_ARRAY(LzPoint, keys->n), at = {2 * PADDING, PADDING + LINE / 2.0};
  for (size_t i = 0; i < keys->n; i++) {
    const double width = lz_canvas_text(cr, keys->at[i]->text, NULL, at).x +
                         (keys->at[i]->kind == LZ_KEY_WORDS ? 0 : sample_width(keys->at[i]) + GAP);
    places[i] = i > 0 && (keys->at[i]->begins_row || at.x + width > canvas->width - PADDING)
                    ? (LzPoint){2 * PADDING, at.y + LINE}
                    : at;
    at = (LzPoint){places[i].x + width + SPACE, places[i].y};
  }
  const double height = keys->n > 0 ? at.y + LINE / 2.0 + PADDING : 0;
  lz_canvas_set_ink(canvas, cr, LZ_INK_PAPER, 0.93);
  cairo_rectangle(cr, 0, 0, canvas->width, height);
  cairo_fill(cr);
  for (size_t i = 0; i < keys->n; i++) {
    const LzKey *key = keys->at[i];
    if (key->kind != LZ_KEY_WORDS) {
      draw_sample(canvas, cr, key, places[i]);
      places[i].x += sample_width(key) + GAP;
    }
    lz_canvas_set_ink(
        canvas, cr,
        key->kind == LZ_KEY_WORDS && key->ink == LZ_INK_FAILURE ? key->ink : LZ_INK_ORBIT, 1);
    lz_canvas_text(cr, key->text, &places[i], (LzPoint){0, 0.5});
  }
  lz_set_stroke(cr, 1, LZ_SOLID);
  return height;
}
