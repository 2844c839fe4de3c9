// The bytes that the scanner reads: a file's own, or a repaired copy of them.
#pragma once

#include <memory>
#include <string>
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
    [[nodiscard]] std::string cause() const { return what() + cat("byte ", position_, ": ").size(); }

  private:
    uint64_t position_;
};

/// Bytes of the user's file that are not as they were written. An empty range tells of the file as a whole.
struct Damage {
    uint64_t begin;
    uint64_t end;
    std::string cause;
};

/// A physical volume after the first, whose VDR and UFLRs have been taken out of a stream.
struct LaterReel {
    uint64_t offset;    ///< Where its other records start in the stream.
    uint64_t position;  ///< Of its VDR in the user's file.
    double bytes_left;
    std::vector<std::string> user_records;  ///< Not yet recoded.
};

/// Bytes that remember where in the user's file each came from, so that messages can name the place.
class RecordStream {
  public:
    explicit RecordStream(std::unique_ptr<ByteSource> source) : source_(std::move(source)), bytes_(*source_) {}

    PageCache& bytes() { return bytes_; }
    /// Where the byte at `offset` lies in the user's file.
    [[nodiscard]] uint64_t position_of(uint64_t offset) const;
    /// The same for a range of offsets.
    [[nodiscard]] Damage damage_at(uint64_t begin, uint64_t end, std::string cause) const {
        return {position_of(begin), end > begin ? position_of(end - 1) + 1 : position_of(begin), std::move(cause)};
    }

    std::vector<LaterReel> later_reels;

  private:
    friend class StreamCopier;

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
};

using Stream = std::shared_ptr<RecordStream>;

/// Makes a stream from pieces of another, in order, and new bytes. It throws where the copy would be far larger.
class StreamCopier {
  public:
    explicit StreamCopier(Stream original) : original_(std::move(original)) {}

    void copy(uint64_t from, uint64_t length);
    /// Bytes that stand for those at `from`.
    void put(std::string_view bytes, uint64_t from);
    void pad(uint64_t length, char filler = ' ');
    [[nodiscard]] uint64_t size() const { return spool_->size(); }
    Stream finish();

  private:
    void note(uint64_t from, uint64_t length);

    Stream original_;
    std::unique_ptr<Spool> spool_ = std::make_unique<Spool>();
    std::vector<RecordStream::Stretch> stretches_;
};

}  // namespace frmts::ccogif
