#include "frmts/ccogif/write/group_writer.h"

#include "frmts/ccogif/write/encode.h"
#include "frmts/common/limits.h"

namespace frmts::ccogif {
namespace {

size_t count_entities(const ThemeDraft& theme) {
    return static_cast<size_t>(
        std::count_if(theme.items.begin(), theme.items.end(), [](const Item& item) { return !item.is_dropped; }));
}

void put(std::string_view text, const Field& field, char* record) {
    text.copy(record + field.offset(), field.width);
}
void put(int64_t value, const Field& field, char* record) {
    write_integer(value, record + field.offset());
}
void put_count(size_t count, const Field& field, char* record) {
    put(static_cast<int64_t>(count), field, record);
}

}  // namespace

size_t count_entities(GroupDraft& group) {
    size_t count = 0;
    for (const Kind kind : kinds)
        DataSetDraft::for_each_theme(group, kind, [&](const ThemeDraft& theme) { count += count_entities(theme); });
    return count;
}

void GroupWriter::write(GroupDraft& group) {
    const uint64_t start = output_.size();
    char* const record = output_.claim_blank(dghr::size);
    std::copy_n("DGHR", code_width, record);
    HeaderWriter(output_, workshop_).write_text(group.name, dghr::name, record);
    std::vector<std::pair<const ThemeDraft*, size_t>> themes;
    for (const Kind kind : kinds) {
        const size_t before = themes.size();
        DataSetDraft::for_each_theme(group, kind, [&](const ThemeDraft& theme) {
            if (const size_t entities = count_entities(theme)) themes.emplace_back(&theme, entities);
        });
        put_count(themes.size() - before, dghr::theme_count[kind], record);
    }
    for (const auto& [theme, entities] : themes) write_theme(*theme, entities);
    if (const auto over = static_cast<size_t>((output_.size() - start) % block_size))
        output_.claim_blank(block_size - over);
}

void GroupWriter::write_theme(const ThemeDraft& theme, size_t entities) {
    static const std::vector<Attribute> none;
    const std::vector<Attribute>& columns = theme.table != nullptr ? theme.table->rows.columns() : none;
    record_length_ = layouts[theme.kind].size;
    for (const Attribute& column : columns) record_length_ += column.width();
    figure_ = FigureAttributes::find(columns);
    char* const record = output_.claim_blank(dthr::size);
    std::copy_n("DTHR", code_width, record);
    put(layouts[theme.kind].type_word, dthr::entity_type, record);
    put_count(entities, dthr::entity_count, record);
    put_count(columns.size(), dthr::attribute_count, record);
    put_count(record_length_, dthr::record_length, record);
    if (!columns.empty()) write_descriptors(columns);
    for (const Item& item : theme.items) {
        if (!item.is_dropped) write_entity(item);
    }
}

void GroupWriter::write_descriptors(const std::vector<Attribute>& columns) {
    std::copy_n("ADR ", code_width, output_.claim(code_width));
    for (const Attribute& column : columns) {
        char* const descriptor = output_.claim_blank(adr::size);
        put(column.name, adr::name, descriptor);
        put(name_of(column.type), adr::type, descriptor);
        put(column.stated_length, adr::length, descriptor);
    }
}

void GroupWriter::write_entity(const Item& item) {
    const Kind kind = item.theme->kind;
    const EntityLayout& layout = layouts[kind];
    const bool has_vertices = kind == Kind::line && item.reference(entity::collocated) == 0;
    if (has_vertices) rounder_.stored_path(item, path_);
    const size_t count = kind != Kind::line ? item.links.size() : has_vertices ? path_.size() : 0;
    if (count > limits::vertices_per_feature)
        throw Error(layout.name, ' ', item.id, " has more than ", limits::vertices_per_feature, " vertices or lines");

    char* const record = output_.claim_blank(record_length_);
    layout.fixed_code.copy(record, code_width);
    put(item.id, entity::id, record);
    put_count(count, layout.list_length, record);
    write_row(item, record);
    if (kind == Kind::line) {
        for (size_t i = 0; i < entity::line_references.size(); ++i)
            put(item.reference(i), entity::line_references[i].field, record);
    } else {
        write_triplet(item.has_place() ? item.place : Vertex{{0, 0}, 0}, record + entity::position.offset());
    }
    if (count == 0) return;
    layout.list_code.copy(output_.claim(code_width), code_width);
    for (size_t i = 0; i < count; ++i) {
        char* const out = output_.claim(layout.item_width);
        has_vertices ? write_triplet({path_.xy[i], path_.z[i]}, out) : write_integer(item.links[i], out);
    }
}

void GroupWriter::write_row(const Item& item, char* record) {
    Table* const table = item.theme->table;
    const EntityLayout& layout = layouts[item.theme->kind];
    const std::string_view row = table != nullptr ? workshop_.stash.get_bytes(item.row) : "";
    RowHead head = table != nullptr ? Rows::head_of(row) : RowHead();
    bool has_lost_reference = false;
    for (int64_t* id : {&head.capture, &head.revision}) {
        if (*id == 0 || known_metadata_.find(*id) != not_found) continue;
        has_lost_reference = true;
        *id = 0;
    }
    put(table != nullptr && table->linked_kind ? head.capture : default_metadata_, entity::capture, record);
    put(head.revision, entity::revision, record);
    put({head.code.data(), head.code.size()}, layout.feature_code, record);
    if (item.theme->kind == Kind::point)
        static_cast<void>(write_number(ValueType::real, head.angle, record + entity::angle.offset()));
    if (table == nullptr) return;

    const bool blanks_figure = item.has_stale_figure && item.reference(entity::collocated) == 0;
    table->rows.split(row, values_);
    char* field = record + layout.size;
    for (size_t i = 0; i < values_.size(); ++i) {
        if (!blanks_figure || !figure_->uses(i)) values_[i].copy(field, values_[i].size());
        field += table->rows.columns()[i].width();
    }
    if (blanks_figure) table->note(loss::stale_figure, item);
    if (has_lost_reference) table->note(loss::unknown_metadata, item);
}

void GroupWriter::write_triplet(const Vertex& numbers, char* out) const {
    const Frame& frame = rounder_.frame();
    if (write_number(frame.x.type, numbers.xy.x, out) && write_number(frame.y.type, numbers.xy.y, out + number_width) &&
        write_number(frame.z.type, numbers.z, out + 2 * number_width)) {
        return;
    }
    throw Error("the place ", XY{frame.x.coordinate(numbers.xy.x), frame.y.coordinate(numbers.xy.y)},
                " does not fit a coordinate's field. Choose another COORD_TYPE or ORIGIN");
}

}  // namespace frmts::ccogif
