/* Two questions that follow on a claim, “From where?” and “By when?”, and the second's answer. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

#define LZ_TYPE_INQUIRIES (lz_inquiries_get_type())
G_DECLARE_FINAL_TYPE(LzInquiries, lz_inquiries, LZ, INQUIRIES, GtkBox)

void lz_inquiries_set_session(LzInquiries *self, LzSession *session);
