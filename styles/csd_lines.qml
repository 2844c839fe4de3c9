<!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
<!-- A plan's lines by their type. -->
<qgis version="3.22" styleCategories="Symbology">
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
</qgis>
