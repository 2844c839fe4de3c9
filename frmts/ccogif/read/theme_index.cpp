#include "frmts/ccogif/read/theme_index.h"

namespace frmts::ccogif {

ThemeIndexer::ThemeIndexer(DataSet& data_set, Theme& theme)
    : data_set_(data_set),
      theme_(theme),
      types_{data_set.header.x.value_type(), data_set.header.y.value_type(), data_set.header.z.value_type()},
      flag_3d_(data_set.content[three_dimensional]),
      has_no_undefined_z_(has_no_undefined_z(data_set.header)) {
    theme.first = static_cast<uint32_t>(data_set.entities[theme.kind].ids.size());
}

bool ThemeIndexer::start(uint64_t offset, std::string_view record) {
    EntityIndex& index = data_set_.entities[theme_.kind];
    index.offsets.push_back(offset);
    const bool has_id = read_integer(entity::id.in(record).data(), index.ids.emplace_back());
    ++theme_.count;

    if (theme_.kind == Kind::point) data_set_.ends.add(numbers_at(entity::position.in(record).data()));
    if (theme_.kind != Kind::line) see_heights(entity::position.in(record));
    return has_id;
}

void ThemeIndexer::finish(std::string_view items) {
    const size_t count = items.size() / triplet_width;
    if (theme_.kind != Kind::line || count == 0) return;
    data_set_.ends.add(numbers_at(items.data()));
    data_set_.ends.add(numbers_at(&items[(count - 1) * triplet_width]));
    data_set_.stored_vertices += count;
    see_heights(items);
}

// What cannot be read counts as 0.
XY ThemeIndexer::numbers_at(const char* triplet) const {
    XY numbers{};
    read_number(types_[0], triplet, numbers.x);
    read_number(types_[1], triplet + number_width, numbers.y);
    return numbers;
}

// Only until the theme's and the data set's dimension are known.
void ThemeIndexer::see_heights(std::string_view triplets) {
    const auto is_known = [&] {
        return flag_3d_ == 'F' || (theme_.has_defined_z && (flag_3d_ == 'T' || data_set_.has_nonzero_z));
    };
    for (size_t at = 2 * number_width; at < triplets.size() && !is_known(); at += triplet_width) {
        double z = 0;
        const bool is_defined = read_number(types_[2], &triplets[at], z) && (z != undefined_z || has_no_undefined_z_);
        (is_defined ? theme_.has_defined_z : theme_.has_undefined_z) = true;
        if (is_defined && z != 0) data_set_.has_nonzero_z = true;
    }
}

}  // namespace frmts::ccogif
