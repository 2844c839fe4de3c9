// Checking one file, through its driver's `problems` layer.
#pragma once

#include <gdal_priv.h>

#include <optional>
#include <string>
#include <vector>

#include "frmts/common/geometry/geometry.h"

namespace ogrcheck {

struct Problem {
    bool is_error = false;
    std::string rule;
    std::string entity;
    std::optional<int64_t> entity_id;
    std::optional<int64_t> position;
    std::string message;
    std::optional<frmts::XY> location;

    [[nodiscard]] const char* severity() const { return is_error ? "error" : "warning"; }
    /// "polygon 7", or nothing where the problem is of the file as a whole.
    [[nodiscard]] std::string subject() const;
};

struct Result {
    std::string path;
    std::string format;    ///< The driver's name.
    std::string failure;   ///< Why the file cannot be read; empty if it can.
    std::string recovery;  ///< What was kept and lost of a damaged sheet.
    std::vector<Problem> problems;
    GDALDatasetUniquePtr dataset;

    [[nodiscard]] size_t errors() const;
    [[nodiscard]] size_t warnings() const { return problems.size() - errors(); }
    /// "2 errors, 1 warning".
    [[nodiscard]] std::string verdict() const;
    [[nodiscard]] int exit_code() const { return !failure.empty() ? 2 : errors() > 0 ? 1 : 0; }
};

/// Registers our two drivers, which are linked into the program. Throws where neither knows one of the options.
void prepare_drivers(const std::vector<std::string>& open_options);

Result check_file(const std::string& path, const std::vector<std::string>& open_options);

}  // namespace ogrcheck
