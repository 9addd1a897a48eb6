package org.sightline.internal.output.report;

import java.util.List;
import org.sightline.internal.base.text.Numbers;

/** Builds the .qml style file that QGIS loads automatically with a layer of the same name. */
public final class QgisStyle {
  private QgisStyle() {}

  public static String of(Preview layer) {
    Legend legend = layer.legend();
    List<Legend.Key> keys = legend.keys();
    StringBuilder items = new StringBuilder();
    for (Legend.Key key : keys) {
      items.append("          <item value=\"").append(Numbers.plain(key.value()));
      items.append("\" color=\"").append(key.hex()).append("\" alpha=\"").append(key.alpha());
      items.append("\" label=\"").append(escaped(key.label())).append("\"/>\n");
    }
    return """
        <!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
        <qgis version="3.22" styleCategories="Symbology">
          <pipe>
            <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" classificationMin="{low}" classificationMax="{high}">
              <rastershader>
                <colorrampshader colorRampType="{type}" clip="0" minimumValue="{low}" maximumValue="{high}">
        {items}          <rampLegendSettings useContinuousLegend="0"/>
                </colorrampshader>
              </rastershader>
            </rasterrenderer>
          </pipe>
        </qgis>
        """
        .replace("{low}", Numbers.plain(keys.get(0).value()))
        .replace("{high}", Numbers.plain(keys.get(keys.size() - 1).value()))
        .replace("{type}", legend.exact() ? "EXACT" : "INTERPOLATED")
        .replace("{items}", items);
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
