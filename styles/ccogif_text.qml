<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- A CCOGIF text theme: each text at its own angle and its height on the ground. ogrconvert puts the anchors and
     the unit of height in the variables text_quadrants and text_unit. Without them, texts are centred and in metres. -->
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="nullSymbol"/>
  <labeling type="simple">
    <settings>
      <text-style fieldName="TEXT STRING" fontFamily="Sans Serif" fontWeight="50" fontItalic="1" fontSize="20"
                  fontSizeUnit="RenderMetersInMapUnits" textColor="20,50,90,255"/>
      <placement placement="1" quadOffset="4"/>
      <rendering drawLabels="1" displayAll="1" upsidedownLabels="2"/>
      <dd_properties>
        <Option type="Map">
          <Option name="type" type="QString" value="collection"/>
          <Option name="properties" type="Map">
            <Option name="Size" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="nullif(attribute('TEXT HEIGHT'), 0) * coalesce(@text_unit, 1)"/>
            </Option>
            <Option name="LabelRotation" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="-attribute('angle')"/>
            </Option>
            <Option name="OffsetQuad" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="if(@text_quadrants IS NULL, 4,
                      coalesce(map_get(from_json(@text_quadrants), replace(concat(attribute('JUSTIFICATION')), '/', ' ')), 2))"/>
            </Option>
          </Option>
        </Option>
      </dd_properties>
    </settings>
  </labeling>
</qgis>
