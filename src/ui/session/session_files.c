/* What a session exports. */
#include "engine/document/files.h"
#include "engine/proof/derivation.h"
#include "ui/plot/export.h"
#include "ui/plot/page.h"
#include "ui/session/session_jobs.h"

bool lz_session_can_export(LzSession *self, LzExport what) {
  if (what == LZ_EXPORT_ORBITS && !(self->scene && self->scene->traces->n > 0))
    return false;
  if (self->lanes[LZ_LANE_EXPORT] || what == LZ_EXPORT_PORTRAIT || what == LZ_EXPORT_ORBITS)
    return !self->lanes[LZ_LANE_EXPORT] && self->scene && !lz_session_entry(self)->problem;
  if (lz_session_entry(self)->system)
    return what != LZ_EXPORT_DERIVATION;
  return self->verdict && (what != LZ_EXPORT_DERIVATION || self->verdict->theorem);
}

typedef struct {
  LzJob job;
  LzExport what;
  const char *origin, *path, *fault;
  const LzVerdict *verdict;
  const LzView *view;
  LzPicture picture;
  LzMapper *mapper; /* if the proved map is shown */
} Export;

/* The picture's frame may show more than the window's. */
static bool write_portrait(const Export *e, GCancellable *cancellable, GError **error) {
  const LzCanvas canvas = lz_export_canvas(e->view);
  LzPicture picture = e->picture;
  picture.map = e->mapper
                    ? lz_mapper_complete(e->mapper, &canvas, cancellable)
                    : lz_export_map(e->job.context.entry, picture.scene, &canvas, cancellable);
  return lz_plot_export(&picture, e->view, e->path, cancellable, error);
}

static bool write_file(const Export *e, GError **error) {
  const LzJob *job = &e->job;
  GCancellable *cancellable = job->context.deadline.cancellable;
  if (!lz_file_spare_input(e->origin, e->path, error))
    return false;
  if (e->what == LZ_EXPORT_PORTRAIT)
    return write_portrait(e, cancellable, error);
  if (e->what == LZ_EXPORT_ORBITS)
    return lz_file_write(e->path, lz_orbits_table(e->picture.scene), error);
  const LzReportFormat *format = e->what == LZ_EXPORT_LATEX ? &lz_latex_format : &lz_html_format;
  const char *text =
      e->what != LZ_EXPORT_DERIVATION
          ? lz_report_print(lz_report_new(job->context.entry, job->root, e->verdict, e->view),
                            format, cancellable)
          : lz_derivation_write(job->context.entry, e->verdict->theorem,
                                lz_proof_user_steps(job->root));
  return !g_cancellable_set_error_if_cancelled(cancellable, error) &&
         lz_file_write(e->path, text, error);
}

static void export(LzJob *job) {
  Export *e = (Export *)job;
  g_autoptr(GError) error = NULL;
  g_autofree char *name = g_filename_display_basename(e->path);
  if (!write_file(e, &error))
    e->fault = LZ_HOLD(e, lz_text("%s: %s", name, error->message));
}

static void exported(LzSession *self, const LzJob *job) {
  const Export *e = (const Export *)job;
  if (e->fault)
    lz_session_notify(self, _("Could Not Export"), e->fault);
  else
    lz_session_announce(self, e->path);
}

void lz_session_export(LzSession *self, LzExport what, const char *path) {
  LZ_POOL;
  if (!lz_session_can_export(self, what)) {
    lz_session_notify(self, _("Could Not Export"), _("There is nothing to export yet."));
    return;
  }
  Export *e = LZ_JOB_NEW(self, Export);
  e->what = what;
  e->origin = self->origin ? LZ_HOLD(e, lz_text("%s", self->origin)) : NULL;
  e->path = LZ_HOLD(e, lz_text("%s", path));
  e->verdict = LZ_HOLD(e, self->verdict);
  e->view = LZ_HOLD(e, self->scene ? lz_session_view(self)
                                   : lz_document_view(self->document, self->number));
  e->mapper = self->map.is_shown ? LZ_HOLD(e, self->map.mapper) : NULL;
  if (self->scene) {
    const LzPicture shown = lz_session_picture(self);
    e->picture = (LzPicture){LZ_HOLD(e, shown.scene), .sketch = LZ_HOLD(e, shown.sketch),
                             .probe = LZ_HOLD(e, shown.probe), .tube = LZ_HOLD(e, shown.tube),
                             .kept = LZ_HOLD(e, shown.kept)};
  }
  lz_job_start(self, e, LZ_LANE_EXPORT, export, exported, _("Exporting…"));
  lz_session_changed(self);
}
