#include "ui/plot/dependencies.h"

#include "engine/rules/groups.h"
#include "engine/syntax/print.h"
#include "ui/plot/legend.h"

enum { RADIUS = 13, PADDING = 6, MAX_DRAWN = 24 };

const char *lz_dependencies_text(const LzOde *ode) {
  GString *text = g_string_new(NULL);
  LZ_EACH (group, lz_dependency_groups(ode))
    g_string_append_printf(text,
                           lz_group_is_affine(group) ? _("%s: affine. ") : _("%s: may blow up. "),
                           lz_print_vars(group->moved));
  return lz_text_finish(text);
}

/* The variables stand in one row, in dependency order. An arrow to the right arches over it, and
 * one to the left, which only occurs within a group, under it. */
static void draw_edge(cairo_t *cr, LzPoint from, LzPoint to, double room, double width) {
  const double gap = to.x - from.x, side = gap >= 0 ? -1 : 1,
               lean = gap == 0  ? -6
                      : gap > 0 ? 4
                                : -4;
  const double lift = gap == 0 ? 20 : fmin(room, 10 + 2 * room * fabs(gap) / width);
  const LzPoint a = {from.x + lean, from.y + side * (RADIUS - 1)},
                b = {to.x - lean, to.y + side * (RADIUS - 1)},
                c = {a.x + (gap == 0 ? -8 : gap / 5), a.y + side * lift},
                d = {b.x - (gap == 0 ? -8 : gap / 5), b.y + side * lift};
  cairo_move_to(cr, a.x, a.y);
  cairo_curve_to(cr, c.x, c.y, d.x, d.y, b.x, b.y);
  cairo_stroke(cr);
  lz_draw_arrowhead(cr, b, lz_unit(lz_minus(b, d)), 7);
}

static void draw_group(const LzCanvas *canvas, cairo_t *cr, const LzOde *group, LzPoint first,
                       LzPoint last) {
  const double border = RADIUS + PADDING;
  const bool is_affine = lz_group_is_affine(group);
  cairo_rectangle(cr, first.x - border, first.y - border, last.x - first.x + 2 * border,
                  2 * border);
  lz_canvas_set_ink(canvas, cr, is_affine ? LZ_INK_FAINT : LZ_INK_FAILURE, is_affine ? 0.08 : 0.25);
  cairo_fill_preserve(cr);
  lz_canvas_set_ink(canvas, cr, is_affine ? LZ_INK_FAINT : LZ_INK_FAILURE, 1);
  lz_set_stroke(cr, is_affine ? 1 : 2, is_affine ? LZ_DOTTED : LZ_SOLID);
  cairo_stroke(cr);
}

void lz_dependencies_draw(const LzOde *ode, const LzCanvas *canvas, cairo_t *cr) {
  LZ_POOL;
  const LzVars *vars = ode->moved;
  const LzKeys *keys =
      lz_keys_with(lz_keys_empty(), (LzKey){_("is read by"), LZ_KEY_ARROW, LZ_INK_ORBIT});
  keys = lz_keys_with(keys, (LzKey){_("Affine group"), LZ_KEY_LINE, LZ_INK_FAINT, LZ_DOTTED});
  keys = lz_keys_with(keys, (LzKey){_("Group that may blow up"), LZ_KEY_PATCH, LZ_INK_FAILURE});
  const double top = lz_draw_legend(canvas, cr, keys), y = top + 0.62 * (canvas->height - top),
               spacing = fmin(90, (canvas->width - 2 * PADDING) / (double)vars->n);
  if (vars->n > MAX_DRAWN) {
    lz_draw_label(canvas, cr, lz_dependencies_text(ode), (LzPoint){8, y}, (LzPoint){0, 1},
                  LZ_INK_ORBIT);
    return;
  }
  LzPoint *places = LZ_ARRAY(LzPoint, vars->n),
          next = {(canvas->width - spacing * ((double)vars->n - 1)) / 2, y};
  LZ_EACH (group, lz_dependency_groups(ode)) {
    const LzPoint first = next;
    LZ_EACH (name, group->moved) {
      places[lz_vars_index(vars, name)] = next;
      next.x += spacing;
    }
    draw_group(canvas, cr, group, first, (LzPoint){next.x - spacing, y});
  }
  lz_canvas_set_ink(canvas, cr, LZ_INK_ORBIT, 1);
  lz_set_stroke(cr, 1.2, LZ_SOLID);
  LZ_EACH (rate, ode->field) {
    const LzPoint place = places[lz_vars_index(vars, rate->name)];
    LZ_EACH (read, lz_vars_shared(rate->value->vars, vars))
      draw_edge(cr, places[lz_vars_index(vars, read)], place, y - top - RADIUS, canvas->width);
    lz_draw_dot(canvas, cr, place, RADIUS, false);
    lz_canvas_text(cr, rate->name, &place, (LzPoint){0.5, 0.5});
  }
}
