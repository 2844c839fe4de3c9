// What the unit tests share.
#pragma once

#include <gtest/gtest.h>

#include <fstream>
#include <iterator>
#include <memory>
#include <string>

#include "frmts/common/geometry/geometry.h"
#include "frmts/common/io/byte_source.h"
#include "frmts/common/problems.h"
#include "frmts/common/text/text.h"

namespace frmts {

inline std::string sample(const std::string& name) {
    std::ifstream file(SAMPLE_FOLDER "/" + name, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>()};
}

inline std::unique_ptr<Spool> source_of(std::string_view bytes) {
    auto spool = std::make_unique<Spool>();
    spool->append(bytes);
    return spool;
}

inline Path path_of(std::vector<XY> vertices, std::vector<uint32_t> arc_mids = {}) {
    return {std::move(vertices), {}, std::move(arc_mids)};
}

/// Anticlockwise from its lower left corner.
inline Path square(double x, double y, double side) {
    return path_of({{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}, {x, y}});
}

inline PathList list_of(const std::vector<Path>& paths) {
    PathList list;
    for (const Path& path : paths) list.add() = path;
    return list;
}

/// A shell and its holes.
inline Surface polygon_of(const std::vector<Path>& rings) {
    return {list_of(rings), {0}};
}

/// The message of the Error that `work` throws; empty where it throws none.
template <class Work>
std::string error_of(Work work) {
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

/// The same sequence on every platform, which the standard's distributions do not promise.
class Random {
  public:
    uint64_t below(uint64_t limit) {
        state_ = state_ * 6364136223846793005U + 1442695040888963407U;
        return (state_ >> 11U) % limit;
    }
    double fraction() { return static_cast<double>(below(uint64_t{1} << 53U)) / 9007199254740992.0; }

  private:
    uint64_t state_ = 1;
};

}  // namespace frmts
