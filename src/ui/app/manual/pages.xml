<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/lozenge/Lozenge/manual">
    <file compressed="true">architecture.md</file>
    <file compressed="true">article.md</file>
    <file compressed="true">benchmark.md</file>
    <file compressed="true">cli.md</file>
    <file compressed="true">explanations.md</file>
    <file compressed="true">exploring.md</file>
    <file compressed="true">questions.md</file>
    <file compressed="true">formats.md</file>
    <file compressed="true">functions.md</file>
    <file compressed="true">input.md</file>
    <file compressed="true">lessons.md</file>
    <file compressed="true">map.md</file>
    <file compressed="true">rules.md</file>
    <file compressed="true">search.md</file>
    <file compressed="true">trust.md</file>
    <file compressed="true">tutorial.md</file>
    <file compressed="true">window.md</file>
    <file compressed="true">xppaut.md</file>
  </gresource>
</gresources>
