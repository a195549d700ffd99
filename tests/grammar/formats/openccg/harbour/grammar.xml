<?xml version="1.0" encoding="UTF-8"?>
<grammar name="harbour">
  <lexicon file="lexicon.xml"/>
  <morphology file="morph.xml"/>
  <rules file="rules.xml"/>
  <types file="types.xml"/>
</grammar>
