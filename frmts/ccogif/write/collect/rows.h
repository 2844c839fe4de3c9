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

/// Encodes one row after another. A value that does not fit its field is thrown as an Error.
class Rows {
  public:
    Rows(TextEncoder& encoder, Losses& losses) : encoder_(encoder), losses_(losses) {}

    /// A CHAR's length grows to fit its longest value. Earlier rows are blank in the new column.
    void add_column(const Attribute& attribute);
    [[nodiscard]] const std::vector<Attribute>& columns() const { return columns_; }

    /// Clears the string length of other types than CHAR, which some sources state.
    void clear_unused_lengths();

    /// Makes a REAL column INT where it holds whole numbers alone, and ten digits would not keep them. No row may
    /// follow.
    void choose_final_types();

    /// Each column's value follows, in order.
    void start(RowHead head, std::string_view code);
    void put_null();
    void put_integer(int64_t value);
    void put_real(double value, bool is_single_precision);
    void put_date(Date value);
    void put_text(std::string_view utf8);

    /// In bytes, as put_text() would write it.
    size_t encoded_length(std::string_view utf8);
    /// The row just made.
    [[nodiscard]] std::string_view bytes() const { return bytes_; }

    static RowHead head_of(std::string_view row);

    /// One value for each column. Texts come without their padding. They are valid until the next call.
    void split(std::string_view row, std::vector<std::string_view>& values);

  private:
    /// Of a REAL column. Such whole numbers wait in the form of an INT.
    struct LongWholes {
        std::vector<int64_t> features;
        bool has_fraction = false;
        std::array<char, number_width> recoded{};
    };

    std::string_view in_final_type(size_t column, std::string_view field);
    char* extend(size_t length);
    [[noreturn]] void refuse(const std::string& value, const char* limit) const;

    TextEncoder& encoder_;
    Losses& losses_;
    std::vector<Attribute> columns_;
    std::vector<LongWholes> long_wholes_;  ///< For each column.
    std::string bytes_;
    size_t next_ = 0;
    int64_t feature_ = 0;
};

}  // namespace frmts::ccogif
