<?xml version="1.0" encoding="UTF-8"?>
<types name="harbour">
  <type name="event"/>
  <type name="thing"/>
  <type name="agent" parents="thing"/>
  <type name="afloat" parents="thing"/>
  <type name="person" parents="agent"/>
  <type name="vessel" parents="agent afloat"/>
  <type name="timber" parents="afloat"/>
</types>
