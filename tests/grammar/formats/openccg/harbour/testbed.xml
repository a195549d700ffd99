<?xml version="1.0" encoding="UTF-8"?>
<regression>
  <item numOfParses="1" string="the old tug sails"/>
  <item numOfParses="0" string="the old tug sail"/>
  <item numOfParses="2" string="Ada paints and Bo tows the barge"/>
  <item numOfParses="0" string="logs tow Ada"/>
  <item numOfParses="0" string="Ada tows Bo" known="true"/>
</regression>
