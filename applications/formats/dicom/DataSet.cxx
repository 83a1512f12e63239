// SPDX-License-Identifier: Apache-2.0
#include "formats/dicom/DataSet.h"

#include "Failure.h"
#include "Text.h"

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace command::dicom
{
bool
DataSet::Has(Attribute attribute) const
{
  const auto found = values.find(attribute.tag);
  return found != values.end() &&
         (attribute.form == Form::Text
            ? found->second.find_first_not_of(std::string_view(" \\\0", 3)) != std::string::npos
            : !found->second.empty());
}

std::string
DataSet::Text(Attribute attribute) const
{
  return Has(attribute) ? std::string(Trimmed(values.at(attribute.tag))) : std::string();
}

std::vector<double>
DataSet::Numbers(Attribute attribute) const
{
  std::vector<double> numbers;
  if (!Has(attribute))
  {
    return numbers;
  }
  const std::string_view bytes = values.at(attribute.tag);
  if (attribute.form != Form::Text)
  {
    const std::size_t width = attribute.form == Form::Words ? 2 : 4;
    for (std::size_t at = 0; at + width <= bytes.size(); at += width)
    {
      numbers.push_back(static_cast<std::int32_t>(UnsignedFrom(bytes.substr(at, width), isBigEndian)));
    }
    return numbers;
  }
  for (std::string & piece : Split(bytes.substr(0, bytes.find_last_not_of(std::string_view(" \\\0", 3)) + 1), '\\'))
  {
    // Some writers follow their locale.
    std::replace(piece.begin(), piece.end(), ',', '.');
    const std::optional<double> number = ParseNumber(piece);
    // The bound keeps products of these finite.
    if (!number || !(std::abs(*number) < 1e50))
    {
      Fail("it is damaged: its attribute ", TagText(attribute.tag), " is not a usable number");
    }
    numbers.push_back(*number);
  }
  return numbers;
}

std::optional<double>
DataSet::Number(Attribute attribute) const
{
  const std::vector<double> numbers = Numbers(attribute);
  return numbers.empty() ? std::nullopt : std::optional(numbers[0]);
}

const std::vector<DataSet> &
DataSet::Items(Sequence sequence) const
{
  static const std::vector<DataSet> none;
  const auto                        found = sequences.find(sequence);
  return found == sequences.end() ? none : found->second;
}

const DataSet &
DataSet::Item(Sequence sequence, std::size_t index) const
{
  static const DataSet         none;
  const std::vector<DataSet> & items = Items(sequence);
  return index < items.size() ? items[index] : none;
}

std::uint32_t
UnsignedFrom(std::string_view bytes, bool isBigEndian)
{
  std::uint32_t number = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
  {
    number = number << 8 | static_cast<unsigned char>(bytes[isBigEndian ? i : bytes.size() - 1 - i]);
  }
  return number;
}

std::string
TagText(std::uint32_t tag)
{
  char text[16];
  std::snprintf(
    text, sizeof(text), "(%04X,%04X)", static_cast<unsigned>(tag >> 16), static_cast<unsigned>(tag & 0xFFFF));
  return text;
}
} // namespace command::dicom
