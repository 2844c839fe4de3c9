<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- A plan's azimuths, each along its line, from 1:1500. -->
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="nullSymbol"/>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fontFamily="Sans Serif" fontWeight="50" fontSize="7" textColor="150,70,20,255"
                  fieldName="'Az ' || with_variable('parts', regexp_matches(dms, '^ *([0-9]+)[^0-9]+([0-9]+)[^0-9]+([0-9]+)([.][0-9]+)? *$'),
                    coalesce(@parts[0] || '°' || lpad(@parts[1], 2, '0') || '′' || concat(lpad(@parts[2], 2, '0'), @parts[3]) || '″', dms))"/>
      <text-format multilineAlign="1"/>
      <placement placement="1" offsetUnits="MM" priority="4"/>
      <rendering drawLabels="1" obstacle="0" scaleVisibility="1" scaleMin="0" scaleMax="1500"/>
      <dd_properties>
        <Option type="Map">
          <Option name="type" type="QString" value="collection"/>
          <Option name="properties" type="Map">
            <Option name="LabelRotation" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="azimuth % 180 - 90"/>
            </Option>
            <Option name="OffsetQuad" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="if(azimuth % 360 &lt; 180, 8, 6)"/>
            </Option>
            <Option name="OffsetXY" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="with_variable('turn', radians(azimuth), array(3 * sin(@turn), -3 * cos(@turn)))"/>
            </Option>
          </Option>
        </Option>
      </dd_properties>
    </settings>
  </labeling>
</qgis>
