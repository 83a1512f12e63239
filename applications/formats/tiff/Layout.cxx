// SPDX-License-Identifier: Apache-2.0
#include "formats/tiff/Layout.h"

namespace command::tiff
{
Layout::Layout(File & file)
{
  for (const std::size_t directory : file.FullPages())
  {
    pages.push_back({ directory });
  }
  page = file.Select(pages[0].directory);
  axes = AxesOf(page);
  axes.push_back({ 'Q', static_cast<Index>(pages.size()) });
}

bool
Layout::Arrange(const std::vector<Axis> & outer, const char * description)
{
  const double count = CountOf(outer);
  const auto   held = static_cast<double>(pages.size());
  // A stack that is written page by page repeats the description of one.
  if (count > held || (count == 1 && held > 1))
  {
    warnings.insert(Joined("has ",
                           pages.size(),
                           " page(s) where its ",
                           description,
                           " description counts ",
                           count,
                           "; they are taken as the slices of one stack"));
    return false;
  }
  if (count < held)
  {
    warnings.insert(
      Joined("holds more than one series; only the first ", count, " of its ", pages.size(), " pages are read"));
    pages.resize(static_cast<std::size_t>(count));
  }
  axes = AxesOf(page);
  axes.insert(axes.end(), outer.begin(), outer.end());
  return true;
}

void
Layout::RepeatOnlyPage(File & file, double count)
{
  const std::uint64_t bytes = file.RawBytes();
  if (file.directories.size() > 1 || bytes == 0 || count <= 1)
  {
    return;
  }
  const std::uint64_t held = (file.bytes.size - Extents(file.bytes, file.directories[0]).offsets[0]) / bytes;
  if (count > static_cast<double>(held))
  {
    Fail("it is truncated, or was taken out of a stack: its description counts ", count, " pages, and it holds ", held);
  }
  while (pages.size() < static_cast<std::size_t>(count))
  {
    pages.push_back({ 0, {}, pages.size() * bytes });
  }
  axes.back().length = static_cast<Index>(count);
}

std::vector<Axis>
AxesOf(const Page & page)
{
  const char sample = page.isColour ? 'S' : 'C';
  return { { sample, page.samples },
           { 'X', page.size[0] },
           { 'Y', page.size[1] },
           { 'Z', page.size[2] },
           { sample, page.planes } };
}

double
CountOf(const std::vector<Axis> & axes)
{
  double count = 1;
  for (const Axis & axis : axes)
  {
    count *= static_cast<double>(axis.length);
  }
  return count;
}

std::optional<Index>
WholeNumber(std::optional<double> value, Index least)
{
  const bool isWhole =
    value && *value >= static_cast<double>(least) && *value <= UINT32_MAX && *value == std::floor(*value);
  return isWhole ? std::optional(static_cast<Index>(*value)) : std::nullopt;
}
} // namespace command::tiff
