/* Where the programs find their files. An installation may be moved as a whole. */
#pragma once

/* The folder for something of the program's own. In the build folder, the path `built` leads to
 * that thing from the program. Otherwise the folder is `installed`, such as LZ_SCHEMA_DIR: below
 * the prefix that the program is in if it is there, and else below the configured one. The caller
 * frees it. */
char *lz_own_folder(const char *built, const char *installed);
/* Takes on the user's locale and language. `top` leads from the program to the top of the build
 * folder while it is in there. */
void lz_use_locale(const char *top);
