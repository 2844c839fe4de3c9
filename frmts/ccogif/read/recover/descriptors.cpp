#include "frmts/ccogif/read/recover/descriptors.h"

#include "frmts/common/limits.h"

namespace frmts::ccogif {
namespace {

// `follows_damage` where the descriptor before has lost its end.
Descriptors::Descriptor read_descriptor(std::string_view bytes, bool follows_damage) {
    const std::optional<ValueType> type = value_type_named(adr::type.in(bytes));
    const std::string_view name = trim_end(adr::name.in(bytes));
    const std::optional<double> length = read_value(ValueType::integer, adr::length.in(bytes));
    const bool has_length = length >= 0 && length <= static_cast<double>(limits::char_width);
    return {{std::string(name), type.value_or(ValueType::text), has_length ? static_cast<int64_t>(*length) : 0},
            has_standard_form(ValueType::text, name) && !(follows_damage && (bytes[0] == ' ' || !is_ascii(name))),
            type && (has_length || type != ValueType::text)};
}

}  // namespace

std::optional<size_t> Descriptors::total_width() const {
    size_t width = 0;
    for (const Descriptor& descriptor : list) {
        if (!descriptor.has_width) return std::nullopt;
        width += descriptor.attribute.width();
    }
    return are_all_there ? std::optional(width) : std::nullopt;
}

std::optional<std::vector<Attribute>> Descriptors::place(size_t start, size_t record_length) const {
    if (!are_all_there || (total_width() && start + *total_width() != record_length)) return std::nullopt;
    std::vector<Attribute> attributes;
    const auto add = [&](const Descriptor& descriptor, size_t offset) {
        if (descriptor.has_name) attributes.emplace_back(descriptor.attribute).offset = offset;
    };
    auto first_lost = list.begin();
    for (; first_lost != list.end() && first_lost->has_width; start += first_lost++->attribute.width())
        add(*first_lost, start);
    auto rest = list.end();
    size_t rest_width = 0;
    while (rest != first_lost && std::prev(rest)->has_width) rest_width += (--rest)->attribute.width();
    if (start + rest_width > record_length) return std::nullopt;
    for (start = record_length - rest_width; rest != list.end(); start += rest++->attribute.width()) add(*rest, start);
    return attributes;
}

Descriptors read_descriptors(RecordProbe& probe, uint64_t at, std::optional<int64_t> stated_count,
                             std::vector<Damage>& damage) {
    const uint64_t first = at + code_width;
    // With an entity just where the stated count ends, nothing has moved, so a broken descriptor costs only itself.
    const bool is_in_place = stated_count && stated_count <= static_cast<int64_t>(limits::attributes_per_theme) &&
                             is_entity(probe.type_at(first + static_cast<uint64_t>(*stated_count) * adr::size));
    Descriptors found;
    for (at = first; found.list.size() < limits::attributes_per_theme && !is_entity(probe.type_at(at));
         at += adr::size) {
        const std::string_view bytes = probe.view(at, adr::size);
        if (bytes.size() < adr::size) break;
        Descriptors::Descriptor descriptor =
            read_descriptor(bytes, !found.list.empty() && !found.list.back().has_width);
        if (!descriptor.has_name || !descriptor.has_width) {
            if (!is_in_place) break;
            damage.push_back({at, at + adr::size, "an attribute's descriptor cannot be read"});
        }
        found.list.push_back(std::move(descriptor));
    }
    found.end = at;
    found.are_all_there = is_entity(probe.type_at(at)) || stated_count == static_cast<int64_t>(found.list.size());
    return found;
}

}  // namespace frmts::ccogif
