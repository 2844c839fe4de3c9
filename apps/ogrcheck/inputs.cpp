#include "apps/ogrcheck/inputs.h"

#include <array>
#include <cstdio>
#include <filesystem>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include "frmts/common/io/byte_source.h"
#include "frmts/common/problems.h"
#include "frmts/common/text/text.h"
#include "ogr/common/crs.h"

namespace ogrcheck {
namespace {

bool is_folder(const std::string& path) {
    VSIStatBufL status;
    return VSIStatL(path.c_str(), &status) == 0 && VSI_ISDIR(status.st_mode);
}

bool is_ours(const std::string& path) {
    const ogr::Quiet quiet;
    const std::array<const char*, 3> drivers{"CSD", "CCOGIF", nullptr};
    return GDALIdentifyDriverEx(path.c_str(), GDAL_OF_VECTOR, drivers.data(), nullptr) != nullptr;
}

// One that cannot be opened may be ours, as may an empty .csd, so it is reported. A pipe or a device would never end.
bool is_file_to_check(const std::string& path) {
    VSIStatBufL status;
    if (VSIStatL(path.c_str(), &status) != 0 || !VSI_ISREG(status.st_mode)) return false;
    if (status.st_size == 0 && EQUAL(CPLGetExtension(path.c_str()), "csd")) return true;
    return is_ours(path) || !frmts::File(VSIFOpenL(path.c_str(), "rb"));
}

// The same for every path to a file, whether through a link or not.
std::string identity_of(const std::string& path) {
    if (!frmts::is_utf8(path)) return path;
    std::error_code not_on_disk;
    const std::filesystem::path real = std::filesystem::canonical(std::filesystem::u8path(path), not_on_disk);
    return not_on_disk ? std::filesystem::u8path(path).lexically_normal().u8string() : real.u8string();
}

// The drivers seek, so the input is held in memory.
Result check_standard_input(const std::vector<std::string>& open_options) {
#ifdef _WIN32
    _setmode(fileno(stdin), _O_BINARY);
#endif
    const char* const path = "/vsimem/ogrcheck/input";
    frmts::File copy(VSIFOpenL(path, "wb"));
    std::vector<char> bytes(size_t{1} << 16U);
    size_t size = 0;
    bool is_whole = copy != nullptr;
    while (is_whole && std::feof(stdin) == 0) {
        const size_t count = std::fread(bytes.data(), 1, bytes.size(), stdin);
        is_whole = std::ferror(stdin) == 0 && VSIFWriteL(bytes.data(), 1, count, copy.get()) == count;
        size += count;
    }
    copy.reset();
    Result result;
    if (is_whole && size > 0) {
        result = check_file(path, open_options);
    } else {
        result.failure = is_whole ? "standard input is empty" : "standard input cannot be read to its end";
    }
    result.path = "-";
    return result;
}

}  // namespace

Inputs::Inputs(const std::vector<std::string>& arguments) {
    for (const std::string& path : arguments) {
        if (path == "-" || !is_folder(path)) {
            inputs_.push_back({path});
            continue;
        }
        const size_t before = size();
        std::set<std::string> visited;
        add_folder(path, visited);
        if (size() == before) inputs_.push_back({path, false, "there is no CSD plan or CCOGIF file in the folder"});
    }
}

void Inputs::add_folder(const std::string& folder, std::set<std::string>& visited) {
    if (!visited.insert(identity_of(folder)).second) return;
    // A tape's folder is one volume. Its own files are then passed over, as already read.
    if (is_ours(folder)) inputs_.push_back({folder});
    CPLStringList names(VSIReadDir(folder.c_str()));
    if (names.empty() && !frmts::starts_with(folder, "/vsi") && frmts::is_utf8(folder)) {
        std::error_code error;
        const std::filesystem::directory_iterator listing(std::filesystem::u8path(folder), error);
        if (error) inputs_.push_back({folder, false, "the folder cannot be listed"});
    }
    names.Sort();
    for (int i = 0; i < names.size(); ++i) {
        const std::string name = names[i];
        if (name == "." || name == "..") continue;
        const std::string path = frmts::cat(folder, frmts::ends_with(folder, "/") ? "" : "/", name);
        if (is_folder(path)) {
            add_folder(path, visited);
        } else if (is_file_to_check(path)) {
            inputs_.push_back({path, true});
        }
    }
}

bool Inputs::is_already_read(size_t i) const {
    return inputs_[i].is_from_folder && read_.count(identity_of(inputs_[i].path)) > 0;
}

Result Inputs::check(size_t i, const std::vector<std::string>& open_options) {
    const Input& input = inputs_[i];
    if (input.path == "-") return check_standard_input(open_options);
    Result result;
    if (!input.failure.empty()) {
        result.path = input.path;
        result.failure = input.failure;
        return result;
    }
    result = check_file(input.path, open_options);
    const CPLStringList files(result.dataset ? result.dataset->GetFileList() : nullptr);
    for (int file = 0; file < files.size(); ++file) read_.insert(identity_of(files[file]));
    return result;
}

}  // namespace ogrcheck
