/* A page of the manual, read from as much of Markdown as docs/ uses. All results are pooled. */
#pragma once

#include "base/list.h"

typedef enum {
  LZ_BLOCK_HEADING,
  LZ_BLOCK_PARAGRAPH,
  LZ_BLOCK_ITEM,
  LZ_BLOCK_CODE,
  LZ_BLOCK_TABLE
} LzPageBlockKind;

/* A cell is label markup. A heading, a paragraph and code have one; an item has its bullet and its
 * text; and a table has its rows one after another. */
typedef struct {
  LzPageBlockKind kind;
  const LzTexts *cells;
  size_t columns;
  const char *anchor; /* of a heading: what follows # in a link to it */
  bool is_title;
} LzPageBlock;
LZ_DECLARE_LIST(LzPage, lz_page, LzPageBlock)

/* Pictures are left out. */
const LzPage *lz_page_read(const char *markdown);
/* The built-in page with this file name, or NULL. */
const LzPage *lz_page_open(const char *file);
/* The number of the heading with this anchor, whatever its case; or -1. */
int lz_page_find(const LzPage *page, const char *anchor);
