<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/lozenge/Lozenge">
    <file alias="draw_bar.ui">portrait/draw_bar.ui</file>
    <file alias="entry_bar.ui">problem/entry_bar.ui</file>
    <file alias="formula_field.ui">problem/formula_field.ui</file>
    <file alias="goal_card.ui">proof/goal_card.ui</file>
    <file>lesson_pane.ui</file>
    <file alias="manual.ui">manual/manual.ui</file>
    <file alias="problem_pane.ui">problem/problem_pane.ui</file>
    <file alias="rule_card.ui">proof/rule_card.ui</file>
    <file alias="time_pane.ui">portrait/time_pane.ui</file>
    <file>verdict_bar.ui</file>
    <file alias="welcome.ui">welcome/welcome.ui</file>
    <file>window.ui</file>
    <file>style.css</file>
    <file>examples/article.loz</file>
    <file>examples/classics.loz</file>
    <file>examples/first-proof.loz</file>
    <file>examples/functions.loz</file>
    <file>examples/questions.loz</file>
    <file>lessons/01-reading-a-portrait.lesson</file>
    <file>lessons/02-what-a-proof-adds.lesson</file>
    <file>lessons/03-first-proof.lesson</file>
    <file>lessons/04-fading-progress.lesson</file>
    <file>lessons/05-blow-up.lesson</file>
    <file>lessons/06-unrelated-variable.lesson</file>
    <file>lessons/07-pole.lesson</file>
    <file>lessons/08-draining-tank.lesson</file>
    <file>lessons/09-existence.lesson</file>
    <file>lessons/10-waypoints-and-staging.lesson</file>
    <file>lessons/11-why-compact.lesson</file>
    <file>lessons/12-weak-energy.lesson</file>
    <file>lessons/13-reaching-and-staying.lesson</file>
    <file>lessons/14-attraction-without-stability.lesson</file>
    <file>lessons/15-proved-map.lesson</file>
    <file>lessons/16-sneaking-out.lesson</file>
    <file>lessons/17-half-open-annulus.lesson</file>
    <file>lessons/18-start-and-edge.lesson</file>
    <file>lessons/19-rim-and-slit.lesson</file>
  </gresource>
  <gresource prefix="/app/lozenge/Lozenge/icons/scalable/actions">
    <file alias="app.lozenge.Lozenge.svg">icons/app.lozenge.Lozenge.svg</file>
    <file alias="lz-annulus-symbolic.svg">icons/lz-annulus-symbolic.svg</file>
    <file alias="lz-box-symbolic.svg">icons/lz-box-symbolic.svg</file>
    <file alias="lz-complement-symbolic.svg">icons/lz-complement-symbolic.svg</file>
    <file alias="lz-disc-symbolic.svg">icons/lz-disc-symbolic.svg</file>
    <file alias="lz-ellipse-symbolic.svg">icons/lz-ellipse-symbolic.svg</file>
    <file alias="lz-half-plane-symbolic.svg">icons/lz-half-plane-symbolic.svg</file>
    <file alias="lz-intersect-symbolic.svg">icons/lz-intersect-symbolic.svg</file>
    <file alias="lz-left-panel-symbolic.svg">icons/lz-left-panel-symbolic.svg</file>
    <file alias="lz-level-symbolic.svg">icons/lz-level-symbolic.svg</file>
    <file alias="lz-orbit-symbolic.svg">icons/lz-orbit-symbolic.svg</file>
    <file alias="lz-pointer-symbolic.svg">icons/lz-pointer-symbolic.svg</file>
    <file alias="lz-polygon-symbolic.svg">icons/lz-polygon-symbolic.svg</file>
    <file alias="lz-replace-symbolic.svg">icons/lz-replace-symbolic.svg</file>
    <file alias="lz-right-panel-symbolic.svg">icons/lz-right-panel-symbolic.svg</file>
    <file alias="lz-subtract-symbolic.svg">icons/lz-subtract-symbolic.svg</file>
    <file alias="lz-unite-symbolic.svg">icons/lz-unite-symbolic.svg</file>
  </gresource>
</gresources>
