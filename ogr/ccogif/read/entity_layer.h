// The entities of one theme, or of several themes of one kind.
#pragma once

#include "frmts/ccogif/label.h"
#include "ogr/ccogif/read/sheet.h"
#include "ogr/ccogif/schema.h"
#include "ogr/common/indexed_layer.h"

namespace ogr::ccogif {

struct NamedTheme {
    const frmts::ccogif::Theme* theme;
    std::string name;  ///< That of its layer under LAYERS=THEME.
};

/// Decodes each feature when it is asked for. The sheet must outlive it.
class EntityLayer final : public IndexedLayer {
  public:
    /// A layer that `is_merged` has the fields data_group and theme.
    EntityLayer(const std::string& name, Sheet& sheet, const std::vector<NamedTheme>& themes, bool is_merged,
                Reporter& reporter);

  private:
    struct Part {
        const frmts::ccogif::Theme* theme;
        std::string name;
        size_t first_feature;
        std::vector<int> fields;  ///< For each attribute.
        std::optional<frmts::ccogif::LabelAttributes> label;
    };

    void declare_attributes(frmts::Metadata& metadata);
    void describe_themes(frmts::Metadata& metadata) const;
    [[nodiscard]] std::pair<const Part&, frmts::ccogif::Entity> locate(size_t index) const;

    void fill_fields(size_t index, FieldSetter& fields) override;
    void fill_fixed_fields(frmts::ccogif::Entity entity, std::string_view record, FieldSetter& fields);
    void fill_attribute(frmts::ccogif::Entity entity, const frmts::ccogif::Attribute& attribute, std::string_view bytes,
                        int field, FieldSetter& fields);
    Shape find_shape(size_t index) override;
    [[nodiscard]] bool has_styles() const override;

    Sheet& sheet_;
    Kind kind_;
    const std::vector<FixedField>& fixed_;
    bool is_merged_;
    std::vector<Part> parts_;
    frmts::Path path_;
    std::vector<int64_t> ids_;
};

/// The DSHR's values and the data set's number, which each of its layers carries.
frmts::Metadata describe(const frmts::ccogif::DataSet& data_set);

}  // namespace ogr::ccogif
