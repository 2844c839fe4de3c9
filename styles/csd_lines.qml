<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- A plan's lines by their type, with the stated distance and radius where the line is long enough on the screen. -->
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="categorizedSymbol" attr="lintype">
    <categories>
      <category value="R" label="Road" symbol="0" render="true"/>
      <category value="I" label="Internal" symbol="1" render="true"/>
      <category value="C" label="Construct" symbol="2" render="true"/>
      <category value="E" label="Interest" symbol="3" render="true"/>
      <category value="K" label="Interest construct" symbol="4" render="true"/>
      <category value="W" label="Water" symbol="5" render="true"/>
      <category value="N" label="Control network" symbol="6" render="true"/>
      <category value="" label="Other" symbol="7" render="true"/>
    </categories>
    <symbols>
      <symbol name="0" type="line">
        <layer class="SimpleLine">
          <prop k="line_color" v="30,30,30,255"/>
          <prop k="line_width" v="0.55"/>
          <prop k="line_style" v="solid"/>
        </layer>
      </symbol>
      <symbol name="1" type="line">
        <layer class="SimpleLine">
          <prop k="line_color" v="70,70,70,255"/>
          <prop k="line_width" v="0.3"/>
          <prop k="line_style" v="solid"/>
        </layer>
      </symbol>
      <symbol name="2" type="line">
        <layer class="SimpleLine">
          <prop k="line_color" v="120,120,120,255"/>
          <prop k="line_width" v="0.25"/>
          <prop k="line_style" v="dash"/>
        </layer>
      </symbol>
      <symbol name="3" type="line">
        <layer class="SimpleLine">
          <prop k="line_color" v="46,139,87,255"/>
          <prop k="line_width" v="0.3"/>
          <prop k="line_style" v="dash"/>
        </layer>
      </symbol>
      <symbol name="4" type="line">
        <layer class="SimpleLine">
          <prop k="line_color" v="46,139,87,255"/>
          <prop k="line_width" v="0.3"/>
          <prop k="line_style" v="dot"/>
        </layer>
      </symbol>
      <symbol name="5" type="line">
        <layer class="SimpleLine">
          <prop k="line_color" v="30,120,200,255"/>
          <prop k="line_width" v="0.7"/>
          <prop k="line_style" v="solid"/>
        </layer>
      </symbol>
      <symbol name="6" type="line">
        <layer class="SimpleLine">
          <prop k="line_color" v="200,110,20,255"/>
          <prop k="line_width" v="0.3"/>
          <prop k="line_style" v="dash dot"/>
        </layer>
      </symbol>
      <symbol name="7" type="line">
        <layer class="SimpleLine">
          <prop k="line_color" v="0,0,0,255"/>
          <prop k="line_width" v="0.2"/>
          <prop k="line_style" v="solid"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="rule-based">
    <rules key="root">
      <rule key="distances" description="Distances">
        <settings>
          <text-style isExpression="1" fontFamily="Sans Serif" fontWeight="50" fontSize="7.5" textColor="20,60,150,255"
                      fieldName="replace(format_number(distance, 3, 'en'), ',', '')">
            <text-buffer bufferDraw="1" bufferSize="0.4" bufferColor="255,255,255,255" bufferOpacity="0.6"/>
          </text-style>
          <text-format multilineAlign="1"/>
          <placement placement="2" placementFlags="14" dist="0.8" priority="7"/>
          <rendering drawLabels="1" obstacle="0" minFeatureSize="11"/>
          <dd_properties>
            <Option type="Map">
              <Option name="type" type="QString" value="collection"/>
              <Option name="properties" type="Map">
                <Option name="Show" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="@map_scale &lt;= 1200 OR distance * 1000 / @map_scale >= 24"/>
                </Option>
                <Option name="LinePlacementFlags" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="if(radius IS NULL, 'AL,BL', 'AL')"/>
                </Option>
              </Option>
            </Option>
          </dd_properties>
        </settings>
      </rule>
      <rule key="radii" description="Radii"
            filter="radius IS NOT NULL">
        <settings>
          <text-style isExpression="1" fontFamily="Sans Serif" fontWeight="50" fontItalic="1" fontSize="7.5" textColor="20,60,150,255"
                      fieldName="'R ' || replace(format_number(radius, 3, 'en'), ',', '')"/>
          <text-format multilineAlign="1"/>
          <placement placement="2" placementFlags="12" dist="0.8" priority="5"/>
          <rendering drawLabels="1" obstacle="0" minFeatureSize="18"/>
        </settings>
      </rule>
    </rules>
  </labeling>
</qgis>
