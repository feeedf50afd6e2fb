<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/lozenge/Lozenge">
    <file>claim_dialog.ui</file>
    <file>goal_card.ui</file>
    <file>problem_pane.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
    <file>examples/article.loz</file>
    <file>examples/first-proof.loz</file>
  </gresource>
</gresources>
