#include "ogr/ccogif/header_metadata.h"

#include <algorithm>

#include "frmts/common/limits.h"
#include "frmts/common/text/message.h"
#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"
#include "ogr/ccogif/schema.h"

namespace ogr::ccogif {
namespace {

using frmts::cat;
using frmts::Metadata;
using frmts::ccogif::DataSetHeader;
using frmts::ccogif::HeaderField;
using frmts::ccogif::HeaderFields;
using frmts::ccogif::VolumeHeader;

void put_fields(const HeaderFields& fields, Metadata& metadata) {
    for (const HeaderField& field : fields) {
        if (field.text != nullptr) {
            put_text(metadata, field.key, *field.text);
        } else if (*field.number) {
            metadata[field.key] = cat(**field.number);
        }
    }
}

void get_fields(const Metadata& metadata, const HeaderFields& fields) {
    for (const HeaderField& field : fields) {
        if (field.text != nullptr) {
            *field.text = get_text(metadata, field.key);
        } else {
            *field.number = number_in(metadata, field.key);
        }
    }
}

}  // namespace

Metadata to_metadata(VolumeHeader header) {
    Metadata metadata;
    put_fields(fields_of(header), metadata);
    return metadata;
}

Metadata to_metadata(DataSetHeader header) {
    Metadata metadata;
    put_fields(fields_of(header), metadata);
    put_fields(dependent_fields_of(header), metadata);
    return metadata;
}

VolumeHeader volume_header_in(const Metadata& metadata) {
    VolumeHeader header;
    get_fields(metadata, fields_of(header));
    return header;
}

DataSetHeader data_set_header_in(const Metadata& metadata) {
    DataSetHeader header;
    get_fields(metadata, fields_of(header));
    get_fields(metadata, dependent_fields_of(header));
    return header;
}

void put_user_records(Metadata& metadata, size_t data_set, const std::vector<std::string>& texts) {
    for (size_t i = 0; i < texts.size(); ++i) put_text(metadata, key::user_record(data_set, i + 1), texts[i]);
}

std::vector<std::string> user_records_in(const Metadata& metadata, size_t data_set, frmts::ccogif::Number count) {
    std::vector<std::string> texts;
    for (size_t number = 1; number <= frmts::limits::user_records; ++number) {
        const std::string key = key::user_record(data_set, number);
        if (frmts::find_value(metadata, key) == nullptr && static_cast<double>(number) > count.value_or(0)) break;
        texts.push_back(get_text(metadata, key));
    }
    return texts;
}

frmts::ccogif::Number number_in(const Metadata& metadata, const std::string& key) {
    return frmts::parse_real(frmts::value_or(metadata, key));
}

void put_text(Metadata& metadata, const std::string& key, std::string_view text) {
    const std::string_view body = frmts::trim(text);
    metadata[key] = body;
    if (!body.empty() && body.data() != text.data()) metadata[key + "_INDENT"] = cat(body.data() - text.data());
}

std::string get_text(const Metadata& metadata, const std::string& key) {
    const double indent =
        std::clamp<double>(number_in(metadata, key + "_INDENT").value_or(0), 0, frmts::ccogif::header_size);
    return std::string(static_cast<size_t>(indent), ' ') + frmts::value_or(metadata, key);
}

}  // namespace ogr::ccogif
