<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- A plan's polygons: lots labelled by number, roads, easements and the surround. -->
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
          <prop k="color" v="250,243,214,255"/>
          <prop k="outline_color" v="120,110,90,255"/>
          <prop k="outline_width" v="0.15"/>
        </layer>
      </symbol>
      <symbol name="1" type="fill">
        <layer class="SimpleFill" pass="0">
          <prop k="color" v="222,222,222,255"/>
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
  <labeling type="simple">
    <settings>
      <text-style isExpression="1" fontFamily="Sans Serif" fontWeight="50" fontSize="10" textColor="50,50,50,255"
                  fieldName="CASE WHEN upper(polyident1) = 'SURROUND' THEN NULL WHEN polyident2 ~ '^[^-]*[0-9][^-]*-[^-]' THEN NULL ELSE coalesce(polyident1, polyident2) END"/>
      <placement placement="4"/>
      <rendering drawLabels="1" obstacle="0"/>
    </settings>
  </labeling>
</qgis>
