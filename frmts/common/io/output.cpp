#include "frmts/common/io/output.h"

#include <algorithm>
#include <cerrno>
#include <filesystem>

#include "frmts/common/problems.h"
#include "frmts/common/text/text.h"

namespace frmts {
namespace {

constexpr std::string_view gzip_prefix = "/vsigzip/";

std::string without_gzip(const std::string& path) {
    return starts_with(path, gzip_prefix) ? path.substr(gzip_prefix.size()) : path;
}

bool can_be_renamed(const std::string& path) {
    const std::string plain = without_gzip(path);
    if (starts_with(plain, "/vsi")) return starts_with(plain, "/vsimem/");
    // A rename would put a file in the place of a link such as /dev/stdout.
    std::error_code unknown;
    const std::filesystem::file_status status =
        std::filesystem::symlink_status(std::filesystem::u8path(plain), unknown);
    return !std::filesystem::exists(status) || std::filesystem::is_regular_file(status);
}

std::string system_cause() {
    return errno == 0 ? "" : cat(": ", VSIStrerror(errno));
}

}  // namespace

void Output::probe(const std::string& path) {
    VSIStatBufL status;
    if (!starts_with(path, "/vsi") && VSIStatL(path.c_str(), &status) == 0 && VSI_ISDIR(status.st_mode)) {
        throw Error("this is a folder, but the output is one file");
    }
    if (can_be_renamed(path)) const Output discarded(path);
}

bool Output::remove(const std::string& path) {
    return VSIUnlink(without_gzip(path).c_str()) == 0;
}

Output::Output(const std::string& path)
    : path_(path), temporary_(can_be_renamed(path) ? unique_name(path) : ""), buffer_(size_t{1} << 17U) {
    errno = 0;
    file_.reset(VSIFOpenL((temporary_.empty() ? path_ : temporary_).c_str(), "wb"));
    if (!file_) throw Error("cannot create the file", system_cause());
}

Output::~Output() {
    file_.reset();
    if (is_complete_) return;
    if (!temporary_.empty()) {
        VSIUnlink(without_gzip(temporary_).c_str());
    } else if (starts_with(without_gzip(path_), "/vsi") && !starts_with(without_gzip(path_), "/vsistdout")) {
        VSIUnlink(without_gzip(path_).c_str());
    }
}

void Output::make_room(size_t length) {
    errno = 0;
    if (VSIFWriteL(buffer_.data(), 1, used_, file_.get()) != used_) {
        throw Error("byte ", flushed_, ": cannot write, so there is no complete file. Is the disk full?",
                    system_cause());
    }
    flushed_ += used_;
    used_ = 0;
    if (length > buffer_.size()) buffer_.resize(length);
}

void Output::close() {
    if (!file_) return;
    make_room(0);
    const bool is_flushed = VSIFFlushL(file_.get()) == 0 || starts_with(path_, "/vsi");
    if (VSIFCloseL(file_.release()) != 0 || !is_flushed)
        throw Error("cannot finish writing, so there is no complete file. Is the disk full?", system_cause());
    buffer_ = std::vector<char>();
}

void Output::commit() {
    close();
    if (!temporary_.empty()) {
        const std::string from = without_gzip(temporary_);
        const std::string to = without_gzip(path_);
        // Windows does not rename onto a file that exists.
        if (VSIRename(from.c_str(), to.c_str()) != 0 &&
            (VSIUnlink(to.c_str()) != 0 || VSIRename(from.c_str(), to.c_str()) != 0)) {
            throw Error("cannot give the finished file its name", system_cause());
        }
    }
    is_complete_ = true;
}

}  // namespace frmts
