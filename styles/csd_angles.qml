<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- A plan's angles, each along its bisector once its shorter line is 17 mm long on the screen, or 80 mm for an angle
     of 180°. ogrconvert puts the bisectors and lengths in the variable `corners`. Without it, angles show from 1:500. -->
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="nullSymbol"/>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fontFamily="Sans Serif" fontWeight="50" fontSize="6.5" textColor="150,70,20,255"
                  fieldName="with_variable('parts', regexp_matches(dms, '^ *([0-9]+)[^0-9]+([0-9]+)[^0-9]+([0-9]+)([.][0-9]+)? *$'),
                    coalesce(@parts[0] || '°' || lpad(@parts[1], 2, '0') || '′' || concat(lpad(@parts[2], 2, '0'), @parts[3]) || '″', dms))"/>
      <text-format multilineAlign="1"/>
      <placement placement="1" quadOffset="2" offsetUnits="MM" priority="3"/>
      <rendering drawLabels="1" obstacle="0"/>
      <dd_properties>
        <Option type="Map">
          <Option name="type" type="QString" value="collection"/>
          <Option name="properties" type="Map">
            <Option name="Show" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="coalesce(map_get(from_json(coalesce(@corners, '{}')), to_string(angle_id))[1], 8.5) * 1000 / @map_scale >= if(angle = 180, 80, 17)"/>
            </Option>
            <Option name="Priority" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="if(abs(angle - 180) &lt; 20, 1, 3)"/>
            </Option>
            <Option name="LabelRotation" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="map_get(from_json(coalesce(@corners, '{}')), to_string(angle_id))[0] % 180 - 90"/>
            </Option>
            <Option name="OffsetQuad" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="if(map_get(from_json(coalesce(@corners, '{}')), to_string(angle_id))[0] % 360 &lt; 180, 5, 3)"/>
            </Option>
            <Option name="OffsetXY" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="with_variable('turn', radians(map_get(from_json(coalesce(@corners, '{}')), to_string(angle_id))[0]), array(2.5 * sin(@turn), -2.5 * cos(@turn)))"/>
            </Option>
          </Option>
        </Option>
      </dd_properties>
    </settings>
  </labeling>
</qgis>
