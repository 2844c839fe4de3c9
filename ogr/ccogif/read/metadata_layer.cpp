#include "ogr/ccogif/read/metadata_layer.h"

#include <map>

#include "ogr/ccogif/header_metadata.h"
#include "ogr/ccogif/read/entity_layer.h"

namespace ogr::ccogif {
namespace {

FieldCaption caption_of(const std::string& field) {
    static const std::map<std::string, FieldCaption> captions{
        {"md_id", {"Record id", "What an entity's capture_md and revise_md name"}},
        {"agency", {"Agency", "Who produced the data"}},
        {"method", {"Method", "How the data was captured or revised"}},
        {"instrument", {"Instrument", "What the data was captured with"}},
        {"source", {"Source material", "What the data was captured from"}},
        {"src_scale", {"Scale of the source", "Of the source material"}},
        {"src_date", {"Date of the source", "Of the source material"}},
        {"field_date", {"Date of field completion", "When the data was completed in the field"}},
        {"capt_date", {"Date of capture", "When the data was captured or revised"}},
        {"spec_src", {"Source specification", "The document that governs the source material"}},
        {"spec_code", {"Coding specification", "The document that governs feature codes and attributes"}},
        {"spec_struc", {"Structuring specification", "The document that governs the data's structure"}},
        {"spec_qc", {"Quality control specification", "The document that governs quality control"}},
        {"spec_trans", {"Transformation specification", "The document that governs transformations"}},
        {"spec_field", {"Field completion specification", "The document that governs field completion"}},
        {"spec_acc", {"Accuracy specification", "The document that governs how accuracy is found"}},
        {"resolution", {"Resolution", "Of the data as it was captured"}},
        {"accuracy_x", {"Accuracy of X (m)", "Positional accuracy"}},
        {"accuracy_y", {"Accuracy of Y (m)", "Positional accuracy"}},
        {"accuracy_z", {"Accuracy of Z (m)", "Positional accuracy"}},
    };
    return captions.at(field);
}

}  // namespace

using frmts::ccogif::EntityMetadata;
using frmts::ccogif::HeaderField;

MetadataLayer::MetadataLayer(const std::string& name, const frmts::ccogif::Volume& volume,
                             const frmts::ccogif::DataSet& data_set, Reporter& reporter)
    : IndexedLayer(name, data_set.entity_metadata.size(), reporter), records_(data_set.entity_metadata) {
    frmts::Metadata metadata = describe(data_set);
    // The file's own metadata has them too, but only a layer's survives where several sheets go into one GeoPackage.
    put_user_records(metadata, data_set.number + 1, data_set.user_records);
    if (data_set.number == 0) put_user_records(metadata, 0, volume.user_records);
    EntityMetadata blank;
    for (const HeaderField& field : fields_of(blank))
        add_field(definition(), field.key, field_type_for(field.type, field.width).with(caption_of(field.key)));
    for (EntityMetadata record : records_) {
        for (const HeaderField& field : fields_of(record)) {
            if (field.type == ValueType::date && !field.text->empty() && !frmts::parse_date(*field.text))
                put_text(metadata, key::date_word(record.id, field.key), *field.text);
        }
    }
    set_metadata(*this, metadata);
}

void MetadataLayer::fill_fields(size_t index, FieldSetter& fields) {
    EntityMetadata record = records_[index];
    int field = 0;
    for (const HeaderField& column : fields_of(record)) {
        if (column.type == ValueType::text) {
            fields.text(field, *column.text);
        } else if (column.type == ValueType::date) {
            const std::optional<frmts::Date> date = frmts::parse_date(*column.text);
            date ? fields.date(field, *date) : fields.null(field);
        } else if (column.type == ValueType::integer && *column.number) {
            fields.integer(field, static_cast<int64_t>(**column.number));
        } else {
            fields.real(field, *column.number);
        }
        ++field;
    }
}

}  // namespace ogr::ccogif
