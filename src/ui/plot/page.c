#include "ui/plot/page.h"

#include "engine/syntax/print.h"
#include "ui/plot/export.h"

static const char style[] =
    "body{font:16px/1.5 sans-serif;max-width:64em;margin:2em auto;padding:0 1em;color:#222}\n"
    "section{display:flex;flex-wrap:wrap;gap:0 1.5em;border-top:1px solid #ccc;padding:.6em 0}\n"
    "section>div{flex:1 1 20em;min-width:0}h2{font-size:1em;margin:0}p{margin:.4em 0}\n"
    "strong{display:block}img{max-width:100%;align-self:start;border:1px solid "
    "#ccc}p,h1{overflow-wrap:anywhere}\n";

static void put(GString *out, const char *tag, const char *text) {
  g_autofree char *escaped = g_markup_escape_text(text, -1);
  g_string_append_printf(out, "<%s>%s</%s>\n", tag, escaped, tag);
}

static void put_picture(GString *out, const LzReport *report, const LzProof *node,
                        const LzView **view, GCancellable *cancellable) {
  enum { WIDTH = 480, HEIGHT = 380 };
  const LzScene *scene =
      lz_scene_new(lz_subject_new(report->entry, report->proof, node), *view, cancellable, NULL);
  if (!scene)
    return;
  const LzCanvas canvas = {scene->view, WIDTH, HEIGHT, false};
  /* The proved map is of the claim, so only the first picture has it. */
  const LzPicture picture = {scene, .tube = lz_proof_tube(node),
                             .map = *view == report->view
                                        ? lz_export_map(report->entry, scene, &canvas, cancellable)
                                        : NULL};
  g_autoptr(GBytes) image = lz_plot_render(&picture, &canvas, LZ_PNG, cancellable, NULL);
  if (!image)
    return;
  /* The later pictures look at the same place as the first. */
  *view = scene->view;
  g_autofree char *data = g_base64_encode(g_bytes_get_data(image, NULL), g_bytes_get_size(image));
  g_autofree char *name = g_markup_escape_text(_("The portrait of this goal"), -1);
  g_string_append_printf(out, "<img alt=\"%s\" src=\"data:image/png;base64,%s\">\n", name, data);
}

static const char *body(const LzReport *report, GCancellable *cancellable) {
  GString *out = g_string_new(NULL);
  put(out, "h1", report->entry->name);
  put(out, "p", report->entry->description);
  put(out, "p", report->statement);
  put(out, "strong", report->verdict);
  LZ_EACH (remark, report->remarks)
    put(out, "p", remark);
  const LzView *view = report->view;
  if (!report->proof)
    put_picture(out, report, NULL, &view, cancellable);
  LZ_EACH (step, report->steps) {
    g_string_append(out, "<section><div>\n");
    put(out, "h2", step->heading);
    put(out, "p", step->words);
    put(out, "p", lz_print_sequent(step->node->goal, LZ_UNICODE));
    put(out, "p", step->reason);
    LZ_EACH (argument, step->arguments)
      put(out, "p", lz_text("%s: %s", argument->name, argument->text));
    g_string_append(out, "</div>\n");
    put_picture(out, report, step->node, &view, cancellable);
    g_string_append(out, "</section>\n");
  }
  LZ_EACH (meaning, report->meanings)
    put(out, "p", meaning);
  return lz_text_finish(out);
}

static const char *head(const char *title) {
  GString *out = g_string_new("<!DOCTYPE html>\n<html><head><meta charset=\"utf-8\">\n"
                              "<meta name=\"viewport\" content=\"width=device-width\">\n");
  put(out, "title", title);
  g_string_append_printf(out, "<style>\n%s</style></head><body>\n", style);
  return lz_text_finish(out);
}

const LzReportFormat lz_html_format = {head, body, "</body></html>\n"};
