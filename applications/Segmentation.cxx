// SPDX-License-Identifier: Apache-2.0
#include "Segmentation.h"

#include "Failure.h"

#include <charconv>
#include <cstring>

#include <unistd.h>

namespace command
{
namespace
{
template <typename T>
T
Parse(const std::string & text, const char * option, const Path & path)
{
  T value{};
  if (const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
      error != std::errc() || end != text.data() + text.size() || std::isnan(static_cast<double>(value)))
  {
    Fail(option, ' ', text, " is not a value that the pixels of ", path.string(), " can have");
  }
  return value;
}

template <typename T>
std::string
BytesOf(T value)
{
  return { reinterpret_cast<const char *>(&value), sizeof(T) };
}
} // namespace

Segmentation::Segmentation(const Path & path, Selection selection, bool streamed)
  : m_File(path)
  , m_Selection(std::move(selection))
  , m_Streamed(streamed)
{
  if (streamed && !m_File.CanStream())
  {
    Fail(
      "--memory-limit needs an input that can be read in parts; convert ", path.string(), " to an uncompressed .mha");
  }
  const double bytes = m_File.geometry.Voxels() * static_cast<double>(m_File.format.Bytes());
  const double memory = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (!streamed && bytes > memory)
  {
    Fail("the header of ",
         path.string(),
         " claims ",
         Megabytes(bytes),
         ", more than all of this machine's memory; if that is right, use --memory-limit");
  }
  m_Pixels = Flatten(m_File, m_Selection, m_Segments);
}

template <typename T, typename TCode>
void
Segmentation::Encode(const Box & box, TCode * codes)
{
  const T        background = Parse<T>(m_Selection.background, "--background", m_File.path);
  std::vector<T> labels;
  for (const std::string & label : m_Selection.labels)
  {
    labels.push_back(Parse<T>(label, "--label", m_File.path));
  }
  if (m_Values.empty())
  {
    m_Values = BytesOf(background);
  }

  const auto encode = [&](T value) -> TCode {
    if (std::isnan(static_cast<double>(value)))
    {
      Fail(m_File.path.string(), " holds NaN, which is neither background nor foreground");
    }
    if (labels.empty() ? value == background : std::find(labels.begin(), labels.end(), value) == labels.end())
    {
      return 0;
    }
    if constexpr (sizeof(TCode) == 1)
    {
      return 1;
    }
    const auto [entry, isNew] = m_Codes.try_emplace(BytesOf(value), m_Codes.size() + 1);
    m_Values += isNew ? entry->first : "";
    return static_cast<TCode>(entry->second);
  };

  const auto * values = m_Pixels->As<const T>();
  box.ForEachRow(m_Pixels->box, [&](Index from, Index to) {
    TCode code = 0;
    for (Index x = 0; x < box.size[0]; ++x)
    {
      code = x > 0 && values[from + x] == values[from + x - 1] ? code : encode(values[from + x]);
      codes[to + x] = code;
    }
  });
}

template <typename TCode>
void
Segmentation::Read(const Box & box, TCode * codes)
{
  if (sizeof(TCode) > 1 && !m_Segments.overlap.empty())
  {
    Fail("the segments ",
         m_Segments.overlap,
         " of ",
         m_File.path.string(),
         " overlap, and a voxel can have only one label; choose with --segment");
  }
  if (!m_Pixels)
  {
    m_Pixels = m_File.Read(m_Streamed ? box : m_File.geometry.Whole());
  }
  WithComponentType(m_File.format.component, [&](auto zero) { Encode<decltype(zero)>(box, codes); });
  if (m_Pixels->box.size == box.size)
  {
    m_Pixels.reset();
  }
}

template void
Segmentation::Read(const Box &, std::uint8_t *);
template void
Segmentation::Read(const Box &, LabelCode *);

std::vector<Segmentation::Label>
Segmentation::Labels() const
{
  std::vector<Label> labels;
  WithComponentType(m_File.format.component, [&](auto value) {
    for (std::size_t at = sizeof(value); at < m_Values.size(); at += sizeof(value))
    {
      std::memcpy(&value, &m_Values[at], sizeof(value));
      const auto name = m_Segments.names.find(std::to_string(value));
      labels.push_back({ static_cast<long double>(value), name == m_Segments.names.end() ? "" : name->second });
    }
  });
  return labels;
}

std::vector<std::byte>
Segmentation::Decode(const LabelCode * codes, Index count) const
{
  const Index            bytes = m_File.format.Bytes();
  std::vector<std::byte> pixels(count * bytes);
  for (Index i = 0; i < count; ++i)
  {
    std::memcpy(&pixels[i * bytes], &m_Values[codes[i] * bytes], bytes);
  }
  return pixels;
}
} // namespace command
