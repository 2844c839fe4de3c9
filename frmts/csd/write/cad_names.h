// What the texts of a CAD drawing say: a lot's number, a road's name, an interest's name, or a dimension.
#pragma once

#include <string>
#include <vector>

namespace frmts::csd {

struct CadName {
    enum class Kind { lot, road, other };

    Kind kind;
    std::string name;             ///< In capitals. A lot's is its number alone.
    bool is_bare_number = false;  ///< So it may be a distance or an area in whole metres.
    double area = 0;              ///< In square metres, where one follows a bare number, as in "102 600m2".
};

/// The names in a text of one line or several. Distances, angles and areas give none.
std::vector<CadName> names_in(const std::string& text);

/// Each is empty where no text gives it.
struct InterestName {
    std::string act;      ///< The section of an Act, or Doc.
    std::string subject;  ///< With the creating document, if there is one.
};

/// Of texts such as "136C", "SEC 167 (A)" and "Doc 101-B".
InterestName interest_name_in(const std::string& text);

/// Whether a text is only numbers, signs and the words that go with them: "20.12", "R=15", "450 sq m".
bool is_dimension(const std::string& text);

}  // namespace frmts::csd
