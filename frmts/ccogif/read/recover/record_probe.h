// Tells records from damage, by their codes and the forms of their values.
#pragma once

#include <optional>

#include "frmts/ccogif/read/recover/lost_values.h"
#include "frmts/common/io/page_cache.h"

namespace frmts::ccogif {

enum class RecordType : uint8_t { none, vdr, uflr, dshr, emdr, dghr, dthr, adr, point, line, area, eovr };

constexpr bool is_entity(RecordType type) {
    return type == RecordType::point || type == RecordType::line || type == RecordType::area;
}
constexpr Kind kind_of(RecordType entity) {
    return entity == RecordType::point ? Kind::point : entity == RecordType::line ? Kind::line : Kind::area;
}

/// Looks at bytes that may hold anything. It throws once it has looked at many times their size, which keeps the time
/// linear whatever they hold.
class RecordProbe {
  public:
    /// How far entities of one length follow each other.
    struct Chain {
        size_t entities = 0;
        bool ends_well = false;  ///< At a header, or at padding before one.
    };

    explicit RecordProbe(PageCache& bytes) : bytes_(bytes), budget_(400 * bytes.size() + 1'000'000) {}

    [[nodiscard]] uint64_t size() const { return bytes_.size(); }
    /// Cut short at the end. Valid until the next call.
    std::string_view view(uint64_t at, size_t length);

    /// Nothing where it is negative or cannot be read.
    std::optional<int64_t> count_at(uint64_t at);

    /// What starts here, by its code and either its numbers or its place. A DSHR is known even without its code.
    RecordType type_at(uint64_t at);
    /// The first offset from `from` and before `limit` at which a record starts; else `limit`.
    uint64_t next_record(uint64_t from, uint64_t limit);
    /// The first offset from `at` that holds no blank or Ctrl-Z.
    uint64_t skip_blanks(uint64_t at);
    /// Whether a record starts here, or padding that leads to a header or to the end.
    bool is_boundary(uint64_t at);

    /// How a record that ends here ends.
    Ending ending_at(uint64_t end);
    /// Whether the first two letters of a record's code are here.
    bool starts_like_a_code(uint64_t at);

    /// The end of an entity and its list, by the count that it states. Nothing where its list's code is not there.
    std::optional<uint64_t> end_of_entity(uint64_t at, Kind kind, size_t record_length);
    /// Follows up to `most` entities.
    Chain follow(uint64_t at, Kind kind, size_t record_length, size_t most);
    /// For an entity whose theme's header is lost.
    size_t infer_record_length(uint64_t at, Kind kind);

  private:
    bool has_number(uint64_t at);
    bool is_data_set_header(uint64_t at);

    PageCache& bytes_;
    uint64_t budget_;
};

}  // namespace frmts::ccogif
