// Replacing a file only once the new one is whole. GDAL itself deletes a target before it starts to write.
#pragma once

#include <filesystem>
#include <string>

namespace ogrconvert {

/// A folder beside the target, named after it with ".partial" and a number. It is removed with this object.
class Staging {
  public:
    explicit Staging(const std::string& target);
    Staging(const Staging&) = delete;
    Staging& operator=(const Staging&) = delete;
    ~Staging();

    /// Where to write. It has the target's own name.
    [[nodiscard]] std::string path() const { return (folder_ / target_.filename()).u8string(); }

    /// Moves what was written into place. Where it throws, the old file is as it was.
    void commit();

  private:
    std::filesystem::path target_;
    std::filesystem::path folder_;
};

}  // namespace ogrconvert
