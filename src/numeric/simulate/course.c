#include "numeric/simulate/course.h"

enum { MOST_TERMS_WITH_FUNCTIONS = 400 };

/* lz_poly_lie(), with a/|a| as the slope of |a|. */
static const LzPoly *rate_of(const LzPoly *p, const LzBindings *rates) {
  if (!lz_poly_has_function(p))
    return lz_poly_lie(p, rates);
  LZ_POOL;
  const LzPoly *sum = lz_poly_int(0);
  LZ_EACH (symbol, lz_poly_length(p) <= MOST_TERMS_WITH_FUNCTIONS ? p->symbols : NULL) {
    const LzApplication *a = lz_application(symbol);
    const LzPoly *rate = a ? rate_of(a->argument, rates) : lz_bindings_get(rates, symbol);
    if (a)
      rate = lz_poly_mul(rate, a->function == LZ_ABS
                                   ? lz_poly_mul(a->argument, lz_poly_inverse(lz_poly_var(symbol)))
                                   : lz_function_slope(a->function, a->degree, a->argument));
    sum = rate ? lz_poly_add(sum, lz_poly_mul(lz_poly_partial(p, symbol), rate)) : sum;
  }
  return LZ_KEEP(sum);
}

const LzFloatPolys *lz_course_new(const LzField *field, const LzPoly *p, size_t n) {
  LZ_POOL;
  const LzFloatPolys *course = lz_float_polys_of(lz_float_poly_continued(p, field->vars));
  while (course->n < n) {
    p = rate_of(p, field->rates);
    p = p->flaw ? lz_poly_int(0) : p;
    course = lz_float_polys_add(course, lz_float_poly_continued(p, field->vars));
  }
  return LZ_KEEP(course);
}
