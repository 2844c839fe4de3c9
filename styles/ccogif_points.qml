<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- A CCOGIF theme of points: features at their orientation, and nodes from 1:5000.
     ogrconvert replaces the grey by the colour of the group. -->
<qgis version="3.22" styleCategories="Symbology">
  <renderer-v2 type="RuleRenderer">
    <rules key="root">
      <rule key="feature" label="Point" symbol="0" filter="NOT coalesce(to_string(line_ids) ~ '[0-9]', false)"/>
      <rule key="node" label="Node" symbol="1" scalemaxdenom="5000" filter="to_string(line_ids) ~ '[0-9]'"/>
    </rules>
    <symbols>
      <symbol name="0" type="marker">
        <layer class="SimpleMarker">
          <prop k="name" v="square"/>
          <prop k="color" v="90,90,90,255"/>
          <prop k="outline_style" v="no"/>
          <prop k="size" v="1.8"/>
          <data_defined_properties>
            <Option type="Map">
              <Option name="type" type="QString" value="collection"/>
              <Option name="properties" type="Map">
                <Option name="angle" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="-&quot;angle&quot;"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol name="1" type="marker">
        <layer class="SimpleMarker">
          <prop k="name" v="circle"/>
          <prop k="color" v="255,255,255,255"/>
          <prop k="outline_color" v="90,90,90,255"/>
          <prop k="size" v="1.1"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
</qgis>
