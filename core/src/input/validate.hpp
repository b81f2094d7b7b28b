// Each function throws an `Error` that names the argument, the index and the value.
#pragma once

#include "linkcover/linkcover.hpp"

namespace linkcover {

void validateInput(const Input& input);
void validateNorm(double p);
void validateEpsilon(double epsilon);

}  // namespace linkcover
