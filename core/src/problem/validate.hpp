// Each function throws an `Error` that names the argument, the index and the value.
#pragma once

#include "linkcover/linkcover.hpp"

namespace linkcover {

void validateInput(const Input& input);
void validateMeasure(const Input& input, double p, Metric metric);
/// One of two sets, under its own name. Returns how many points it has.
std::uint32_t validateSet(Set set, std::span<const double> points, std::size_t dim, Metric metric);
void validateEpsilon(double epsilon);

}  // namespace linkcover
