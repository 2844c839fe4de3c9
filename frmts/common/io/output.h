// A file that is either complete or absent.
#pragma once

#include <vector>

#include "frmts/common/io/byte_source.h"

namespace frmts {

/// Writes beside the target and renames at the end. A stream, a device or an archive member is written in place.
class Output {
  public:
    /// Throws where the target's folder cannot be written, and leaves nothing behind.
    static void probe(const std::string& path);

    /// As VSIUnlink, which cannot remove a /vsigzip/ file. False where it fails.
    static bool remove(const std::string& path);

    explicit Output(const std::string& path);
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    ~Output();

    /// Room for the next bytes, which the caller must fill before the next call.
    char* claim(size_t length) {
        if (length > buffer_.size() - used_) make_room(length);
        used_ += length;
        return &buffer_[used_ - length];
    }

    [[nodiscard]] uint64_t size() const { return flushed_ + used_; }

    /// Ends the writing, and frees the handle. The file is still not at its path.
    void close();
    /// Closes it if need be, and gives it its name.
    void commit();

  private:
    void make_room(size_t length);

    std::string path_;
    std::string temporary_;  ///< Empty where the target is written in place.
    File file_;
    std::vector<char> buffer_;
    size_t used_ = 0;
    uint64_t flushed_ = 0;
    bool is_complete_ = false;
};

}  // namespace frmts
