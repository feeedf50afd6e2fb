#include "ui/session/session_sets.h"

#include "engine/syntax/print.h"

enum { MAX_SETS = 12 };

static void draw(LzSession *self, const LzView *view) {
  lz_session_draw(self, view, NULL);
  lz_session_changed(self);
}

static bool is_taken(const LzNamedSets *sets, const char *name) {
  LZ_EACH (set, sets)
    if (g_str_equal(set->name, name))
      return true;
  return false;
}

static const LzNamedSets *with_sketch(LzSession *self, const LzView *view) {
  const char *name =
      self->set_name && !is_taken(view->sets, self->set_name) ? self->set_name : NULL;
  for (char letter = 'A'; !name; letter++)
    name = is_taken(view->sets, lz_text("%c", letter)) ? NULL : lz_text("%c", letter);
  return lz_named_sets_add(view->sets, lz_named_set_new(name, view->sketch));
}

bool lz_session_can_keep_sketch(LzSession *self) {
  LZ_POOL;
  return !self->draft && lz_session_sketch(self) && lz_session_view_now(self).sets->n < MAX_SETS;
}

void lz_session_keep_sketch(LzSession *self) {
  LZ_POOL;
  if (!lz_session_can_keep_sketch(self))
    return;
  LzView view = lz_session_view_now(self);
  view.sets = with_sketch(self, &view);
  view.sketch = NULL;
  LZ_SET(self->set_name, NULL);
  draw(self, &view);
}

void lz_session_take_set(LzSession *self, size_t number) {
  LZ_POOL;
  LzView view = lz_session_view_now(self);
  if (number >= view.sets->n || self->draft)
    return;
  const LzNamedSet *set = lz_pooled(view.sets->at[number]);
  view.sets = lz_named_sets_remove(view.sketch ? with_sketch(self, &view) : view.sets, number);
  view.sketch = set->text;
  LZ_SET(self->set_name, set->name);
  draw(self, &view);
}

void lz_session_remove_set(LzSession *self, size_t number) {
  LZ_POOL;
  LzView view = lz_session_view_now(self);
  if (number >= view.sets->n)
    return;
  view.sets = lz_named_sets_remove(view.sets, number);
  draw(self, &view);
}

bool lz_session_rename_set(LzSession *self, size_t number, const char *name) {
  LZ_POOL;
  LzView view = lz_session_view_now(self);
  name = lz_text_between(name, name + strlen(name));
  if (number >= view.sets->n || !*name || is_taken(lz_named_sets_remove(view.sets, number), name))
    return false;
  const LzNamedSets *sets = lz_named_sets_empty();
  for (size_t i = 0; i < view.sets->n; i++)
    sets = lz_named_sets_add(sets, i == number ? lz_named_set_new(name, view.sets->at[i]->text)
                                               : view.sets->at[i]);
  view.sets = sets;
  lz_session_draw(self, &view, &self->set_name);
  lz_session_changed(self);
  return true;
}

bool lz_session_can_cast_sketch(LzSession *self) {
  LZ_POOL;
  return !self->draft && lz_session_sketch(self) && lz_problem_split(lz_session_entry(self));
}

const char *lz_session_cast_problem(LzSession *self, LzPart part) {
  if (!lz_session_can_cast_sketch(self))
    return NULL;
  LzProblemForm form = *lz_problem_split(lz_session_entry(self));
  /* What is assumed of the parameters is no part of the picture, and stays. */
  const LzFormula *set = lz_session_sketch(self),
                  *old = part == LZ_PART_START
                             ? lz_set_read(form.parts[part], lz_session_entry(self), NULL)
                             : NULL;
  LZ_EACH (conjunct, old && self->scene ? lz_formula_operands(old, LZ_AND) : NULL)
    if (!lz_vars_common(conjunct->free,
                        lz_vars_union(set->free, lz_slice_axes(&self->scene->slice))))
      set = lz_and(set, conjunct);
  form.parts[part] = lz_print_formula(set, LZ_ASCII);
  return lz_problem_join(&form);
}

/* One undo brings the drawn set back. */
void lz_session_cast_sketch(LzSession *self, LzPart part) {
  LZ_POOL;
  const char *problem = lz_session_cast_problem(self, part);
  if (!problem)
    return;
  lz_session_pause(self);
  lz_session_set_sketch(self, NULL, problem);
  lz_session_restate(self, problem, problem);
  lz_session_pause(self);
}
