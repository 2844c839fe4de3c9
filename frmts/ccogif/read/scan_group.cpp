// The records of a data group. Entities are indexed here, and decoded later.
#include "frmts/ccogif/read/scanner.h"
#include "frmts/ccogif/read/theme_index.h"
#include "frmts/common/io/memory.h"
#include "frmts/common/limits.h"

namespace frmts::ccogif {
namespace {

using namespace std::string_view_literals;

Kind read_kind(Cursor& cursor, std::string_view record) {
    const std::string word = to_upper(trim(dthr::entity_type.in(record)));
    for (const Kind kind : kinds) {
        if (word == layouts[kind].type_word) return kind;
    }
    throw StructureError(*cursor.here(dthr::entity_type.offset()).position, "expected POINT, LINE or AREA, found ",
                         quote(dthr::entity_type.in(record)));
}

void read_attributes(Cursor& cursor, size_t count, Theme& theme) {
    theme.record_length = layouts[theme.kind].size;
    if (count == 0 && cursor.peek(code_width) != "ADR ") return;
    const std::string_view record = cursor.take("ADR ", code_width + count * adr::size);
    for (size_t at = code_width; at < record.size(); at += adr::size) {
        const std::string_view descriptor = record.substr(at, adr::size);
        const std::optional<ValueType> type = value_type_named(adr::type.in(descriptor));
        if (!type) {
            throw StructureError(*cursor.here(at + adr::type.offset()).position,
                                 "expected INT, REAL, DMS, CHAR or DATE, found ", quote(adr::type.in(descriptor)));
        }
        int64_t length = 0;
        const bool is_readable = read_integer(adr::length.in(descriptor).data(), length);
        if (type == ValueType::text &&
            (!is_readable || length < 0 || length > static_cast<int64_t>(limits::char_width))) {
            throw StructureError(*cursor.here(at + adr::length.offset()).position,
                                 "expected a string length from 0 to ", limits::char_width, ", found ",
                                 quote(adr::length.in(descriptor)));
        }
        if (to_upper(adr::type.in(descriptor)) == "DATA") {
            cursor.log().report(rule_error("layout"), cursor.here(at + adr::type.offset()),
                                "the attribute type DATA is read as DATE");
        }
        cursor.check_form(descriptor, adr::length, ValueType::integer, at);
        theme.attributes.push_back({cursor.text(adr::name.in(descriptor)), *type, length, theme.record_length});
        theme.record_length += theme.attributes.back().width();
        if (type != ValueType::text && length != 0) {
            cursor.log().report(rule_warning("layout"), cursor.here(at), "the ", name_of(*type), " attribute ",
                                quote(theme.attributes.back().name), " has the string length ", length,
                                ", which should be 0");
        }
    }
    if (theme.kind == Kind::line) theme.curve = CurveAttributes::find(theme.attributes);
}

/// Looks for faults in a theme's records. A few bytes show that nearly every record has none.
class FaultSearch {
  public:
    FaultSearch(Cursor& cursor, const DataSet& data_set, const Theme& theme)
        : cursor_(cursor),
          length_(theme.record_length),
          texts_(layouts[theme.kind].feature_code.offset()),
          slots_(
              slots_of(theme.kind,
                       {data_set.header.x.value_type(), data_set.header.y.value_type(), data_set.header.z.value_type()},
                       theme.attributes)) {
        for (const Slot& slot : slots_) {
            if (slot.is_number()) numbers_.push_back(slot.offset);
        }
    }

    /// Takes each record with its attributes, in order, and may spoil it.
    void see(uint64_t offset, std::string_view record) {
        bool has_half_blank = false;
        for (const size_t at : numbers_)
            has_half_blank |= (record[at] == ' ') != (record[at + number_width - 1] == ' ');
        if (has_half_blank || record.find('\0', texts_) != std::string_view::npos ||
            (length_ > sector_size && has_sharp_blank_sector(cursor_.bytes_at(offset, length_))))
            suspects_.push_back(count_);
        ++count_;
    }

