<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- A plan's points: survey marks with their names, and corners from 1:1500. -->
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="RuleRenderer">
    <rules key="root">
      <rule key="mark" label="Survey mark" symbol="0" filter="pntlabel IS NOT NULL OR point_type = 'S'"/>
      <rule key="corner" label="Corner" symbol="1" scalemaxdenom="1500" filter="NOT coalesce(pntlabel IS NOT NULL OR point_type = 'S', false)"/>
    </rules>
    <symbols>
      <symbol name="0" type="marker">
        <layer class="SimpleMarker">
          <prop k="name" v="equilateral_triangle"/>
          <prop k="color" v="255,255,255,255"/>
          <prop k="outline_color" v="0,0,0,255"/>
          <prop k="outline_width" v="0.35"/>
          <prop k="size" v="3.4"/>
        </layer>
      </symbol>
      <symbol name="1" type="marker">
        <layer class="SimpleMarker">
          <prop k="name" v="circle"/>
          <prop k="color" v="255,255,255,255"/>
          <prop k="outline_color" v="30,30,30,255"/>
          <prop k="outline_width" v="0.2"/>
          <prop k="size" v="1.2"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fontFamily="Sans Serif" fontWeight="50" fontSize="7.5" textColor="0,0,0,255"
                  fieldName="pntlabel">
        <text-buffer bufferDraw="1" bufferSize="0.4" bufferColor="255,255,255,255" bufferOpacity="0.6"/>
      </text-style>
      <text-format multilineAlign="1"/>
      <placement placement="6" dist="2.2" priority="8"/>
      <rendering drawLabels="1" obstacle="0"/>
    </settings>
  </labeling>
</qgis>
