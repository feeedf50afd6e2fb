modules = files(
  'account.c',
  'glossary.c',
  'invariance.c',
  'prose.c',
  'reference.c',
  'table.c',
  'topic.c',
  'why.c',
)
