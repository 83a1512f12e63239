// SPDX-License-Identifier: Apache-2.0
#include "surface/Tally.h"

#include "mask/BitMask.h"

#include <algorithm>
#include <cstring>

namespace exactdistance::detail
{
namespace
{
constexpr auto Ascending = [](const RepeatedValue & a, const RepeatedValue & b) { return a.value < b.value; };
} // namespace

Tally
TallyOf(const std::vector<double> & values)
{
  // Distances on a grid take few values. A table counts them, and one that loses its slot goes to the list early.
  const Index slotBits = std::clamp<Index>(HighestBit(values.size() / 8 + 1), 6, 15);
  Tally       slots(std::size_t{ 1 } << slotBits);
  Tally       tally;
  for (const double value : values)
  {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof(bits));
    RepeatedValue & slot = slots[(bits ^ bits >> 32) * 0x9E3779B97F4A7C15 >> (64 - slotBits)];
    if (slot.value != value)
    {
      if (slot.times > 0)
      {
        tally.push_back(slot);
      }
      slot = { value, 0 };
    }
    ++slot.times;
  }
  std::copy_if(slots.begin(), slots.end(), std::back_inserter(tally), [](auto slot) { return slot.times > 0; });
  std::sort(tally.begin(), tally.end(), Ascending);
  return tally;
}

Tally
Pooled(const Tally & a, const Tally & b)
{
  Tally pooled(a.size() + b.size());
  std::merge(a.begin(), a.end(), b.begin(), b.end(), pooled.begin(), Ascending);
  return pooled;
}

double
ValueOfRank(const Tally & tally, Index rank)
{
  for (const auto & [value, times] : tally)
  {
    if ((rank -= times) < 0)
    {
      return value;
    }
  }
  return tally.back().value;
}
} // namespace exactdistance::detail
