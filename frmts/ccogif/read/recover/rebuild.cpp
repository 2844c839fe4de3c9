#include "frmts/ccogif/read/recover/rebuild.h"

#include "frmts/ccogif/curve_attributes.h"
#include "frmts/ccogif/encode.h"
#include "frmts/ccogif/headers.h"
#include "frmts/common/text/numbers.h"

namespace frmts::ccogif {
namespace {

constexpr size_t npos = std::string_view::npos;

std::string blank_record(std::string_view code, size_t size) {
    std::string record(code);
    record.resize(size, ' ');
    return record;
}

void put_text(std::string_view text, const Field& field, std::string& record) {
    record.replace(field.offset(), field.width, blank_record(text, field.width));
}

void put_count(size_t count, const Field& field, std::string& record) {
    write_integer(static_cast<int64_t>(count), &record[field.offset()]);
}

// An arc's attributes are many numbers in a row.
bool may_describe_a_curve(std::string_view attributes) {
    constexpr size_t least = 4;
    size_t numbers = 0;
    for (size_t at = attributes.find_first_of("+-"); at != npos && at + number_width <= attributes.size();
         at = attributes.find_first_of("+-", at + 1)) {
        if (has_standard_form(ValueType::real, attributes.substr(at)) ||
            has_standard_form(ValueType::integer, attributes.substr(at)) ||
            has_standard_form(ValueType::dms, attributes.substr(at))) {
            ++numbers;
        }
    }
    return numbers >= least && attributes.size() >= 6 * number_width;
}

/// Writes the records one after another.
class Rebuilder {
  public:
    Rebuilder(const Stream& damaged, Salvage& salvage, const RebuildOptions& options)
        : bytes_(damaged->bytes()), copier_(damaged), salvage_(salvage), options_(options) {}

    Rebuilt run() {
        VolumeHeader header;
        const HeaderFields fields = fields_of(header);
        std::string record = sound_header("VDR", salvage_.header, fields);
        const std::vector<uint64_t> user_records = whole_user_records(salvage_.user_records);
        put_count(1, field_of(fields, &header.number).span(), record);
        put_count(0, field_of(fields, &header.bytes_left).span(), record);
        put_count(user_records.size(), field_of(fields, &header.user_record_count).span(), record);
        copier_.put(record, 0);
        for (const uint64_t offset : user_records) copier_.copy(offset, header_size);
        for (const SalvagedDataSet& data_set : salvage_.data_sets) add_data_set(data_set);
        copier_.put(blank_record("EOVR", header_size), bytes_.size());
        rebuilt_.stream = copier_.finish();
        return rebuilt_;
    }

  private:
    [[nodiscard]] bool is_sound(ValueType type, std::string_view field) const {
        if (field.find_first_not_of(' ') == npos) return true;
        if (type != ValueType::text && type != ValueType::date) return read_value(type, field).has_value();
        if (type == ValueType::date) return all_digits(field) || (is_no_date(field) && field.find('\0') == npos);
        if (pads_with_nul_) field = trim_end(field);
        return std::none_of(field.begin(), field.end(), [&](char c) {
            const auto code = static_cast<uint8_t>(c);
            return is_control(code) && (code < 0x80 || !options_.has_encoding);
        });
    }

    // A text beside damage may have been garbled into other letters. Returns which values have been made blank.
    std::vector<bool> blank_unsound(std::string& record, uint64_t offset, const std::vector<Attribute>& values,
                                    bool has_unsure_tail) {
        std::vector<bool> is_lost(values.size());
        const auto is_garbled = [&](size_t i) {
            return i < values.size() && !is_sound(values[i].type, values[i].in(record)) &&
                   values[i].in(record).find('\0') == npos;
        };
        for (size_t i = values.size(); i-- > 0;) {
            const Attribute& value = values[i];
            const bool is_text = value.type == ValueType::text;
            if (!is_text && !trim(value.in(record)).empty() && is_sound(value.type, value.in(record)))
                has_unsure_tail = false;
            is_lost[i] = !is_sound(value.type, value.in(record)) ||
                         (is_text && (has_unsure_tail || is_garbled(i - 1) || is_garbled(i + 1)));
        }
        for (size_t i = 0; i < values.size(); ++i) {
            if (!is_lost[i]) continue;
            if (!is_sound(values[i].type, values[i].in(record)))
                salvage_.damage.push_back({offset + values[i].offset, offset + values[i].offset + values[i].width(),
                                           "values cannot be read"});
            record.replace(values[i].offset, values[i].width(), values[i].width(), ' ');
        }
        return is_lost;
    }