    /// `offsets` are those of the records seen.
    void finish(const uint64_t* offsets) {
        Habits& habits = cursor_.habits();
        // Damage that starts in the last record may run on into the group's padding.
        if (count_ > 0 && (suspects_.empty() || suspects_.back() != count_ - 1)) suspects_.push_back(count_ - 1);
        bool knows_blanks = false;
        for (const size_t i : suspects_) {
            const size_t reach = length_ + (i + 1 == count_ ? sector_size : 0);
            if (!knows_blanks && has_sharp_blank_sector(cursor_.bytes_at(offsets[i], reach))) {
                size_t each = 0;
                while (each < count_ && habits.longest_blanks.add(cursor_.bytes_at(offsets[each], length_).bytes))
                    ++each;
                knows_blanks = true;
            }
            habits.neighbour = count_ > 1 ? cursor_.bytes_at(offsets[i > 0 ? i - 1 : 1], length_).bytes : "";
            cursor_.check_faults(cursor_.bytes_at(offsets[i], reach), slots_);
        }
        habits.forget_theme();
    }

  private:
    Cursor& cursor_;
    size_t length_;
    size_t texts_;
    Slots slots_;
    std::vector<size_t> numbers_;
    std::vector<size_t> suspects_;
    size_t count_ = 0;
};

void scan_entities(Cursor& cursor, size_t count, DataSet& data_set, Theme& theme) {
    constexpr Check bad_id = rule_error("layout").warn_on_read("ids cannot be read");
    const EntityLayout& layout = layouts[theme.kind];
    EntityIndex& index = data_set.entities[theme.kind];
    ThemeIndexer indexer(data_set, theme);
    FaultSearch faults(cursor, data_set, theme);
    make_room(index.offsets, count);
    make_room(index.ids, count);
    for (size_t i = 0; i < count; ++i) {
        const uint64_t offset = cursor.offset();
        cursor.expect(layout.fixed_code, theme.record_length);
        const std::string_view record = cursor.view(0, theme.record_length);
        if (!indexer.start(offset, record)) {
            cursor.log().report(bad_id, {layout.name, std::nullopt, cursor.here().position}, "expected an INT as the ",
                                layout.name, "'s id, found ", quote(entity::id.in(record)));
        }

        const uint64_t items = cursor.count(record, layout.list_length, layout.item_width);
        if (items > limits::vertices_per_feature) {
            throw StructureError(*cursor.here().position, "the ", layout.list_length.name, " is ", items,
                                 ". The limit is ", limits::vertices_per_feature);
        }
        faults.see(offset, record);
        // An empty list has no record, but a bare code can be nothing else.
        const size_t length = static_cast<size_t>(items) * layout.item_width;
        if (items > 0 || cursor.peek(code_width) == layout.list_code)
            cursor.expect(layout.list_code, code_width + length);
        indexer.finish(items > 0 ? cursor.view(code_width, length) : "");
    }
    faults.finish(index.offsets.data() + theme.first);
}

Kind scan_theme(Cursor& cursor, DataSet& data_set, size_t number) {
    const std::string_view record = cursor.take("DTHR", dthr::size);
    const Subject where = cursor.here();
    Theme theme;
    theme.kind = read_kind(cursor, record);
    theme.group = data_set.groups.size() - 1;
    theme.number = number;
    EntityIndex& index = data_set.entities[theme.kind];
    const uint64_t entities = cursor.count(record, dthr::entity_count, layouts[theme.kind].size);
    const uint64_t attributes = cursor.count(record, dthr::attribute_count, adr::size);
    const uint64_t stated_length = cursor.count(record, dthr::record_length, 0);
    for (const Field& field : {dthr::entity_count, dthr::attribute_count, dthr::record_length}) {
        cursor.check_form(record, field, ValueType::integer);
    }
    cursor.check_spares(record, {dthr::entity_type, dthr::entity_count, dthr::attribute_count, dthr::record_length});
    if (attributes > limits::attributes_per_theme) {
        throw StructureError(*where.position, "the theme has ", attributes, " attributes. The limit is ",
                             limits::attributes_per_theme);
    }
    if (index.ids.size() + entities >= not_found / 2 || data_set.themes.size() == limits::themes) {
        throw StructureError(*where.position, "the data set has more than ", limits::themes,
                             " themes, or too many entities");
    }
    if (entities == 0) cursor.log().report(rule_error("layout"), where, "the theme has no entities. Leave it out");
    read_attributes(cursor, static_cast<size_t>(attributes), theme);
    if (stated_length != theme.record_length) {
        throw StructureError(*where.position + dthr::record_length.offset(), "expected the record length ",
                             theme.record_length, ", which the attribute descriptors add up to, found ", stated_length);
    }
    scan_entities(cursor, static_cast<size_t>(entities), data_set, theme);
    index.themes.push_back(data_set.themes.size());
    return data_set.themes.emplace_back(std::move(theme)).kind;
}

void skip_padding(Cursor& cursor, uint64_t group_start, const std::string& name) {
    const Subject where{"group", std::nullopt, cursor.position()};
    const uint64_t expected = (block_size - (cursor.offset() - group_start) % block_size) % block_size;
    const uint64_t found = cursor.skip(" \0"sv);
    // A file that ends here is about to be refused.
    if (found == expected || cursor.remaining() == 0) return;
    // Padding of an odd length may have swallowed bytes that were lost from the group's last record.
    const bool is_ordinary =
        found == 0 || (cursor.offset() - group_start) % header_size == 0 || cursor.offset() % block_size == 0;
    cursor.log().report(is_ordinary ? rule_error("layout")
                                    : rule_error("layout").warn_on_read("groups have padding of the wrong length"),
                        where, "expected ", expected, " blanks to pad group ", quote(name),
                        " to a multiple of 9216 bytes, found ", found,
                        is_ordinary ? "" : ". Bytes may have been lost from its last record, or added");
}

}  // namespace

void scan_group(Cursor& cursor, DataSet& data_set) {
    const uint64_t start = cursor.offset();
    const std::string_view record = cursor.take("DGHR", dghr::size);
    const Subject where{"group", std::nullopt, cursor.here().position};
    data_set.groups.push_back(cursor.text(dghr::name.in(record)));
    ByKind<uint64_t> stated{};
    std::vector<Field> used{dghr::name};
    for (const Kind kind : kinds) {
        stated[kind] = cursor.count(record, dghr::theme_count[kind], dthr::size);
        cursor.check_form(record, dghr::theme_count[kind], ValueType::integer);
        used.push_back(dghr::theme_count[kind]);
    }
    cursor.check_spares(record, used);
    const uint64_t themes = stated[Kind::point] + stated[Kind::line] + stated[Kind::area];
    if (themes == 0) cursor.log().report(rule_error("layout"), where, "the group has no themes. Leave it out");
    ByKind<uint64_t> found{};
    Kind previous = Kind::point;
    for (size_t number = 1; number <= themes; ++number) {
        const Kind kind = scan_theme(cursor, data_set, number);
        if (kind < previous)
            cursor.log().report(rule_error("layout"), where, "its themes are not in point, line, area order");
        ++found[previous = kind];
    }
    if (found.values != stated.values) {
        cursor.log().report(rule_error("layout").warn_on_read("groups miscount their themes"), where, "expected ",
                            stated[Kind::point], " point, ", stated[Kind::line], " line and ", stated[Kind::area],
                            " area themes, found ", found[Kind::point], ", ", found[Kind::line], " and ",
                            found[Kind::area]);
    }
    skip_padding(cursor, start, data_set.groups.back());
    cursor.skip_file_marks();
}

}  // namespace frmts::ccogif
