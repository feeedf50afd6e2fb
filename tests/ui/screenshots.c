/* Takes the manual's screenshots, into the present folder. docs/images/update runs it. */
#include "ui/desktop.h"

static void first_proof(void) {
  open_window(NULL);
  click_at(0, 1.2);
  click("rule-COR");
  click("apply");
  click_at(1.2, -1.2);
  click("rule-SPc");
  fill_in("argument-set", "1<=u^2+v^2 & u^2+v^2<=2");
  fill_in("argument-variant", "u^2+v^2");
  click("apply");
  hover("verdict");
  g_assert_cmpstr(text_of("verdict"), ==, "Proved");
  screenshot("window.png");
}

int main(int argc, char **argv) {
  desktop_init(&argc, &argv);
  desktop_add("/screenshots/window", first_proof);
  return desktop_run();
}
