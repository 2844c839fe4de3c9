#include "ogr/ccogif/read/metadata_layer.h"

#include "ogr/ccogif/read/entity_layer.h"

namespace ogr::ccogif {

using frmts::value_or;
using frmts::ccogif::entity_metadata_fields;
using frmts::ccogif::HeaderField;

MetadataLayer::MetadataLayer(const std::string& name, const frmts::ccogif::DataSet& data_set, Reporter& reporter)
    : IndexedLayer(name, data_set.entity_metadata.size(), reporter), records_(data_set.entity_metadata) {
    frmts::Metadata metadata = describe(data_set);
    for (const HeaderField& field : entity_metadata_fields()) {
        add_field(definition(), field.key, field_type_for(field.type, field.width));
        if (field.type != ValueType::date) continue;
        for (const frmts::Metadata& record : records_) {
            const std::string word = value_or(record, field.key);
            if (word.empty() || frmts::parse_date(word)) continue;
            frmts::ccogif::put_text(metadata, key::date_word(value_or(record, "md_id"), field.key), word);
        }
    }
    set_metadata(*this, metadata);
}

void MetadataLayer::fill_fields(size_t index, FieldSetter& fields) {
    int field = 0;
    for (const HeaderField& column : entity_metadata_fields()) {
        const std::string value = value_or(records_[index], column.key);
        const std::optional<double> number = frmts::parse_real(value);
        if (column.type == ValueType::text) {
            fields.text(field, value);
        } else if (column.type == ValueType::date) {
            const std::optional<frmts::Date> date = frmts::parse_date(value);
            date ? fields.date(field, *date) : fields.null(field);
        } else if (column.type == ValueType::integer) {
            number ? fields.integer(field, static_cast<int64_t>(*number)) : fields.null(field);
        } else {
            fields.real(field, number);
        }
        ++field;
    }
}

}  // namespace ogr::ccogif
