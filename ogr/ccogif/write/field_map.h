// What each field of a layer being written is for.
#pragma once

#include <map>

#include "frmts/ccogif/attribute.h"
#include "ogr/ccogif/schema.h"
#include "ogr/ccogif/write/options.h"

namespace ogr::ccogif {

/// Sorts a layer's fields into those that give topology, those that options name, and attributes.
struct FieldMap {
    struct FixedSource {
        int field;
        const FixedField* fixed;
    };
    struct Column {
        int field;
        frmts::ccogif::Attribute attribute;
    };

    /// Made at the first feature, by when ogr2ogr has set the layer's metadata and made all its fields.
    /// Throws where an option names a field that is not there.
    FieldMap(const OGRFeatureDefn& definition, frmts::Metadata layer_metadata, const LayerOptions& options);

    /// Takes the fields that have been added since.
    void update(const OGRFeatureDefn& definition);

    /// The columns of a theme that the metadata of a merged layer describes, by the theme's number there.
    [[nodiscard]] std::vector<Column> columns_of_theme(size_t number) const;

    frmts::Metadata metadata;
    std::optional<Kind> linked_kind;  ///< Set where the layer comes from CCOGIF.
    std::vector<FixedSource> fixed;
    std::vector<Column> columns;
    bool has_text_string = false;  ///< Its texts are attributes already.
    // Each is -1 where there is none. A merged layer has the last two.
    int code_field = -1;
    int angle_field = -1;
    int theme_field = -1;
    int merged_group_field = -1;
    int merged_theme_field = -1;

  private:
    std::map<std::string, frmts::ccogif::Attribute> described_;  ///< By the lower-cased name of their field.
    std::vector<std::string> field_names_;                       ///< Of the columns, in lower case.
    int mapped_ = 0;
};

}  // namespace ogr::ccogif
