// Volumes that lie in several files: reels, or a folder with one file for each file on the tape.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "frmts/common/io/byte_source.h"

namespace frmts::ccogif {

/// The files of a tape in order, with numbers in their names taken as numbers. Empty where the folder is no tape.
std::vector<std::string> tape_files_in(const std::string& folder);

/// Whether a folder holds a tape's files. GDAL asks this of every folder that it opens, so one on a server is
/// looked into only where its names are those of a tape's files, or where the user `has_named_driver`.
bool is_tape_folder(const std::string& folder, bool has_named_driver);

/// The reels that follow one that has no EOVR, found by their names: reel2.tap after reel1.tap, or sheet_2.tap after
/// sheet.tap. Each has the next number and the same id in its VDR.
std::vector<std::string> find_later_reels(const std::string& path, ByteSource& first);

/// `first`, which may be null, and then the files, end to end. Throws where one cannot be read.
std::unique_ptr<ByteSource> join_files(std::unique_ptr<ByteSource> first, const std::vector<std::string>& paths);

}  // namespace frmts::ccogif
