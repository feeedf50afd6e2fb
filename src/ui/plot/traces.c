#include "ui/plot/traces.h"

#include "numeric/simulate/lasting.h"
#include "ui/plot/batch.h"
#include "ui/plot/starts.h"

enum { ORBITS = 12, SAMPLES = 8, ALL_ROWS = 48000, FEW_ROWS = 4000, MANY_ROWS = 14000 };

typedef struct {
  const double *start;
  LzTrace *trace;
  const LzLasting *lasting; /* owned */
} Errand;

typedef struct {
  const LzScene *scene;
  LzLastingOptions options;
  bool is_driven;
  Errand *errands;
} Tracing;

static Tracing tracing_new(const LzScene *scene, size_t n_orbits, GCancellable *cancellable) {
  const LzSystem *system = scene->system;
  const LzView *view = scene->view;
  bool *is_watched = LZ_ARRAY(bool, system->vars->n), is_driven = false;
  LZ_EACH (rate, system->modality->ode->field)
    if (lz_vars_has(system->vars, rate->name) && !lz_poly_is_zero(rate->value)) {
      const bool is_clock = lz_poly_is_number(rate->value) && rate->name != view->x &&
                            rate->name != view->y && rate->name != view->z;
      is_watched[lz_vars_index(system->vars, rate->name)] = !is_clock;
      is_driven |= is_clock;
    }
  double far = 0;
  for (int axis = view->x ? 0 : 1; axis < lz_view_n_axes(view); axis++)
    far = fmax(far, fmax(fabs(lz_view_span(view, axis).low), fabs(lz_view_span(view, axis).high)));
  const size_t rows = CLAMP(ALL_ROWS / MAX(n_orbits, 1U), (size_t)FEW_ROWS, (size_t)MANY_ROWS);
  return (Tracing){scene,
                   {is_watched, view->duration, view->x ? 0 : 3 * lz_view_span(view, 0).high,
                    (lz_view_shows(view, LZ_LAYER_DISC) ? 40 : 10) * far,
                    n_orbits > ORBITS + 1 ? 1e-6
                    : scene->is_bare      ? 1e-7
                                          : 1e-8,
                    view->duration > 0 ? 20 * rows : rows, .cancellable = cancellable},
                   is_driven};
}

static const LzLasting *follow(const Tracing *t, const LzFlow *flow, const double *start) {
  const LzSystem *system = t->scene->system;
  LzLastingOptions options = t->options;
  options.is_awaited =
      t->is_driven || (flow == system->flow && (system->post->kind != LZ_FALSE ||
                                                system->modality->domain->kind != LZ_TRUE));
  for (size_t v = 0; v < system->vars->n; v++)
    options.far = options.is_watched[v] ? fmax(options.far, 10 * fabs(start[v])) : options.far;
  return lz_lasting_new(flow, start, &options);
}

/* It goes on for some time after the arrival, however late that is. */
static const LzOrbit *onward_of(const Tracing *t, const LzOrbit *orbit) {
  Tracing longer = *t;
  longer.options.least = fmax(t->options.least, 1.5 * lz_orbit_duration(orbit));
  return orbit->end == LZ_ORBIT_REACHED || orbit->end == LZ_ORBIT_LEFT_DOMAIN
             ? follow(&longer, t->scene->system->onward, lz_orbit_point(orbit, 0))->orbit
             : orbit;
}

/* When the orbit was slowest, if it all but came to rest then and yet went on; or else 0. */
static double time_of_slip(const Tracing *t, const LzOrbit *orbit) {
  double fastest = 0, slowest = INFINITY, when = 0;
  for (size_t i = 0; i < orbit->n; i++) {
    const double *row = lz_orbit_point(orbit, i);
    double speed = 0;
    for (size_t v = 0; v + 1 < orbit->width; v++)
      speed += t->options.is_watched[v] ? fabs(lz_flow_rate(t->scene->system->flow, v, row)) : 0;
    fastest = fmax(fastest, speed);
    when = speed < 1e-2 * fastest && speed < slowest ? row[orbit->width - 1] : when;
    slowest = fmin(slowest, speed);
  }
  return when;
}

/* A refuting solution may run into a saddle, which rounding makes its simulation pass. The orbit
 * then ends there, rather than in a goal that the solution is proved to miss. */
static const LzLasting *follow_errand(const Tracing *t, const Errand *e) {
  const LzSystem *system = t->scene->system;
  const LzLasting *lasting = follow(t, system->flow, e->start);
  if (e->trace->kind != LZ_TRACE_COUNTEREXAMPLE || !t->scene->is_refutation ||
      system->modality->kind != LZ_DIAMOND || lasting->orbit->end != LZ_ORBIT_REACHED)
    return lasting;
  Tracing shorter = *t;
  shorter.options.duration = time_of_slip(t, lasting->orbit);
  return shorter.options.duration > 0 ? follow(&shorter, system->flow, e->start) : lasting;
}

static void run_errand(unsigned i, void *data) {
  const Tracing *t = data;
  const LzScene *scene = t->scene;
  Errand *e = &t->errands[i];
  LzTrace *trace = e->trace;
  e->lasting = lz_ref(follow_errand(t, e));
  trace->orbit = LZ_HOLD(trace, e->lasting->orbit);
  trace->n_new = scene->view->x ? e->lasting->n_new : trace->orbit->n;
  trace->runs_away = e->lasting->runs_away;
  trace->wanders = e->lasting->wanders;
  if (trace->kind != LZ_TRACE_START || lz_view_shows(scene->view, LZ_LAYER_DISC))
    trace->onward = LZ_HOLD(trace, onward_of(t, trace->orbit));
  if ((trace->kind == LZ_TRACE_COUNTEREXAMPLE && !scene->is_refutation) ||
      lz_view_shows(scene->view, LZ_LAYER_BACKWARD))
    trace->past = LZ_HOLD(trace, follow(t, scene->system->backward, e->start)->orbit);
}

