<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="lozenge">
  <schema id="app.lozenge.Lozenge" path="/app/lozenge/Lozenge/">
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Whether the window is light or dark</summary>
    </key>
    <key name="search-while-typing" type="b">
      <default>true</default>
      <summary>Whether a short search follows each edit of a claim</summary>
    </key>
    <key name="show-rules" type="b">
      <default>false</default>
      <summary>Whether proofs are shown as rules and sequents, and not in words</summary>
    </key>
    <key name="finished-lessons" type="as">
      <default>[]</default>
      <summary>The lessons that were played to their end</summary>
    </key>
    <key name="lesson-steps" type="a{su}">
      <default>{}</default>
      <summary>The step that was last shown of each lesson that is under way, from 0</summary>
    </key>
  </schema>
</schemalist>
