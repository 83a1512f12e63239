// SPDX-License-Identifier: Apache-2.0
#include "mask/CompareRow.h"

#include <algorithm>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mask/CompareRow.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace exactdistance::detail::HWY_NAMESPACE
{
namespace hn = hwy::HWY_NAMESPACE;

template <typename T>
T
ReadBits(const std::byte * pixel)
{
  T value;
  std::memcpy(&value, pixel, sizeof(T));
  return value;
}

// A word's worth of gapless pixels: in the image if they are there, or else copied.
template <typename T>
HWY_INLINE const T *
Block(PixelRow row, Index start, Index count, T * copy)
{
  const std::byte * data = row.data + start * row.stride;
  if (row.stride == sizeof(T) && count == WordBits && reinterpret_cast<std::uintptr_t>(data) % sizeof(T) == 0)
  {
    return reinterpret_cast<const T *>(data);
  }
  std::fill_n(copy, WordBits, T{});
  if (row.stride == sizeof(T))
  {
    std::memcpy(copy, data, static_cast<std::size_t>(count) * sizeof(T));
    return copy;
  }
  for (Index i = 0; i < count; ++i)
  {
    copy[i] = ReadBits<T>(data + i * row.stride);
  }
  return copy;
}

template <typename T, bool VFloat>
bool
Compare(const PixelFormat & format, PixelRow first, PixelRow second, Index count, bool invert, Word * bits)
{
  const hn::CappedTag<T, WordBits> d;
  const auto                       lanes = static_cast<Index>(hn::Lanes(d));
  const auto                       exponent = hn::Set(d, ReadBits<T>(format.exponent.data()));
  const auto                       fraction = hn::Set(d, ReadBits<T>(format.fraction.data()));
  const auto                       constant = hn::Set(d, ReadBits<T>(second.data));
  auto                             nan = hn::Zero(d);
  alignas(64) T                    firstCopy[WordBits];
  alignas(64) T                    secondCopy[WordBits];

  for (Index start = 0; start < count; start += WordBits)
  {
    const Index length = std::min(WordBits, count - start);
    const T *   a = Block(first, start, length, firstCopy);
    const T *   b = second.stride == 0 ? nullptr : Block(second, start, length, secondCopy);
    Word        word = 0;
    for (Index i = 0; i < WordBits; i += lanes)
    {
      const auto left = hn::LoadU(d, a + i);
      const auto right = b ? hn::LoadU(d, b + i) : constant;
      auto       same = hn::Eq(left, right);
      if constexpr (VFloat)
      {
        // 0 equals -0.
        same = hn::Or(same, hn::Eq(hn::And(hn::Or(left, right), hn::Or(exponent, fraction)), hn::Zero(d)));
        nan = hn::Or(nan, hn::IfThenElseZero(hn::Eq(hn::And(left, exponent), exponent), hn::And(left, fraction)));
      }
      std::uint8_t bytes[8] = {};
      hn::StoreMaskBits(d, same, bytes);
      for (Index bit = 0; bit < lanes; bit += 8)
      {
        word |= Word{ bytes[bit / 8] } << (i + bit);
      }
    }
    *bits++ = (invert ? word : ~word) & LowBits(length);
  }
  return hn::AllTrue(d, hn::Eq(nan, hn::Zero(d)));
}

bool
CompareAny(const PixelFormat & format, PixelRow first, PixelRow second, Index count, bool invert, Word * bits)
{
  return WithBitsType(format.type, [&](auto zero) {
    using T = decltype(zero);
    return IsFloat(format.type) ? Compare<T, (sizeof(T) > 1)>(format, first, second, count, invert, bits)
                                : Compare<T, false>(format, first, second, count, invert, bits);
  });
}
} // namespace exactdistance::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace exactdistance::detail
{
PixelFormat::PixelFormat(const ConstView & image)
  : type(image.type)
{
  if (IsFloat(type))
  {
    const Index fractionBits = type == ScalarType::Float16 ? 10 : (type == ScalarType::Float32 ? 23 : 52);
    fraction = PixelFromBits(LowBits(fractionBits), image);
    exponent = PixelFromBits(LowBits(8 * SizeOf(type) - 1) & ~LowBits(fractionBits), image);
  }
}

HWY_EXPORT(CompareAny);

bool
CompareRow(const PixelFormat & format, PixelRow first, PixelRow second, Index count, bool invert, Word * bits)
{
  return HWY_DYNAMIC_DISPATCH(CompareAny)(format, first, second, count, invert, bits);
}
} // namespace exactdistance::detail
#endif
