modules = files(
  'account.c',
  'glossary.c',
  'invariance.c',
  'prose.c',
  'reference.c',
  'summary.c',
  'table.c',
  'topic.c',
  'why.c',
)
