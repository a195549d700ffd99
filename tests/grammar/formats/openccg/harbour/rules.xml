<?xml version="1.0" encoding="UTF-8"?>
<rules name="harbour">
  <application dir="forward"/>
  <application dir="backward"/>
  <composition dir="forward" harmonic="true"/>
  <composition dir="backward" harmonic="true"/>
  <substitution dir="backward" harmonic="false" active="false"/>
  <typeraising dir="forward" useDollar="false"/>
  <typechanging name="bare">
    <arg><atomcat type="n"><fs id="2"><feat attr="num" val="pl"/><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat></arg>
    <result>
      <atomcat type="np"><fs id="2"></fs><lf><satop nomvar="X"><diamond mode="det"><prop name="nil"/></diamond></satop></lf></atomcat>
    </result>
  </typechanging>
</rules>
