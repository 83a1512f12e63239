// SPDX-License-Identifier: Apache-2.0
#include "Flatten.h"

#include <set>

namespace command
{
namespace
{
Pixels
Stored(const std::vector<std::uint32_t> & values, InputFile & file)
{
  const std::uint32_t most = *std::max_element(values.begin(), values.end());
  using Component = itk::IOComponentEnum;
  file.format = { most <= UINT8_MAX ? Component::UCHAR : (most <= UINT16_MAX ? Component::USHORT : Component::UINT) };
  Pixels pixels(file.geometry.Whole(), file.format);
  WithComponentType(file.format.component,
                    [&](auto zero) { std::copy(values.begin(), values.end(), pixels.As<decltype(zero)>()); });
  return pixels;
}

// Reads a file's components as whole numbers.
std::vector<std::uint32_t>
Components(InputFile & file)
{
  const Pixels pixels = file.Read(file.geometry.Whole());
  return WithComponentType(file.format.component, [&](auto zero) {
    using T = decltype(zero);
    std::vector<std::uint32_t> values(pixels.box.Voxels() * file.format.components);
    std::transform(pixels.As<T>(), pixels.As<T>() + values.size(), values.begin(), [&](T value) {
      if (const auto real = static_cast<double>(value); !(real >= 0 && real <= UINT32_MAX && real == std::floor(real)))
      {
        Fail(file.path.string(),
             " has colours or layers with the value ",
             real,
             "; save it with one value for each voxel");
      }
      return static_cast<std::uint32_t>(value);
    });
    return values;
  });
}

// Black and fully transparent pixels are 0. Greys keep their value; other colours are numbered in ascending order.
Pixels
FromColours(InputFile & file)
{
  const std::vector<std::uint32_t> channels = Components(file);
  const std::size_t                count = file.format.components;
  const bool                       hasAlpha = count % 2 == 0;
  using Colour = std::array<std::uint32_t, 3>;
  const auto isClear = [&](std::size_t pixel) { return hasAlpha && channels[pixel * count + count - 1] == 0; };
  const auto colourOf = [&](std::size_t pixel) {
    const std::uint32_t * first = &channels[pixel * count];
    return isClear(pixel) ? Colour{}
                          : (count < 3 ? Colour{ *first, *first, *first } : Colour{ first[0], first[1], first[2] });
  };

  std::vector<std::uint32_t>      values(channels.size() / count);
  std::map<Colour, std::uint32_t> numbers;
  bool                            anyClear = false;
  for (std::size_t pixel = 0; pixel < values.size(); ++pixel)
  {
    numbers.try_emplace(colourOf(pixel));
    anyClear = anyClear || isClear(pixel);
  }
  const bool grey = std::all_of(numbers.begin(), numbers.end(), [](const auto & each) {
    return each.first[0] == each.first[1] && each.first[1] == each.first[2];
  });
  if (!grey && numbers.size() > 1 && numbers.count({}) == 0)
  {
    Fail(
      file.path.string(),
      " has colours but no black or transparent pixel, so its background is unclear; save it with a black background");
  }
  std::uint32_t next = numbers.count({}) > 0 ? 0 : 1;
  for (auto & [colour, number] : numbers)
  {
    number = grey ? colour[0] : next++;
  }
  // If all that can be seen is black, the shape is in the alpha channel.
  const bool byAlpha = anyClear && numbers.size() == 1;
  for (std::size_t pixel = 0; pixel < values.size(); ++pixel)
  {
    values[pixel] = byAlpha ? channels[pixel * count + count - 1] : numbers[colourOf(pixel)];
  }
  return Stored(values, file);
}

// The indices are the labels, but programs that reorder a palette can move black, the background, away from 0.
Pixels
FromPalette(InputFile & file)
{
  std::vector<std::uint32_t> values = Components(file);
  const auto isBlack = [&](std::uint32_t index) { return index < file.isBlack.size() && file.isBlack[index]; };
  if (const auto black = std::find_if(values.begin(), values.end(), isBlack); black != values.end() && !isBlack(0))
  {
    std::transform(values.begin(), values.end(), values.begin(), [&, moved = *black](std::uint32_t index) {
      return isBlack(index) ? 0 : (index == 0 ? moved : index);
    });
  }
  return Stored(values, file);
}

struct Segment
{
  std::string   name;
  std::size_t   layer;
  std::uint32_t stored;
  std::uint32_t value;
};

// Segments keep their values if those differ, and are otherwise numbered from 1.
std::vector<Segment>
SegmentsOf(const InputFile & file)
{
  std::vector<Segment>    segments;
  std::set<std::uint32_t> values;
  const auto              field = [&](const char * key) {
    return file.Field("Segment" + std::to_string(segments.size()) + '_' + key);
  };
  while (field("Name") || field("ID"))
  {
    // Early files have one layer for each segment, and do not say so.
    const auto number = [&](const char * key, std::size_t otherwise) {
      return field(key) ? std::strtoul(field(key)->c_str(), nullptr, 10) : otherwise;
    };
    const auto    stored = static_cast<std::uint32_t>(number("LabelValue", 1));
    const Segment segment{
      field(field("Name") ? "Name" : "ID").value(), number("Layer", segments.size()), stored, stored
    };
    if (segment.layer >= file.format.components)
    {
      Fail(file.path.string(), " lacks the layer of its segment ", segment.name);
    }
    segments.push_back(segment);
    values.insert(stored);
  }
  for (std::size_t i = 0; values.size() < segments.size() && i < segments.size(); ++i)
  {
    segments[i].value = static_cast<std::uint32_t>(i + 1);
  }
  return segments;
}

Pixels
FromSegments(InputFile & file, const std::vector<Segment> & all, const Selection & selection, Segments & segments)
{
  const auto has = [](const std::vector<std::string> & list, const std::string & item) {
    return std::find(list.begin(), list.end(), item) != list.end();
  };
  const std::vector<std::uint32_t>          layers = Components(file);
  const std::size_t                         count = file.format.components;
  std::vector<std::vector<const Segment *>> chosen(count);
  for (const Segment & segment : all)
  {
    if ((selection.segments.empty() || has(selection.segments, segment.name)) &&
        (selection.labels.empty() || has(selection.labels, std::to_string(segment.value))))
    {
      chosen[segment.layer].push_back(&segment);
      segments.names[std::to_string(segment.value)] = segment.name;
    }
  }
  std::vector<std::uint32_t> values(layers.size() / count, 0);
  for (std::size_t at = 0; at < layers.size(); ++at)
  {
    for (std::size_t i = 0; layers[at] != 0 && i < chosen[at % count].size(); ++i)
    {
      const Segment & segment = *chosen[at % count][i];
      if (segment.stored == layers[at])
      {
        if (const std::uint32_t other = std::exchange(values[at / count], segment.value);
            other != 0 && segments.overlap.empty())
        {
          segments.overlap = segments.names[std::to_string(other)] + " and " + segment.name;
        }
      }
    }
  }
  return Stored(values, file);
}

// Components that are neither colours nor layers are taken as frames, along an axis after the third.
Pixels
FromFrames(InputFile & file)
{
  const Pixels mixed = file.Read(file.geometry.Whole());
  const Index  frames = std::exchange(file.format.components, 1);
  const Index  voxels = mixed.box.Voxels();
  const Index  bytes = file.format.Bytes();
  file.format.kind = itk::IOPixelEnum::SCALAR;
  file.geometry.nifti.clear();
  while (file.geometry.size.size() < 3)
  {
    file.geometry.Append(1);
  }
  file.geometry.Append(frames);
  Pixels pixels(file.geometry.Whole(), file.format);
  for (Index at = 0; at < voxels * frames; ++at)
  {
    std::copy_n(&mixed.bytes[at * bytes], bytes, &pixels.bytes[(at % frames * voxels + at / frames) * bytes]);
  }
  return pixels;
}
} // namespace

std::optional<Pixels>
Flatten(InputFile & file, const Selection & selection, Segments & segments)
{
  const std::vector<Segment> all = SegmentsOf(file);
  for (const std::string & name : selection.segments)
  {
    if (std::none_of(all.begin(), all.end(), [&](const Segment & segment) { return segment.name == name; }))
    {
      std::string known;
      std::for_each(all.begin(), all.end(), [&](const Segment & segment) {
        known += (known.empty() ? "; it has " : ", ") + segment.name;
      });
      Fail(file.path.string(),
           " has no segment named ",
           name,
           all.empty() ? "; --segment is for Slicer's .seg.nrrd, and --label for other files" : known);
    }
  }
  if (!all.empty())
  {
    return FromSegments(file, all, selection, segments);
  }
  if (!file.isBlack.empty())
  {
    return FromPalette(file);
  }
  if (file.format.components == 1)
  {
    return std::nullopt;
  }
  const bool colours = file.format.kind == itk::IOPixelEnum::RGB || file.format.kind == itk::IOPixelEnum::RGBA;
  return colours ? FromColours(file) : FromFrames(file);
}
} // namespace command
