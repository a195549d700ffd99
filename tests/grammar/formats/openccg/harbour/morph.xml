<?xml version="1.0" encoding="UTF-8"?>
<morph name="harbour">
  <entry word="Ada" pos="Name" class="person"/>
  <entry word="Bo" pos="Name" class="person"/>
  <entry word="the" pos="Det"/>
  <entry word="a" pos="Det" macros="@sg"/>
  <entry word="to" pos="P"/>
  <entry word="from" pos="P"/>
  <entry word="and" pos="Conj"/>
  <entry word="old" pos="Adj"/>
  <entry word="[*NUM*]" pos="Num"/>
  <entry word="tug" pos="N" class="vessel" macros="@sg"/>
  <entry word="tugs" pos="N" stem="tug" class="vessel" macros="@pl"/>
  <entry word="barge" pos="N" class="vessel" macros="@sg"/>
  <entry word="barges" pos="N" stem="barge" class="vessel" macros="@pl"/>
  <entry word="log" pos="N" class="timber" macros="@sg"/>
  <entry word="logs" pos="N" stem="log" class="timber" macros="@pl"/>
  <entry word="sail" pos="V" macros="@pl @pres"/>
  <entry word="sails" pos="V" stem="sail" macros="@sg @pres"/>
  <entry word="drift" pos="V" macros="@pl @pres"/>
  <entry word="drifts" pos="V" stem="drift" macros="@sg @pres"/>
  <entry word="tow" pos="V" macros="@pl @pres" excluded="Transitive.free"/>
  <entry word="tows" pos="V" stem="tow" macros="@sg @pres" excluded="Transitive.free"/>
  <entry word="paint" pos="V" macros="@pl @pres"/>
  <entry word="paints" pos="V" stem="paint" macros="@sg @pres"/>
  <entry word="sell" pos="V" macros="@pl @pres"/>
  <entry word="sells" pos="V" stem="sell" macros="@sg @pres"/>
  <entry word="G-here" pos="Gesture" stem="point" coart="true"/>

  <macro name="@sg"><fs id="2" attr="num" val="sg"/></macro>
  <macro name="@pl"><fs id="2" attr="num" val="pl"/></macro>
  <macro name="@pres"><lf><satop nomvar="E"><diamond mode="tense"><prop name="pres"/></diamond></satop></lf></macro>
</morph>
