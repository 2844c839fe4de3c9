#include "ogr/ccogif/read/metadata_layer.h"

#include "ogr/ccogif/header_metadata.h"
#include "ogr/ccogif/read/entity_layer.h"

namespace ogr::ccogif {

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
        add_field(definition(), field.key, field_type_for(field.type, field.width));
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
