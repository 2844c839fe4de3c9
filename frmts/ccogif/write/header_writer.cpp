#include "frmts/ccogif/write/header_writer.h"

#include <cpl_time.h>

#include <ctime>

#include "frmts/ccogif/write/encode.h"

namespace frmts::ccogif {
namespace {

std::string today() {
    std::tm now{};
    CPLUnixTimeToYMDHMS(std::time(nullptr), &now);
    return cat((now.tm_year + 1900) * 10'000 + (now.tm_mon + 1) * 100 + now.tm_mday);
}

bool is_number(const HeaderField& field) {
    return field.type != ValueType::text && field.type != ValueType::date;
}

void write_value(const HeaderField& field, double value, char* out) {
    if (write_number(field.type, field.type == ValueType::dms ? value * ticks_per_degree : value, out)) return;
    throw Error("the value ", value, " of ", field.key, " does not fit its ", name_of(field.type), " field");
}

}  // namespace

void check_fits(const HeaderFields& fields, const Metadata& values, TextEncoder encoder) {
    Losses told_later;
    std::array<char, number_width> scratch{};
    for (const HeaderField& field : fields) {
        const std::string* value = find_value(values, field.key);
        if (value == nullptr) continue;
        if (is_number(field)) {
            const std::optional<double> number = parse_real(*value);
            if (!number) throw Error("expected a number for ", field.key, ", found ", shown(*value));
            write_value(field, *number, scratch.data());
        } else if (encoder.encode(*value, told_later).size() > field.width) {
            throw Error("the text ", shown(*value), " for ", field.key, " is longer than its field of ", field.width,
                        " characters");
        }
    }
}

void HeaderWriter::write_volume(const VolumeDraft& volume) {
    Metadata header = volume.header;
    if (find_value(header, "VDR_VOLUME_NUMBER") == nullptr) {
        header.insert({{"VDR_VOLUME_ID", "VOLUME 1"},
                       {"VDR_FORMAT_DOCUMENT", "CCOGIF VERSION 2.3"},
                       {"VDR_SOFTWARE_RELEASE", "GDAL CCOGIF DRIVER"}});
    }
    if (number_in(header, "VDR_VOLUME_NUMBER") != 0) header["VDR_VOLUME_NUMBER"] = "1";
    header["VDR_UFLR_COUNT"] = cat(volume.user_records.size());
    header["VDR_BYTES_LEFT"] = "0";
    settle_date(header, "VDR_CREATION_DATE");
    write_fields(volume_fields(), header, start_record("VDR"));
    write_user_records(volume.user_records);
}

void HeaderWriter::write_data_set(const DataSetDraft& data_set, size_t number, size_t groups) {
    Metadata header = data_set.header;
    if (find_value(header, "DSHR_GROUP_COUNT") == nullptr) header.emplace("DSHR_NAME", cat("DATA SET ", number));
    header["DSHR_GROUP_COUNT"] = cat(groups);
    header["DSHR_UFLR_COUNT"] = cat(data_set.user_records.size());
    header["DSHR_EMDR_COUNT"] = cat(data_set.entity_metadata.size());
    header["DSHR_BOUND_COUNT"] =
        cat(std::clamp<double>(number_in(header, "DSHR_BOUND_COUNT").value_or(0), 0, most_bounding_pairs));
    settle_date(header, "DSHR_CREATION_DATE");
    // What the reader forgives in a source is not handed on.
    put_text(header, "DSHR_CONTENT", content_flags(value_or(header, "DSHR_CONTENT")));
    for (const char* key : {"DSHR_X_TYPE", "DSHR_Y_TYPE", "DSHR_Z_TYPE"}) {
        put_text(header, key, name_of(value_type_named(value_or(header, key)).value_or(ValueType::real)));
    }
    if (const ProjectionBlock* block = find_block(header)) {
        put_text(header, "DSHR_PROJECTION_ID", block->id);
        put_text(header, "DSHR_PROJECTION_NAME", block->name);
    }
    char* const record = start_record("DSHR");
    write_fields(data_set_fields(), header, record);
    write_fields(projection_fields(header), header, record);
    write_user_records(data_set.user_records);
    for (const Metadata& values : data_set.entity_metadata)
        write_fields(entity_metadata_fields(), values, start_record("EMDR"));
}

void HeaderWriter::write_text(std::string_view text, const Field& field, char* record) {
    const std::string_view bytes = workshop_.encoder.encode(text, workshop_.losses, field.name);
    if (bytes.size() > field.width) workshop_.losses.note(loss::text_cut, field.name, ' ', shown(text));
    bytes.copy(record + field.offset(), field.width);
}

char* HeaderWriter::start_record(std::string_view code) {
    char* const record = output_.claim_blank(header_size);
    code.copy(record, code_width);
    return record;
}

void HeaderWriter::write_fields(const HeaderFields& fields, const Metadata& values, char* record) {
    const bool allows_blanks = &fields == &entity_metadata_fields();
    for (const HeaderField& field : fields) {
        if (!is_number(field)) {
            const std::string* chosen = find_value(workshop_.options.texts, field.key);
            write_text(chosen != nullptr ? *chosen : get_text(values, field.key), field.place(), record);
        } else if (const std::optional<double> number = number_in(values, field.key); number || !allows_blanks) {
            write_value(field, number.value_or(0), record + field.place().offset());
            if (allows_blanks && field.type == ValueType::real && round_real(*number) != *number)
                workshop_.losses.note(loss::real_cut, field.key);
        }
    }
}

void HeaderWriter::write_user_records(const std::vector<std::string>& texts) {
    for (const std::string& text : texts) write_text(text, user_text, start_record("UFLR"));
}

void HeaderWriter::settle_date(Metadata& header, const char* key) const {
    const std::string stated = value_or(header, key);
    put_text(header, key, workshop_.options.date.value_or(parse_date(stated) ? stated : today()));
}

}  // namespace frmts::ccogif
