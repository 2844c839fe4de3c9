// An attribute descriptor, and its index in a theme's records.
#pragma once

#include <string>
#include <vector>

#include "frmts/ccogif/values.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {

struct Attribute {
    std::string name;
    ValueType type = ValueType::text;
    int64_t stated_length = 0;  ///< It counts only for CHAR.
    size_t offset = 0;

    [[nodiscard]] size_t width() const {
        return type == ValueType::text   ? static_cast<size_t>(stated_length)
               : type == ValueType::date ? date_width
                                         : number_width;
    }
    [[nodiscard]] bool is_number() const { return type != ValueType::text && type != ValueType::date; }
    [[nodiscard]] std::string_view in(std::string_view record) const { return {record.data() + offset, width()}; }
};

/// The first whose name starts so, however it is spaced, or null.
inline const Attribute* find_attribute(const std::vector<Attribute>& attributes, std::string_view name) {
    const std::string key = name_key(name);
    for (const Attribute& attribute : attributes) {
        if (starts_with(name_key(attribute.name), key)) return &attribute;
    }
    return nullptr;
}

}  // namespace frmts::ccogif
