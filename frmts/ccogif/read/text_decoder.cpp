#include "frmts/ccogif/read/text_decoder.h"

namespace frmts::ccogif {

std::string_view TextDecoder::recode(std::string_view field, const Subject& subject) {
    constexpr Check unsure_text = rule_warning("layout").warn_on_read("texts are of uncertain encoding");
    std::string bytes(field);
    if (bytes.find('\0') != std::string::npos) {
        log_.report(rule_error("layout").warn_on_read("texts hold NUL bytes"), subject, "the NUL in ", quote(field),
                    " is read as a blank");
        std::replace(bytes.begin(), bytes.end(), '\0', ' ');
    }
    if (!is_ascii(bytes))
        log_.report(rule_warning("layout"), subject, quote(field),
                    " has characters outside ASCII, which the standard asks for");
    if (!encoding_.empty()) {
        if (std::optional<std::string> recoded = recode_to_utf8(bytes, encoding_)) return text_ = std::move(*recoded);
        log_.report(unsure_text, subject, quote(field), " is not ", encoding_, " text. It is read as Latin-1");
    } else if ((!is_ascii(bytes) && is_utf8(bytes)) || std::any_of(bytes.begin(), bytes.end(), [](char c) {
                   return static_cast<unsigned char>(c) >> 5U == 4;
               })) {
        log_.report(unsure_text, subject, quote(field), " does not look like Latin-1, as which it is read. ",
                    "Name its encoding with the open option ENCODING");
    }
    return text_ = latin1_to_utf8(bytes);
}

}  // namespace frmts::ccogif
