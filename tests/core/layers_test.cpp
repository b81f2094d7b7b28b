// The folders of core/src are layers, and none includes one above it.
#include <filesystem>
#include <fstream>
#include <map>
#include <string>

#include "catch.hpp"

namespace linkcover::test {
namespace {

/// Folders of one rank may not include each other. "" holds the entry points.
int rankOf(const std::string& folder) {
  static const std::map<std::string, int> ranks{
      {"linkcover", 0},        {"base", 1},          {"problem", 2},
      {"geometry", 3},         {"certificate", 4},   {"blossom", 5},
      {"simplex", 5},          {"flow", 6},          {"methods", 7},
      {"methods/cover", 8},    {"methods/pairs", 8}, {"methods/degrees", 9},
      {"methods/shifting", 9}, {"answer", 10},       {"", 11}};
  const auto found = ranks.find(folder);
  return found == ranks.end() ? -1 : found->second;
}

bool mayInclude(std::string folder, std::string other) {
  // The engine's solvers are parts of it.
  for (std::string* name : {&folder, &other}) *name = name->starts_with("flow/") ? "flow" : *name;
  if (rankOf(folder) < 0 || rankOf(other) < 0) return false;
  // The two solvers of graphs know nothing of places.
  if (other == "geometry" && (folder == "blossom" || folder == "simplex")) return false;
  return folder == other || rankOf(other) < rankOf(folder);
}

}  // namespace

TEST_CASE("no folder of the core includes one above it", "[layers]") {
  namespace fs = std::filesystem;
  const std::string directive = "#include \"";
  int includes = 0;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(CORE_SOURCES)) {
    if (!entry.is_regular_file()) continue;
    const fs::path file = entry.path().lexically_relative(CORE_SOURCES);
    std::ifstream text(entry.path());
    for (std::string line; std::getline(text, line);) {
      if (!line.starts_with(directive)) continue;
      const std::size_t end = line.find('"', directive.size());
      const fs::path included = line.substr(directive.size(), end - directive.size());
      INFO(file.generic_string() << ": " << line);
      CHECK(
          mayInclude(file.parent_path().generic_string(), included.parent_path().generic_string()));
      ++includes;
    }
  }
  CHECK(includes > 100);
}

TEST_CASE("the layers refuse what is above, beside or unknown", "[layers]") {
  CHECK_FALSE(mayInclude("problem", "geometry"));
  CHECK_FALSE(mayInclude("methods/cover", "methods/shifting"));
  CHECK_FALSE(mayInclude("simplex", "blossom"));
  CHECK_FALSE(mayInclude("blossom", "simplex"));
  CHECK_FALSE(mayInclude("blossom", "geometry"));
  CHECK_FALSE(mayInclude("base", "../answer"));
  CHECK_FALSE(mayInclude("unlisted", "unlisted"));
}

}  // namespace linkcover::test