    // Fills `record` with the sound fields of a header, and notes the others in `lost_`.
    void take_fields(const std::optional<SalvagedHeader>& header, HeaderFields fields, std::string& record) {
        std::sort(fields.begin(), fields.end(),
                  [](const HeaderField& a, const HeaderField& b) { return a.start < b.start; });
        std::vector<Attribute> values;
        for (const HeaderField& field : fields)
            values.push_back({"", field.type, static_cast<int64_t>(field.width), field.start - 1});
        std::string found =
            header ? std::string(bytes_.view(header->offset, header_size)) : std::string(header_size, ' ');
        const std::vector<bool> is_lost = header ? blank_unsound(found, header->offset, values, header->is_shifted)
                                                 : std::vector<bool>(fields.size(), true);
        for (size_t i = 0; i < fields.size(); ++i) {
            const std::string_view bytes = fields[i].span().in(found);
            put_text(bytes, fields[i].span(), record);
            if (fields[i].text != nullptr) *fields[i].text = trim_end(bytes);
            if (fields[i].number != nullptr) *fields[i].number = read_value(fields[i].type, bytes);
            // In a shifted record a blank may be padding that has moved there.
            if (is_lost[i] || (header->is_shifted && trim(bytes).empty()))
                lost_.push_back(fields[i].text != nullptr ? static_cast<const void*>(fields[i].text)
                                                          : fields[i].number);
        }
    }

    std::string sound_header(std::string_view code, const std::optional<SalvagedHeader>& header,
                             const HeaderFields& fields) {
        std::string record = blank_record(code, header_size);
        lost_.clear();
        take_fields(header, fields, record);
        return record;
    }

    [[nodiscard]] bool has_lost(std::initializer_list<const void*> members) const {
        return std::find_first_of(lost_.begin(), lost_.end(), members.begin(), members.end()) != lost_.end();
    }

    std::vector<uint64_t> whole_user_records(const std::vector<SalvagedHeader>& records) {
        std::vector<uint64_t> offsets;
        for (const SalvagedHeader& record : records) {
            if (!record.is_shifted && is_sound(ValueType::text, bytes_.view(record.offset, header_size))) {
                offsets.push_back(record.offset);
            } else {
                salvage_.damage.push_back({record.offset, record.offset + header_size, "the user record is damaged"});
            }
        }
        return offsets;
    }

    // False where the coordinates cannot be turned into places.
    bool read_data_set_header(const SalvagedDataSet& data_set, DataSetHeader& header, std::string& record) {
        const HeaderFields fields = fields_of(header);
        const auto clear = [&](std::string& member) {
            put_text(member = "", field_of(fields, &member).span(), record);
        };
        record = sound_header("DSHR", data_set.header, fields);
        size_t i = 0;
        for (AxisHeader* axis : {&header.x, &header.y, &header.z}) {
            const ValueType type = i == 2 && data_set.types[i] == ValueType::dms
                                       ? ValueType::real
                                       : std::min(data_set.types[i], ValueType::dms);
            put_text(axis->type = name_of(type), field_of(fields, &axis->type).span(), record);
            ++i;
        }
        // Without its projection's id, the origin's form is still that of the coordinates, or else it is lost.
        take_fields(data_set.header, dependent_fields_of(header), record);
        if (has_lost({&header.datum, &header.adjustment})) clear(header.datum);
        if (has_lost({&header.content})) put_text("UUUUUUUU", field_of(fields, &header.content).span(), record);
        if (!has_lost({&header.x.origin, &header.y.origin, &header.x.units, &header.y.units, &header.z.units}))
            return true;

        const uint64_t offset = data_set.header ? data_set.header->offset : 0;
        salvage_.damage.push_back(
            {offset, offset,
             cat("a data set's origin or units are lost, so ",
                 options_.assumes_no_origin
                     ? "its coordinates are taken as they stand"
                     : "it has no geometry. The open option CRS takes its coordinates as they stand")});
        for (AxisHeader* axis : {&header.x, &header.y, &header.z}) {
            if (axis->units.empty())
                put_text(axis->value_type() == ValueType::dms ? "DEGREES" : "METRES",
                         field_of(fields, &axis->units).span(), record);
        }
        return options_.assumes_no_origin;
    }

    void add_data_set(const SalvagedDataSet& data_set) {
        const auto has_entities = [](const SalvagedGroup& group) {
            return std::any_of(group.themes.begin(), group.themes.end(),
                               [](const SalvagedTheme& theme) { return !theme.entities.empty(); });
        };
        const auto groups =
            static_cast<size_t>(std::count_if(data_set.groups.begin(), data_set.groups.end(), has_entities));
        if (groups == 0) return;
        if (data_set.header) {
            const std::string_view name = bytes_.view(data_set.header->offset + code_width, 64);
            pads_with_nul_ =
                name.back() == '\0' && name[0] != '\0' && bytes_.view(data_set.header->offset + 68, 1)[0] != '\0';
        }

        DataSetHeader header;
        std::string record;
        has_places_ = read_data_set_header(data_set, header, record);
        const HeaderFields fields = fields_of(header);
        const std::vector<uint64_t> user_records = whole_user_records(data_set.user_records);
        put_count(groups, field_of(fields, &header.group_count).span(), record);
        put_count(user_records.size(), field_of(fields, &header.user_record_count).span(), record);
        put_count(data_set.entity_metadata.size(), field_of(fields, &header.entity_metadata_count).span(), record);
        copier_.put(record, data_set.header ? data_set.header->offset : 0);
        for (const uint64_t offset : user_records) copier_.copy(offset, header_size);
        for (const SalvagedHeader& found : data_set.entity_metadata) {
            EntityMetadata values;
            copier_.put(sound_header("EMDR", found, fields_of(values)), found.offset);
        }
        for (const SalvagedGroup& group : data_set.groups) {
            if (has_entities(group)) add_group(group, data_set);
        }
    }

