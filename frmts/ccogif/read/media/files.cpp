#include "frmts/ccogif/read/media/files.h"

#include <cpl_string.h>

#include <algorithm>

#include "frmts/ccogif/read/media/reels.h"
#include "frmts/ccogif/tape.h"
#include "frmts/common/text/numbers.h"
#include "frmts/common/text/text.h"

namespace frmts::ccogif {
namespace {

constexpr const char* digits = "0123456789";
constexpr size_t npos = std::string::npos;

std::string head_of(const std::string& path, size_t length) {
    const File file(VSIFOpenL(path.c_str(), "rb"));
    std::string head(file ? length : 0, '\0');
    if (file) head.resize(VSIFReadL(head.data(), 1, length, file.get()));
    return head;
}

std::string read_part(ByteSource& source, uint64_t offset, uint64_t length) {
    std::string bytes(static_cast<size_t>(std::min(length, source.size() - offset)), '\0');
    if (!bytes.empty()) source.read(offset, bytes.size(), bytes.data());
    return bytes;
}

// So that file10 follows file9.
std::string with_padded_numbers(const std::string& name) {
    constexpr size_t width = 20;
    std::string key;
    for (size_t at = 0; at < name.size();) {
        const size_t end = std::min(name.size(), is_digit(name[at]) ? name.find_first_not_of(digits, at) : at + 1);
        if (is_digit(name[at])) key.append(width - std::min(width, end - at), '0');
        key += to_lower(name.substr(at, end - at));
        at = end;
    }
    return key;
}

// The rest of a group on a later reel starts with no record code, but is whole blocks.
bool is_tape_file(const std::string& path) {
    VSIStatBufL status;
    if (VSIStatL(path.c_str(), &status) != 0 || !VSI_ISREG(status.st_mode) || status.st_size == 0) return false;
    const std::string code = head_of(path, code_width);
    return contains("|VDR |UFLR|DSHR|EMDR|DGHR|EOVR|", cat('|', code, '|')) ||
           static_cast<uint64_t>(status.st_size) % block_size <= 1;
}

// A folder of whole sheets is no tape.
bool is_volume_directory(const std::string& path) {
    const std::optional<VolumeHeader> header = first_volume_header(head_of(path, header_size));
    VSIStatBufL status;
    return header && VSIStatL(path.c_str(), &status) == 0 &&
           static_cast<double>(status.st_size) < (header->user_record_count.value_or(0) + 2) * header_size;
}

bool has_end_record(ByteSource& source) {
    constexpr uint64_t tail = 2 * header_size;
    return contains(read_part(source, source.size() - std::min(source.size(), tail), tail), "EOVR");
}

// The last number in a file's name, raised by one. Empty where it has none.
std::string with_next_number(const std::string& path) {
    const size_t last = path.find_last_of(digits);
    if (last == npos || path.find_first_of("/\\", last) != npos) return "";
    const size_t first = path.find_last_not_of(digits, last) + 1;
    const size_t width = last + 1 - first;
    const std::string next = cat(parse_integer(path.substr(first, width).substr(0, 18)).value_or(0) + 1);
    return cat(path.substr(0, first), std::string(width - std::min(width, next.size()), '0'), next,
               path.substr(last + 1));
}

std::unique_ptr<ByteSource> open_source(const std::string& path) {
    File file(VSIFOpenL(path.c_str(), "rb"));
    if (!file) throw Error("cannot open ", path, ", which is part of the volume");
    return make_source(std::move(file), path);
}

}  // namespace

std::vector<std::string> tape_files_in(const std::string& folder) {
    constexpr int most_files = 100'000;
    // Labels and notes may sort first. Every folder that GDAL opens comes here, so few files are looked at.
    constexpr size_t most_tries = 6;
    const CPLStringList names(VSIReadDirEx(folder.c_str(), most_files));
    std::vector<std::pair<std::string, std::string>> sorted;
    for (int i = 0; i < names.size(); ++i) {
        if (names[i][0] != '.') sorted.emplace_back(with_padded_numbers(names[i]), cat(folder, '/', names[i]));
    }
    std::sort(sorted.begin(), sorted.end());

    std::vector<std::string> paths;
    for (size_t i = 0; i < sorted.size() && (i < most_tries || !paths.empty()); ++i) {
        const std::string& path = sorted[i].second;
        if (is_tape_file(path) && (!paths.empty() || is_volume_directory(path))) paths.push_back(path);
    }
    return paths;
}

std::vector<std::string> find_later_reels(const std::string& path, ByteSource& first) {
    constexpr size_t head_size = 2 * header_size;
    std::vector<std::string> paths;
    if (has_end_record(first)) return paths;
    std::optional<VolumeHeader> before = first_volume_header(read_part(first, 0, head_size));
    for (bool goes_on = before && before->number; goes_on;) {
        const std::array<std::string, 2> names{reel_name(path, paths.size() + 2),
                                               with_next_number(paths.empty() ? path : paths.back())};
        const auto next = std::find_if(names.begin(), names.end(), [&](const std::string& name) {
            const std::optional<VolumeHeader> header =
                name.empty() ? std::nullopt : first_volume_header(head_of(name, head_size));
            return header && header->id == before->id && header->number == *before->number + 1;
        });
        if (next == names.end()) break;
        paths.push_back(*next);
        ++*before->number;
        goes_on = !has_end_record(*open_source(*next));
    }
    return paths;
}

std::unique_ptr<ByteSource> join_files(std::unique_ptr<ByteSource> first, const std::vector<std::string>& paths) {
    if (paths.empty()) return first;
    auto joined = std::make_unique<Spool>();
    const auto append = [&](ByteSource& source) {
        constexpr uint64_t chunk = 65'536;
        for (uint64_t at = 0; at < source.size(); at += chunk) joined->append(read_part(source, at, chunk));
    };
    if (first) append(*first);
    for (const std::string& path : paths) append(*open_source(path));
    return joined;
}

}  // namespace frmts::ccogif
