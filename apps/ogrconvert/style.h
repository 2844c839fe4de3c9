// A QGIS style: one of those in styles/, fitted to a layer.
#pragma once

#include <cpl_minixml.h>
#include <gdal_priv.h>

#include <map>
#include <string>

namespace ogrconvert {

class Style {
  public:
    /// For a table, which has nothing to draw.
    Style();
    /// `name` is a file of styles/ without its extension. `colour`, such as "30,120,200", replaces a sheet style's
    /// grey.
    explicit Style(const std::string& name, const std::string& colour = "");

    /// A variable of the layer, for the style's expressions.
    void set_variable(const std::string& name, const std::string& value) { variables_[name] = value; }

    /// The labels of a style for points, laid along lines or within polygons.
    void take_labels(const Style& other, OGRwkbGeometryType type);

    /// Aliases, value lists and read-only fields. A GeoPackage of GDAL 3.6 would lose the driver's aliases.
    void add_form(GDALDataset& source, OGRLayer& layer);

    [[nodiscard]] std::string qml() const;

  private:
    [[nodiscard]] CPLXMLNode* root() const { return CPLGetXMLNode(tree_.get(), "=qgis"); }

    CPLXMLTreeCloser tree_;
    std::map<std::string, std::string> variables_;
};

}  // namespace ogrconvert