    void add_group(const SalvagedGroup& group, const SalvagedDataSet& data_set) {
        const uint64_t start = copier_.size();
        std::string record = blank_record("DGHR", dghr::size);
        if (group.header) {
            std::string found(bytes_.view(*group.header, dghr::size));
            blank_unsound(found, *group.header, {{"", ValueType::text, dghr::name.width, dghr::name.offset()}},
                          !group.stated_themes);
            put_text(dghr::name.in(found), dghr::name, record);
        }
        for (const Kind kind : kinds) {
            const auto is_counted = [&](const SalvagedTheme& theme) {
                return theme.kind == kind && !theme.entities.empty();
            };
            put_count(static_cast<size_t>(std::count_if(group.themes.begin(), group.themes.end(), is_counted)),
                      dghr::theme_count[kind], record);
        }
        copier_.put(record, group.header.value_or(0));
        for (const SalvagedTheme& theme : group.themes) {
            if (!theme.entities.empty()) add_theme(theme, data_set);
        }
        copier_.pad((block_size - (copier_.size() - start) % block_size) % block_size);
    }

    void add_theme(const SalvagedTheme& theme, const SalvagedDataSet& data_set) {
        const EntityLayout& layout = layouts[theme.kind];
        const std::vector<Attribute> attributes = theme.attributes.value_or(std::vector<Attribute>());
        std::string record = blank_record("DTHR", dthr::size);
        put_text(layout.type_word, dthr::entity_type, record);
        put_count(theme.entities.size(), dthr::entity_count, record);
        put_count(attributes.size(), dthr::attribute_count, record);
        put_count(theme.attributes ? theme.record_length : layout.size, dthr::record_length, record);
        if (!attributes.empty()) record += "ADR ";
        for (const Attribute& attribute : attributes) {
            std::string descriptor = blank_record(attribute.name, adr::size);
            put_text(name_of(attribute.type), adr::type, descriptor);
            put_count(static_cast<size_t>(attribute.stated_length), adr::length, descriptor);
            record += descriptor;
        }
        copier_.put(record, theme.header.value_or(theme.entities[0].offset));

        std::vector<Attribute> values{
            {"", ValueType::text, static_cast<int64_t>(layout.feature_code.width), layout.feature_code.offset()}};
        values.insert(values.end(), attributes.begin(), attributes.end());
        const bool has_curves = theme.kind == Kind::line && CurveAttributes::find(attributes);
        for (const SalvagedEntity& entity : theme.entities)
            add_entity(entity, theme, values, has_curves, data_set.may_lack_lines);
        rebuilt_.entities[theme.kind] += theme.entities.size();
    }

    void add_entity(const SalvagedEntity& entity, const SalvagedTheme& theme, const std::vector<Attribute>& values,
                    bool has_curves, bool may_lack_lines) {
        const EntityLayout& layout = layouts[theme.kind];
        std::string record(bytes_.view(entity.offset, theme.record_length));
        const bool lacks_attributes = !theme.attributes && theme.record_length > layout.size;
        const bool may_be_curve = theme.kind == Kind::line && lacks_attributes && entity.items == 2 &&
                                  may_describe_a_curve(record.substr(layout.size));
        const std::vector<bool> is_lost = blank_unsound(record, entity.offset, values, entity.has_unsure_tail);
        const bool has_lost_value = std::count(is_lost.begin(), is_lost.end(), true) > 0;
        if (!theme.attributes) record.resize(layout.size);

        // An arc without its attributes would pass for its chord, and an area without one of its lines may still close.
        const bool has_lost_list =
            entity.has_lost_list ||
            (theme.kind == Kind::line && (!has_places_ || may_be_curve || (has_curves && has_lost_value))) ||
            (theme.kind == Kind::area && entity.items == 0 && may_lack_lines);
        if (!has_places_ && theme.kind != Kind::line) put_text("", entity::position, record);
        const size_t items = has_lost_list ? 1 : entity.items;
        put_count(items, layout.list_length, record);
        if (items > 0) record += layout.list_code;
        copier_.put(record, entity.offset);
        if (has_lost_list) {
            copier_.pad(layout.item_width);
        } else {
            copier_.copy(entity.offset + theme.record_length + code_width, uint64_t{entity.items} * layout.item_width);
        }
        if (has_lost_list || has_lost_value || lacks_attributes || !has_places_) ++rebuilt_.incomplete_entities;
    }

    PageCache& bytes_;
    StreamCopier copier_;
    Salvage& salvage_;
    RebuildOptions options_;
    Rebuilt rebuilt_;
    std::vector<const void*> lost_;  ///< The members of the header in hand that could not be read.
    bool pads_with_nul_ = false;
    bool has_places_ = true;
};

}  // namespace

Rebuilt rebuild(const Stream& damaged, Salvage& salvage, const RebuildOptions& options) {
    return Rebuilder(damaged, salvage, options).run();
}

}  // namespace frmts::ccogif
