<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- A plan's polygons: lots with their numbers and areas, roads, easements and the surround. The fills are clear, so
     that lines show whatever the order of the layers. -->
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="RuleRenderer" symbollevels="1">
    <rules key="root">
      <rule key="surround" label="Surround" symbol="3" filter="upper(polyident1) = 'SURROUND'"/>
      <rule key="interest" label="Easement or other interest" symbol="2"
            filter="coalesce(upper(polyident1), '') != 'SURROUND' AND (upper(polyident1) = 'DOC' OR polyident2 ~ '^[^-]*[0-9][^-]*-[^-]')"/>
      <rule key="road" label="Road" symbol="1" filter="polytype IN ('R', 'W')"/>
      <rule key="lot" label="Lot" symbol="0" filter="ELSE"/>
    </rules>
    <symbols>
      <symbol name="0" type="fill">
        <layer class="SimpleFill" pass="0">
          <prop k="color" v="230,195,50,51"/>
          <prop k="outline_color" v="120,110,90,255"/>
          <prop k="outline_width" v="0.15"/>
        </layer>
      </symbol>
      <symbol name="1" type="fill">
        <layer class="SimpleFill" pass="0">
          <prop k="color" v="90,90,90,51"/>
          <prop k="outline_style" v="no"/>
        </layer>
      </symbol>
      <symbol name="2" type="fill">
        <layer class="SimpleFill" pass="1">
          <prop k="color" v="46,139,87,255"/>
          <prop k="style" v="b_diagonal"/>
          <prop k="outline_style" v="no"/>
        </layer>
      </symbol>
      <symbol name="3" type="fill">
        <layer class="SimpleLine" pass="2">
          <prop k="line_color" v="176,62,160,110"/>
          <prop k="line_width" v="1.8"/>
          <prop k="joinstyle" v="round"/>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="rule-based">
    <rules key="root">
      <rule key="interests" description="Interests"
            filter="upper(polyident1) = 'DOC' OR polyident2 ~ '^[^-]*[0-9][^-]*-[^-]'">
        <settings>
          <text-style isExpression="1" fontFamily="Sans Serif" fontWeight="50" fontSize="7" textColor="30,110,65,255"
                      fieldName="coalesce(polyident2, polyident1)">
            <text-buffer bufferDraw="1" bufferSize="0.4" bufferColor="255,255,255,255" bufferOpacity="0.6"/>
          </text-style>
          <text-format multilineAlign="1"/>
          <placement placement="5" priority="6"/>
          <rendering drawLabels="1" obstacle="0" minFeatureSize="8"/>
        </settings>
      </rule>
      <rule key="roads" description="Roads"
            filter="polytype IN ('R', 'W') AND NOT coalesce(upper(polyident1) = 'DOC' OR polyident2 ~ '^[^-]*[0-9][^-]*-[^-]', false)">
        <settings>
          <text-style isExpression="1" fontFamily="Sans Serif" fontWeight="50" fontItalic="1" fontSize="8.5" textColor="60,60,60,255"
                      fieldName="coalesce(polyident1, polyident2)"/>
          <text-format multilineAlign="1"/>
          <placement placement="5" priority="9" fitInPolygonOnly="1"/>
          <rendering drawLabels="1" obstacle="0"/>
        </settings>
      </rule>
      <rule key="lots" description="Lots"
            filter="coalesce(polytype, '') NOT IN ('R', 'W') AND coalesce(upper(polyident1), '') != 'SURROUND'
                    AND NOT coalesce(upper(polyident1) = 'DOC' OR polyident2 ~ '^[^-]*[0-9][^-]*-[^-]', false)">
        <settings>
          <text-style isExpression="1" fontFamily="Sans Serif" fontWeight="75" fontSize="9" textColor="40,40,40,255"
                      fieldName="concat(coalesce(polyident1, polyident2),
                        CASE WHEN sqrt(area) * 1000 / @map_scale &lt; 16 THEN ''
                        WHEN area >= 10000 THEN '\n' || format_number(area / 10000, 4, 'en') || ' ha'
                        ELSE '\n' || round(area) || ' m²' END)"/>
          <text-format multilineAlign="1"/>
          <placement placement="5" priority="10" fitInPolygonOnly="1"/>
          <rendering drawLabels="1" obstacle="0"/>
          <dd_properties>
            <Option type="Map">
              <Option name="type" type="QString" value="collection"/>
              <Option name="properties" type="Map">
                <Option name="Size" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="type" type="int" value="3"/>
                  <Option name="expression" type="QString" value="clamp(6, sqrt(coalesce(area, $area)) * 1000 / @map_scale, 9)"/>
                </Option>
              </Option>
            </Option>
          </dd_properties>
        </settings>
      </rule>
    </rules>
  </labeling>
</qgis>
