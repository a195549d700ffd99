<?xml version="1.0" encoding="UTF-8"?>
<ccg-lexicon name="harbour">
  <family name="Name" pos="Name">
    <entry name="plain">
      <atomcat type="np"><fs id="2"><feat attr="num" val="sg"/><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs><lf><satop nomvar="X"><prop name="[*DEFAULT*]"/></satop></lf></atomcat>
    </entry>
  </family>

  <family name="Noun" pos="N">
    <entry name="plain">
      <atomcat type="n"><fs id="2"><feat attr="num"><featvar name="NUM"/></feat><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs><lf><satop nomvar="X"><prop name="[*DEFAULT*]"/></satop></lf></atomcat>
    </entry>
  </family>

  <family name="Determiner" pos="Det">
    <entry name="plain">
      <complexcat>
        <atomcat type="np"><fs id="2"><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
        <slash dir="/" mode="^"/><atomcat type="n"><fs id="2"><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
        <lf><satop nomvar="X"><diamond mode="det"><prop name="[*DEFAULT*]"/></diamond></satop></lf>
      </complexcat>
    </entry>
  </family>

  <family name="Adjective" pos="Adj">
    <entry name="plain">
      <complexcat>
        <atomcat type="n"><fs inheritsFrom="2"></fs></atomcat>
        <slash dir="/" mode="^"/><atomcat type="n"><fs id="2"><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
        <lf><satop nomvar="X"><diamond mode="Mod"><nomvar name="M"/><prop name="[*DEFAULT*]"/></diamond></satop></lf>
      </complexcat>
    </entry>
  </family>

  <family name="Number" pos="Num">
    <entry name="plain">
      <complexcat>
        <atomcat type="np"><fs id="2"><feat attr="num" val="pl"/></fs></atomcat>
        <slash dir="/" mode="^"/><atomcat type="n"><fs id="2"><feat attr="num" val="pl"/><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
        <lf><satop nomvar="X"><diamond mode="Count"><nomvar name="M"/><prop name="[*DEFAULT*]"/></diamond></satop></lf>
      </complexcat>
    </entry>
  </family>

  <family name="Intransitive" pos="V" closed="true">
    <entry name="plain">
      <complexcat>
        <atomcat type="s"><fs id="1"><feat attr="index"><lf><nomvar name="E"/></lf></feat></fs></atomcat>
        <slash dir="\" mode="&lt;"/><atomcat type="np"><fs id="2"><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
        <lf><satop nomvar="E:event"><prop name="[*DEFAULT*]"/><diamond mode="Actor"><nomvar name="X:afloat"/></diamond></satop></lf>
      </complexcat>
    </entry>
    <member stem="sail"/>
    <member stem="drift" pred="float"/>
  </family>

  <family name="Transitive" pos="V" closed="true">
    <entry name="plain">
      <complexcat>
        <atomcat type="s"><fs id="1"><feat attr="index"><lf><nomvar name="E"/></lf></feat></fs></atomcat>
        <slash dir="\" mode="&lt;"/><atomcat type="np"><fs id="2"><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
        <slash dir="/" mode=">"/><atomcat type="np"><fs><feat attr="index"><lf><nomvar name="Y"/></lf></feat></fs></atomcat>
        <lf><satop nomvar="E:event"><prop name="[*DEFAULT*]"/><diamond mode="Actor"><nomvar name="X:agent"/></diamond><diamond mode="Patient"><nomvar name="Y:thing"/></diamond></satop></lf>
      </complexcat>
    </entry>
    <entry name="free">
      <complexcat>
        <atomcat type="s"><fs id="1"><feat attr="index"><lf><nomvar name="E"/></lf></feat></fs></atomcat>
        <slash dir="\" mode="&lt;"/><atomcat type="np"><fs id="2"><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
        <lf><satop nomvar="E:event"><prop name="[*DEFAULT*]"/><diamond mode="Actor"><nomvar name="X:agent"/></diamond></satop></lf>
      </complexcat>
    </entry>
    <member stem="tow"/>
    <member stem="paint"/>
  </family>

  <family name="Ditransitive" pos="V" closed="true">
    <entry name="plain">
      <complexcat>
        <atomcat type="s"><fs id="1"><feat attr="index"><lf><nomvar name="E"/></lf></feat></fs></atomcat>
        <slash dir="\" mode="&lt;"/><atomcat type="np"><fs id="2"><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
        <setarg>
          <slash dir="/"/><atomcat type="np"><fs><feat attr="index"><lf><nomvar name="Y"/></lf></feat></fs></atomcat>
          <slash dir="/"/><atomcat type="pp"><fs><feat attr="lex" val="to"/><feat attr="index"><lf><nomvar name="Z"/></lf></feat></fs></atomcat>
        </setarg>
        <lf><satop nomvar="E:event"><prop name="[*DEFAULT*]"/><diamond mode="Actor"><nomvar name="X:agent"/></diamond><diamond mode="Theme"><nomvar name="Y"/></diamond><diamond mode="Goal"><nomvar name="Z:agent"/></diamond></satop></lf>
      </complexcat>
    </entry>
    <member stem="sell"/>
  </family>

  <family name="Marker" pos="P">
    <entry name="plain">
      <complexcat>
        <atomcat type="pp"><fs><feat attr="lex" val="[*DEFAULT*]"/><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
        <slash dir="/" mode=">"/><atomcat type="np"><fs><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
      </complexcat>
    </entry>
  </family>

  <family name="Conjunction" pos="Conj">
    <entry name="plain">
      <complexcat>
        <atomcat type="s"><fs><feat attr="index"><lf><nomvar name="E"/></lf></feat></fs></atomcat><dollar name="1"/>
        <slash dir="\" mode="*"/><complexcat>
          <atomcat type="s"><fs><feat attr="index"><lf><nomvar name="A"/></lf></feat></fs></atomcat>
          <dollar name="1"/>
        </complexcat>
        <slash dir="/" mode="*"/><complexcat>
          <atomcat type="s"><fs><feat attr="index"><lf><nomvar name="B"/></lf></feat></fs></atomcat>
          <dollar name="1"/>
        </complexcat>
        <lf><satop nomvar="E"><prop name="[*DEFAULT*]"/><diamond mode="First"><nomvar name="A"/></diamond><diamond mode="Next"><nomvar name="B"/></diamond></satop></lf>
      </complexcat>
    </entry>
  </family>

  <family name="Pointing" pos="Gesture">
    <entry name="plain">
      <complexcat>
        <atomcat type="n"><fs id="2"><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
        <slash dir="|" mode="*"/><atomcat type="n"><fs id="2"><feat attr="index"><lf><nomvar name="X"/></lf></feat></fs></atomcat>
        <lf><satop nomvar="X"><diamond mode="pointed"><prop name="+"/></diamond></satop></lf>
      </complexcat>
    </entry>
  </family>
</ccg-lexicon>
