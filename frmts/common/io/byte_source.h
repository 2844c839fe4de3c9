// Bytes that can be read at any offset: a file, or a spool of our own.
#pragma once

#include <cpl_vsi.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace frmts {

struct FileCloser {
    void operator()(VSILFILE* file) const { static_cast<void>(VSIFCloseL(file)); }
};
using File = std::unique_ptr<VSILFILE, FileCloser>;

/// Hands a file to `take`, piece by piece, from its start. Throws on an I/O error.
void read_through(VSILFILE* file, const std::string& path, const std::function<void(std::string_view)>& take);

/// Nothing for a compressed or remote file, where finding the end costs as much as reading it.
std::optional<uint64_t> quick_size(VSILFILE* file, const std::string& path);

/// A name beside `path` that no other thread or process is likely to choose.
std::string unique_name(const std::string& path);

/// Bytes of a known size that can be read at any offset.
class ByteSource {
  public:
    ByteSource() = default;
    ByteSource(const ByteSource&) = delete;
    ByteSource& operator=(const ByteSource&) = delete;
    virtual ~ByteSource() = default;

    [[nodiscard]] virtual uint64_t size() const = 0;

    /// Reads exactly `length` bytes, which lie within size(), or throws.
    virtual void read(uint64_t offset, size_t length, char* out) = 0;
};

/// Compressed and remote files are copied to a spool, since each backward seek in them starts over.
std::unique_ptr<ByteSource> make_source(File file, const std::string& path);

/// Grows at its end. It moves from memory to a temporary file once it is large, if one can be made.
class Spool final : public ByteSource {
  public:
    ~Spool() override;

    void append(std::string_view bytes);
    [[nodiscard]] uint64_t size() const override { return on_disk_ + tail_.size(); }
    void read(uint64_t offset, size_t length, char* out) override;

  private:
    void open_file();

    File file_;
    std::string path_;  ///< Set while the file still has a name to remove.
    bool tried_file_ = false;
    uint64_t on_disk_ = 0;
    std::string tail_;
};

}  // namespace frmts
