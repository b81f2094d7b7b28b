// Without LEMON, a case that compares with it ends here, and CTest lists it as skipped.
#include <stdexcept>

#include "oracle.hpp"

namespace linkcover::test {
namespace {

[[noreturn]] void skip() { throw std::runtime_error("this case needs LEMON"); }

}  // namespace

double optimumByMatching(const Sample& /*sample*/, double /*p*/) { skip(); }
BestPairs pairsByMatching(const Sample& /*sample*/, double /*p*/) { skip(); }
std::optional<double> optimumByFlow(const Sample& /*sample*/, double /*p*/) { skip(); }
double optimumOfNetwork(const Network& /*network*/) { skip(); }

}  // namespace linkcover::test