/* The focus is the last that the user or a failure asked for; else a start that goes wrong; else
 * the one with the longest way to go. */
static double interest(const LzScene *scene, const LzTrace *trace) {
  const double time = lz_orbit_duration(trace->orbit);
  return trace->kind != LZ_TRACE_START ? 3
         : lz_scene_is_failure(scene, trace->orbit->end)
             ? 2
             : round(100 * time / (1 + time)) / 100 +
                   (trace->orbit->n > 1 && !trace->runs_away) * 0.5;
}

static void add_errand(GArray *errands, LzTraceKind kind, const double *start) {
  const Errand errand = {start, LZ_NEW(LzTrace)};
  errand.trace->kind = kind;
  g_array_append_val(errands, errand);
}

/* In a family of closed orbits none attracts, so a few failures end the search. */
static const LzOrbits *cycles_of(const Tracing *t, size_t n) {
  enum { MOST_FAILURES = 3 };
  const LzOrbits *cycles = lz_orbits_empty();
  for (size_t i = n, failures = 0; i-- > 0 && failures < MOST_FAILURES;) {
    const LzLasting *lasting = t->errands[i].lasting;
    bool is_new = lasting->period > 0;
    LZ_EACH (cycle, cycles)
      is_new =
          is_new && lz_cycle_distance(cycle, t->options.is_watched,
                                      lz_orbit_point(lasting->orbit, lasting->orbit->n - 1)) > 0.02;
    const LzOrbit *cycle =
        is_new ? lz_cycle_find(t->scene->system->onward, lasting, &t->options) : NULL;
    cycles = cycle ? lz_orbits_add(cycles, cycle) : cycles;
    failures += is_new && !cycle;
  }
  return cycles;
}

/* One sample that fills an attractor is enough, and more would hide it. */
static const LzTraces *worth_showing(const Tracing *t, size_t n, bool has_samples) {
  const LzTraces *traces = lz_traces_empty();
  bool is_filled = false;
  for (size_t i = n; i-- > 0;) {
    const LzTrace *trace = t->errands[i].trace;
    const bool is_sample = trace->kind == LZ_TRACE_START && has_samples;
    if (trace->kind == LZ_TRACE_START &&
        (trace->orbit->obstacle == LZ_OBSTACLE_UNDEFINED || (is_sample && is_filled)))
      continue;
    is_filled |= is_sample && trace->wanders;
    traces = lz_traces_join(lz_traces_of(trace), traces);
  }
  return traces;
}

static void choose_focus(LzScene *scene, const Tracing *t) {
  LzTrace *focus = NULL;
  scene->horizon = 40;
  LZ_EACH (trace, scene->traces) {
    focus = !focus || interest(scene, trace) >= interest(scene, focus) ? (LzTrace *)trace : focus;
    if (lz_orbit_end_is_event(trace->orbit->end))
      scene->horizon = fmax(scene->horizon, 2 * lz_orbit_duration(trace->orbit));
  }
  if (focus && !focus->onward)
    focus->onward = LZ_HOLD(focus, onward_of(t, focus->orbit));
  scene->focus = focus;
  scene->horizon = scene->view->duration > 0 ? scene->view->duration : scene->horizon;
}

void lz_scene_add_traces(LzScene *scene, const double *mark, bool keeps_samples,
                         GCancellable *cancellable) {
  const bool has_samples = scene->is_bare && !scene->layers[LZ_ROLE_START].formula;
  const LzRows *starts = scene->is_arithmetic || (scene->is_refutation && mark) ||
                                 (has_samples && !keeps_samples && scene->view->starts->n > 0)
                             ? lz_rows_empty()
                             : lz_choose_starts(scene, has_samples ? SAMPLES : ORBITS);
  g_autoptr(GArray) errands = g_array_new(FALSE, FALSE, sizeof(Errand));
  for (size_t i = starts->n; i > 0; i--)
    add_errand(errands, LZ_TRACE_START, starts->at[i - 1]);
  if (mark)
    add_errand(errands, LZ_TRACE_COUNTEREXAMPLE, mark);
  if (scene->slowest)
    add_errand(errands, LZ_TRACE_SLOWEST, scene->slowest);
  LZ_EACH (start, scene->view->starts)
    add_errand(errands, LZ_TRACE_OWN, lz_scene_row_of(scene, start));
  Tracing t =
      tracing_new(scene, has_samples ? MAX(1U, scene->view->starts->n) : errands->len, cancellable);
  t.errands = (Errand *)(void *)errands->data;
  /* One processor is left to the window. */
  lz_batch_run(errands->len, MAX(1U, g_get_num_processors() - 1), run_errand, &t);
  scene->traces = LZ_HOLD(scene, worth_showing(&t, errands->len, has_samples));
  scene->cycles = LZ_HOLD(scene, cycles_of(&t, errands->len));
  choose_focus(scene, &t);
  for (guint i = 0; i < errands->len; i++)
    lz_unref(t.errands[i].lasting);
}
