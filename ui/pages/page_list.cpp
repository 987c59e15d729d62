#include <vector>

#include "ui/pages/data/data_page.h"
#include "ui/pages/explore_page.h"
#include "ui/pages/page.h"

namespace noiselens {
namespace {

template <class Kind>
Page* make_page(Document& document) {
  return new Kind(document);
}

}  // namespace

std::span<const PageKind> page_kinds() {
  static const std::vector<PageKind> kinds{
      {"explore", "Explore", make_page<ExplorePage>},
      {"data", "Data", make_page<DataPage>},
  };
  return kinds;
}

}  // namespace noiselens
