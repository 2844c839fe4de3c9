<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- A CCOGIF text theme: each text centred on its point, at its own angle and its height on the ground. -->
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="nullSymbol"/>
  <labeling type="simple">
    <settings>
      <text-style fieldName="TEXT STRING" fontFamily="Sans Serif" fontWeight="50" fontSizeUnit="MapUnit" fontItalic="1"
                  textColor="20,50,90,255"/>
      <placement placement="1" quadOffset="4"/>
      <rendering drawLabels="1" displayAll="1"/>
      <dd_properties>
        <Option type="Map">
          <Option name="type" type="QString" value="collection"/>
          <Option name="properties" type="Map">
            <Option name="Size" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="2"/>
              <Option name="field" type="QString" value="TEXT HEIGHT"/>
            </Option>
            <Option name="LabelRotation" type="Map">
              <Option name="active" type="bool" value="true"/>
              <Option name="type" type="int" value="3"/>
              <Option name="expression" type="QString" value="-&quot;angle&quot;"/>
            </Option>
          </Option>
        </Option>
      </dd_properties>
    </settings>
  </labeling>
</qgis>
