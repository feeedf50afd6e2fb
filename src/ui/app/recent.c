#include "ui/app/recent.h"

#include <stdbool.h>

#define GROUP "Lozenge"
#define MIME_TYPE "application/x-lozenge"

void lz_recent_add(const char *path) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  g_autofree char *uri = g_file_get_uri(file);
  gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri,
                              &(const GtkRecentData){.mime_type = MIME_TYPE,
                                                     .app_name = "Lozenge",
                                                     .app_exec = "lozenge %f",
                                                     .groups = (char *[]){GROUP, NULL}});
}

/* The file chooser lists whatever it was asked for under the program's name, and replaces the type
 * with its own guess. Only the group stays as it was given; the first release gave none. */
static bool is_document(GtkRecentInfo *info) {
  return gtk_recent_info_has_group(info, GROUP) ||
         g_strcmp0(gtk_recent_info_get_mime_type(info), MIME_TYPE) == 0;
}

static int newest_first(const void *a, const void *b) {
  return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                             gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

GPtrArray *lz_recent_list(void) {
  GPtrArray *files = g_ptr_array_new_with_free_func((GDestroyNotify)gtk_recent_info_unref);
  GList *items =
      g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), newest_first);
  for (const GList *item = items; item; item = item->next)
    if (is_document(item->data) && gtk_recent_info_exists(item->data))
      g_ptr_array_add(files, gtk_recent_info_ref(item->data));
  g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
  return files;
}
