// Named header values on their way to or from GDAL's metadata.
#pragma once

#include <map>
#include <string>

namespace frmts {

using Metadata = std::map<std::string, std::string>;

/// The value under `key`, or null.
inline const std::string* find_value(const Metadata& metadata, const std::string& key) {
    const auto found = metadata.find(key);
    return found == metadata.end() ? nullptr : &found->second;
}

inline std::string value_or(const Metadata& metadata, const std::string& key, const std::string& fallback = "") {
    const std::string* value = find_value(metadata, key);
    return value != nullptr ? *value : fallback;
}

}  // namespace frmts
