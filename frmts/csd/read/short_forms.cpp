#include "frmts/csd/read/short_forms.h"

namespace frmts::csd {
namespace {

// Positions in the long form of record 12.
constexpr size_t polygon_id = 1;
constexpr size_t ident1 = 5;
constexpr size_t ident2 = 6;
constexpr size_t area = 7;
constexpr size_t house_number = 8;

bool is_bare_number(const RowReader& row, size_t i) {
    return !row[i].quoted && row.real(i);
}

// `SURROUND,67120,67122-5,1600`. A surround has no address, so these are field records that have lost their quotes.
bool has_split_field_records(const RowReader& row) {
    const size_t last = row.size() - 1;
    return row[ident1].text == "SURROUND" && !row[ident2].quoted && last > area && is_bare_number(row, last) &&
           !row[last - 1].text.empty();
}

// `"34",1632,"68","ORRONG ROAD"`. Padding and lost quotes make the count of values no guide.
bool has_area_for_ident2(const RowReader& row) {
    const size_t last = row.size() - 1;
    if (last > house_number || (last == area && is_bare_number(row, last))) return false;
    const bool quotes_every_number = row[polygon_id].quoted && row[ident2].quoted;
    return is_bare_number(row, ident2) || (quotes_every_number && row.real(ident2) && last != area);
}

// `"34",,"68","ORRONG ROAD"`: a quoted house number stands where the long form has its area.
bool has_blank_area_for_ident2(const RowReader& row) {
    return row.size() - 1 == house_number && row[ident2].text.empty() && !row[ident2].quoted && row[area].quoted &&
           !row[polygon_id].quoted;
}

}  // namespace

void restore_label(RowReader& row) {
    constexpr size_t label = 8;
    if (row.size() == label + 1 && parse_flag(row[label].text)) row.insert_blank(label);
}

void restore_second_ident(RowReader& row) {
    if (has_split_field_records(row)) {
        row.join(ident2, row.size() - 2);
    } else if (has_area_for_ident2(row) || has_blank_area_for_ident2(row)) {
        row.insert_blank(ident2);
    }
}

}  // namespace frmts::csd
