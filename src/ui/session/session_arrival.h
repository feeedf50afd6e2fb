/* The question “By when?”. */
#pragma once

#include "ui/session/session_answer.h"

void lz_session_forget_arrival(LzSession *self);
