#include <vector>

#include "ui/pages/data/data_page.h"
#include "ui/pages/explore_page.h"
#include "ui/pages/page.h"
#include "ui/pages/paper_page.h"
#include "ui/pages/sweep_page.h"
#include "ui/pages/update_page.h"

namespace noiselens {
namespace {

template <class Kind>
Page* make_page(Document& document) {
  return new Kind(document);
}

}  // namespace

std::span<const PageKind> page_kinds() {
  static const std::vector<PageKind> kinds{
      {"explore", "Explore", make_page<ExplorePage>}, {"update", "Update", make_page<UpdatePage>},
      {"sweep", "Sweep", make_page<SweepPage>},       {"data", "Data", make_page<DataPage>},
      {"paper", "Paper", make_page<PaperPage>},
  };
  return kinds;
}

}  // namespace noiselens
