#include "apps/ogrconvert/staging.h"

#include <utility>
#include <vector>

#include "frmts/common/problems.h"

namespace ogrconvert {
namespace {

namespace fs = std::filesystem;
using Move = std::pair<fs::path, fs::path>;

// All of them or none.
std::error_code move_all(const std::vector<Move>& moves) {
    std::error_code failure;
    for (size_t done = 0; done < moves.size(); ++done) {
        fs::rename(moves[done].first, moves[done].second, failure);
        if (!failure) continue;
        std::error_code ignored;
        while (done-- > 0) fs::rename(moves[done].second, moves[done].first, ignored);
        break;
    }
    return failure;
}

}  // namespace

Staging::Staging(const std::string& target) : target_(fs::u8path(target)) {
    std::error_code failure;
    if (fs::is_directory(target_, failure)) throw frmts::Error(target, " is a folder");
    for (int number = 1;; ++number) {
        folder_ = fs::u8path(frmts::cat(target, ".partial", number));
        if (fs::create_directory(folder_, failure)) return;
        if (failure && failure != std::errc::file_exists)
            throw frmts::Error(target, ": its folder cannot be written (", failure.message(), ")");
    }
}

Staging::~Staging() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

void Staging::commit() {
    const fs::path written = folder_ / target_.filename();
    std::vector<Move> moves;
    // Such as the later reels of a tape.
    for (const fs::directory_entry& other : fs::directory_iterator(folder_)) {
        if (other.path() == written) continue;
        const fs::path place = target_.parent_path() / other.path().filename();
        if (fs::exists(place))
            throw frmts::Error(place.u8string(), " is in the way. Remove it, or choose another name");
        moves.emplace_back(other.path(), place);
    }
    // SQLite and GDAL would apply these leftovers of the old file to the new one.
    for (const char* ending : {"-wal", "-shm", "-journal", ".aux.xml"}) {
        const fs::path leftover = fs::path(target_) += ending;
        if (fs::exists(leftover)) moves.emplace_back(leftover, folder_ / (fs::path(leftover.filename()) += ".old"));
    }
    moves.emplace_back(written, target_);
    std::error_code ignored;
    if (fs::exists(target_))
        fs::permissions(written, fs::status(target_).permissions() | fs::perms::owner_write, ignored);
    if (const std::error_code failure = move_all(moves))
        throw frmts::Error(target_.u8string(), " cannot be replaced (", failure.message(),
                           "). Close it in other programs");
}

}  // namespace ogrconvert
