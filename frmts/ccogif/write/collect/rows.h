// A layer's attribute values, encoded as they come, since only the widths of its texts are still unknown.
#pragma once

#include "frmts/ccogif/attribute.h"
#include "frmts/ccogif/write/collect/text_encoder.h"
#include "frmts/common/text/numbers.h"

namespace frmts::ccogif {

/// What every entity has beside its attributes, its shape and its links.
struct RowHead {
    int64_t feature = 0;  ///< The number by which messages name it.
    int64_t capture = 0;
    int64_t revision = 0;
    double angle = 0;
    std::array<char, 12> code{' ', ' ', ' ', ' ', ' ', ' ', ' ', ' ', ' ', ' ', ' ', ' '};
};

/// A value that does not fit its field is thrown as an Error.
class Rows {
  public:
    Rows(TextEncoder& encoder, Losses& losses) : encoder_(encoder), losses_(losses) {}

    /// A CHAR's length grows to fit its longest value. Earlier rows are blank in the new column.
    void add_column(const Attribute& attribute);
    [[nodiscard]] const std::vector<Attribute>& columns() const { return columns_; }

    /// Clears the string length of other types than CHAR, which some sources state.
    void clear_unused_lengths();

    /// Each column's value follows, in order.
    void start(RowHead head, std::string_view code);
    void put_null();
    void put_integer(int64_t value);
    void put_real(double value, bool is_single_precision);
    void put_date(Date value);
    void put_text(std::string_view utf8);

    /// The row just made.
    [[nodiscard]] std::string_view bytes() const { return bytes_; }

    static RowHead head_of(std::string_view row);

    /// One value for each column. Texts come without their padding.
    void split(std::string_view row, std::vector<std::string_view>& values) const;

  private:
    char* extend(size_t length);
    [[noreturn]] void refuse(const std::string& value, const char* limit) const;

    TextEncoder& encoder_;
    Losses& losses_;
    std::vector<Attribute> columns_;
    std::string bytes_;
    size_t next_ = 0;
    int64_t feature_ = 0;
};

}  // namespace frmts::ccogif
