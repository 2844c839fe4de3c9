// Undoes what tapes and text transfers do to a file, so that the scanner sees one form only.
#pragma once

#include <memory>
#include <vector>

#include "frmts/common/io/page_cache.h"
#include "frmts/common/problems.h"

namespace frmts::ccogif {

/// A fault that stops the scan, with how far into the file it got.
class StructureError : public Error {
  public:
    template <class... Pieces>
    explicit StructureError(uint64_t position, const Pieces&... pieces)
        : Error("byte ", position, ": ", pieces...), position_(position) {}

    [[nodiscard]] uint64_t position() const { return position_; }

  private:
    uint64_t position_;
};

enum class LineRepair {
    strip,             ///< Line ends are dropped.
    pad_to_records,    ///< Each line is a physical record that has lost its last blanks.
    pad_to_wrap_width  ///< Each line was as wide as the widest.
};

/// A file's bytes, or a repaired copy of them that remembers where each came from.
class RecordStream {
  public:
    explicit RecordStream(std::unique_ptr<ByteSource> source) : source_(std::move(source)), bytes_(*source_) {}

    PageCache& bytes() { return bytes_; }

    /// Where the byte at `offset` lies in the user's file.
    [[nodiscard]] uint64_t position_of(uint64_t offset) const;

    /// Null where the repair would change nothing.
    static std::shared_ptr<RecordStream> repair_lines(const std::shared_ptr<RecordStream>& stream, LineRepair repair);

    /// Takes out the VDR and UFLRs of each later physical volume. Null where there is none.
    static std::shared_ptr<RecordStream> join_volumes(const std::shared_ptr<RecordStream>& stream);

    /// The UFLRs that join_volumes() took out.
    [[nodiscard]] const std::vector<std::string>& later_user_records() const { return later_user_records_; }

  private:
    class Copier;

    /// From `offset` on, stretches of `length` bytes came from `from`, with `gap` bytes left out after each.
    struct Stretch {
        uint64_t offset;
        uint64_t from;
        uint64_t length;
        uint64_t gap;
    };

    std::unique_ptr<ByteSource> source_;
    PageCache bytes_;
    std::shared_ptr<RecordStream> original_;
    std::vector<Stretch> stretches_;
    std::vector<std::string> later_user_records_;
};

/// Whether a file starts with a VDR, line ends aside.
bool starts_with_volume_record(std::string_view head);

}  // namespace frmts::ccogif
