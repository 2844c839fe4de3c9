// The records of a volume that lie outside its data groups.
#include "frmts/ccogif/read/scanner.h"
#include "frmts/common/limits.h"

namespace frmts::ccogif {
namespace {

using namespace std::string_view_literals;

std::vector<Field> places_of(const HeaderFields& fields, const HeaderFields& more = {}) {
    std::vector<Field> places;
    for (const HeaderField& field : fields) places.push_back(field.place());
    for (const HeaderField& field : more) places.push_back(field.place());
    return places;
}

Field field_named(const HeaderFields& fields, std::string_view key) {
    return std::find_if(fields.begin(), fields.end(), [&](const HeaderField& field) { return field.key == key; })
        ->place();
}

void check_record_limit(const Cursor& cursor, uint64_t count) {
    if (count <= limits::user_records) return;
    throw StructureError(cursor.position(), count, " UFLRs or EMDRs follow. The limit is ", limits::user_records);
}

std::vector<std::string> read_user_records(Cursor& cursor, uint64_t count) {
    check_record_limit(cursor, count);
    std::vector<std::string> texts;
    for (uint64_t i = 0; i < count; ++i) {
        const std::string_view record = cursor.take("UFLR", header_size);
        cursor.check_form(record, user_text, ValueType::text);
        texts.push_back(cursor.text(user_text.in(record)));
    }
    return texts;
}

void read_entity_metadata(Cursor& cursor, uint64_t count, DataSet& data_set) {
    check_record_limit(cursor, count);
    std::vector<int64_t> ids;
    std::vector<Subject> subjects;
    for (uint64_t i = 0; i < count; ++i) {
        const std::string_view record = cursor.take("EMDR", header_size);
        Metadata& values = data_set.entity_metadata.emplace_back();
        cursor.read_fields(record, entity_metadata_fields(), values);
        cursor.check_spares(record, places_of(entity_metadata_fields()));
        ids.push_back(static_cast<int64_t>(number_in(values, "md_id").value_or(0)));
        subjects.push_back({"metadata", ids.back(), cursor.here().position});
    }
    data_set.entity_metadata_by_id = IdIndex(ids, 0);
    for (const IdIndex::Repeat& repeat : data_set.entity_metadata_by_id.repeats()) {
        cursor.log().report(breach("duplicate-id").aloud("EMDR ids are used twice"), subjects[repeat.item],
                            "the id is already used at byte ", *subjects[repeat.first].position);
    }
}

void check_coordinate_types(const Cursor& cursor, const Metadata& header) {
    for (const char* key : {"DSHR_X_TYPE", "DSHR_Y_TYPE", "DSHR_Z_TYPE"}) {
        const std::string name = value_or(header, key);
        const std::optional<ValueType> type = value_type_named(name);
        const bool is_z = key == "DSHR_Z_TYPE"sv;
        if (type == ValueType::integer || type == ValueType::real || (is_z ? name.empty() : type == ValueType::dms))
            continue;
        throw StructureError(*cursor.here(field_named(data_set_fields(), key).offset()).position, "expected ",
                             is_z ? "INT or REAL" : "INT, REAL or DMS", " for ", key, ", found ", shown(name));
    }
}

std::string read_content(Cursor& cursor, const DataSet& data_set) {
    const std::string stated = value_or(data_set.header, "DSHR_CONTENT");
    std::string content = content_flags(stated);
    if (content != stated) {
        cursor.log().report(breach("content-flag"), data_set.subject(), "expected T, F or U in each of the content ",
                            "indicator's eight places, found ", shown(stated));
    }
    return content;
}

void index_ids(Tape& tape, DataSet& data_set, ProblemLog& log) {
    for (const Kind kind : kinds) {
        EntityIndex& index = data_set.entities[kind];
        index.by_id = IdIndex(index.ids, 0);
        for (const IdIndex::Repeat& repeat : index.by_id.repeats()) {
            log.report(breach("duplicate-id").aloud("ids are used twice"),
                       {layouts[kind].name, index.ids[repeat.item], tape.position_of(index.offsets[repeat.item])},
                       "the id is already used at byte ", tape.position_of(index.offsets[repeat.first]),
                       ", and references go to that entity");
        }
    }
}

void scan_data_set(Cursor& cursor, DataSet& data_set) {
    data_set.position = cursor.position();
    const std::string_view record = cursor.take("DSHR", header_size);
    const auto count = [&](const char* key, size_t each) {
        return cursor.count(record, field_named(data_set_fields(), key), each);
    };
    const uint64_t groups = count("DSHR_GROUP_COUNT", dghr::size);
    const uint64_t user_records = count("DSHR_UFLR_COUNT", header_size);
    const uint64_t metadata_records = count("DSHR_EMDR_COUNT", header_size);
    Metadata header;
    cursor.read_fields(record, data_set_fields(), header);
    for (const auto& [key, value] : header) put_text(data_set.header, key, value);
    check_coordinate_types(cursor, data_set.header);
    const HeaderFields rest = projection_fields(data_set.header);
    cursor.read_fields(record, rest, header);
    for (const HeaderField& field : rest) {
        if (const std::string* value = find_value(header, field.key)) put_text(data_set.header, field.key, *value);
    }
    if (find_block(data_set.header) != nullptr) cursor.check_spares(record, places_of(data_set_fields(), rest));
    data_set.header["DSHR_CONTENT"] = header["DSHR_CONTENT"];
    data_set.content = read_content(cursor, data_set);
    if (groups == 0 || metadata_records == 0) {
        cursor.log().report(breach("layout"), data_set.subject(),
                            "a data set needs one data group and one EMDR at least");
    }
    data_set.user_records = read_user_records(cursor, user_records);
    read_entity_metadata(cursor, metadata_records, data_set);
    for (uint64_t i = 0; i < groups; ++i) scan_group(cursor, data_set);
}

void scan_end(Cursor& cursor) {
    cursor.expect("EOVR", code_width);
    const Subject where = cursor.here();
    const uint64_t blanks = cursor.skip(" ");
    const uint64_t others = cursor.skip(" \r\n\x1A\0"sv);
    if (cursor.remaining() > 0) {
        cursor.log().report(breach("layout").aloud("files go on after their end"),
                            {"record", std::nullopt, cursor.position()}, "expected nothing after the EOVR, found ",
                            cursor.remaining(), " more bytes, which are not read: ", shown(cursor.peek(24)));
    } else if (blanks > 0 && blanks < header_size - code_width) {
        // Trimming would have left no blank.
        cursor.log().report(breach("layout").aloud("files are cut short"), where, "the EOVR has ", blanks + code_width,
                            " of its 2048 bytes, so the file was cut short. All the data lies before the cut");
    } else if (blanks != header_size - code_width || others > 0) {
        cursor.log().report(breach("layout"), where,
                            "expected the file to end with an EOVR of 2048 bytes, found one of ",
                            code_width + blanks + others);
    }
}

}  // namespace

Volume scan_volume(Tape& tape, const std::string& encoding, ProblemLog& log) {
    Cursor cursor(tape, encoding, log);
    Volume volume;
    const std::string_view record = cursor.take("VDR ", header_size);
    Metadata header;
    cursor.read_fields(record, volume_fields(), header);
    for (const auto& [key, value] : header) put_text(volume.header, key, value);
    if (const double number = number_in(header, "VDR_VOLUME_NUMBER").value_or(1); number > 1) {
        throw Error("byte 44: this is physical volume ", number, " of a tape set, and cannot be read alone. ",
                    "Join the set's volumes end to end, from volume 1, into one file");
    }
    cursor.check_spares(record, places_of(volume_fields()));
    volume.user_records =
        read_user_records(cursor, cursor.count(record, field_named(volume_fields(), "VDR_UFLR_COUNT"), header_size));
    for (const std::string& bytes : tape.later_user_records()) {
        std::string text = cursor.text(bytes);
        std::vector<std::string>& known = volume.user_records;
        if (std::find(known.begin(), known.end(), text) == known.end()) known.push_back(std::move(text));
    }
    size_t themes = 0;
    do {
        DataSet& data_set = volume.data_sets.emplace_back();
        data_set.number = volume.data_sets.size() - 1;
        scan_data_set(cursor, data_set);
        index_ids(tape, data_set, log);
        themes += data_set.themes.size() + 1;
        if (themes > limits::themes)
            throw StructureError(cursor.position(), "the file has more than ", limits::themes, " themes");
    } while (cursor.peek(code_width) == "DSHR");
    scan_end(cursor);
    return volume;
}

}  // namespace frmts::ccogif
