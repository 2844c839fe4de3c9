// Where records go: into a disk file, or onto the reels of a tape image.
#pragma once

#include <deque>
#include <optional>

#include "frmts/ccogif/write/collect/write_context.h"
#include "frmts/common/io/output.h"

namespace frmts::ccogif {

/// Takes logical records, and on a tape packs them into physical ones as Appendix D asks. It throws on an I/O error.
/// Nothing is at the path until commit().
class Medium {
  public:
    Medium(std::string path, const WriteOptions& options);

    /// Starts a logical record with blank bytes, which the caller must fill before the next call.
    char* start_record(std::string_view code, size_t length);
    /// Room for more bytes of that record.
    char* extend(size_t length) { return is_tape_ ? extend_on_tape(length) : reels_.back().claim(length); }
    /// Ends a file of the volume. A group is padded to whole blocks.
    void end_file();
    void commit();

  private:
    char* extend_on_tape(size_t length);
    void flush_blocks();
    void start_reel(size_t bytes_left);
    void put_block(std::string_view block);
    void put_mark();

    std::string path_;
    bool is_tape_;
    std::optional<uint64_t> reel_size_;
    std::deque<Output> reels_;
    bool is_in_file_ = false;
    bool is_in_group_ = false;
    uint64_t file_start_ = 0;

    std::string waiting_;           ///< What is not yet on tape: part of a block, and the last record.
    size_t bytes_left_ = 0;         ///< Of a record that began before `waiting_`.
    std::string volume_directory_;  ///< The first file, which starts every reel.
    bool has_volume_directory_ = false;
    int marks_ = 0;  ///< Since the last block.
};

}  // namespace frmts::ccogif
