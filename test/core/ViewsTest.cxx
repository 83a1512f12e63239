// SPDX-License-Identifier: Apache-2.0
// Pixel types, memory layouts, encodings, and what is refused.
#include "core/InstructionSets.h"
#include "core/RandomImages.h"

#include <cstring>

namespace exactdistance::test
{
namespace
{
template <typename T>
class PixelTypes : public testing::Test
{};
using AllPixelTypes = testing::Types<std::int8_t, std::uint16_t, std::int32_t, std::uint64_t, float, double>;
TYPED_TEST_SUITE(PixelTypes, AllPixelTypes, );

TYPED_TEST(PixelTypes, GiveTheSameMapInEitherByteOrder)
{
  using T = TypeParam;
  Random   random(4);
  Labels   mask({ 150, 7 });
  Array<T> image(mask.size);
  const T  odd[] = { std::numeric_limits<T>::max(),
                     static_cast<T>(-1),
                    std::is_integral_v<T> ? T{ 1 } : std::numeric_limits<T>::denorm_min(),
                    std::is_integral_v<T> ? T{ 64 } : std::numeric_limits<T>::infinity() };
   for (Index i = 0; i < mask.Count(); ++i)
  {
    mask.values[i] = random.OneIn(9) ? 1 : 0;
    image.values[i] =
      mask.values[i] != 0 ? odd[i % 4] : static_cast<T>(std::is_integral_v<T> || i % 2 == 0 ? 0.0 : -0.0);
  }
  Array<T> swapped = image;
  for (T & value : swapped.values)
  {
    std::reverse(reinterpret_cast<char *>(&value), reinterpret_cast<char *>(&value + 1));
  }
  ConstView swappedView = swapped.In();
  swappedView.byteSwapped = true;

  OnEveryInstructionSet([&] {
    Array<float> result(mask.size);
    DistanceMap(swappedView, {}, { result.Out() });
    EXPECT_EQ(result.values, Distances(mask).values);
    EXPECT_EQ(Distances(image).values, result.values);
  });
}

TEST(Views, HalfFloatsCompareByValue)
{
  const Array<std::uint16_t> image({ 5 }, { 0x3E00, 0x8000, 0x3E00, 0x0000, 0x7C00 }); // 1.5, -0, 1.5, 0, infinity
  ConstView                  view = image.In();
  view.type = ScalarType::Float16;
  Array<float>    result({ 5 });
  DistanceOptions options;
  DistanceMap(view, options, { result.Out() });
  EXPECT_EQ(result.values, (std::vector<float>{ 0, 1, 0, 1, 0 }));
  options.background = 1.5;
  DistanceMap(view, options, { result.Out() });
  EXPECT_EQ(result.values, (std::vector<float>{ 1, 0, 1, 0, 0 }));
}

TEST(Views, StorageOrderChangesNothing)
{
  Random          random(5);
  const Labels    image = random.Image({ 70, 9, 131 });
  const Index     last = image.Count() - 1;
  DistanceOptions options;
  options.spacing = { 0.7, 1.1, 0.9 };
  LabelOptions labelOptions;
  Array<float> expectedLabels(image.size);
  LabelDistanceMap(image.In(), labelOptions, expectedLabels.Out());

  // Fortran order, y first, every other byte, and reversed.
  for (const Shape & stride :
       { Shape{ 1179, 131, 1 }, Shape{ 9, 1, 630 }, Shape{ 2, 140, 1260 }, Shape{ -1, -70, -630 } })
  {
    std::vector<std::uint8_t> memory(2 * image.values.size(), 9);
    std::uint8_t *            first = memory.data() + (stride[0] < 0 ? last : 0);
    for (Index i = 0; i <= last; ++i)
    {
      const Shape at = image.Position(i);
      first[std::inner_product(at.begin(), at.end(), stride.begin(), Index{ 0 })] = image.values[i];
    }
    const ConstView     view{ first, ScalarType::UInt8, image.size, stride };
    Array<float>        result(image.size);
    Array<std::int32_t> offsets(image.size, 0, 3);
    DistanceMap(view, options, { result.Out(), offsets.FeatureOut() }, Threads(2));
    EXPECT_EQ(result.values, Distances(image, options).values);
    EXPECT_EQ(offsets.values, Features(image, options).values);
    LabelDistanceMap(view, labelOptions, result.Out());
    EXPECT_EQ(result.values, expectedLabels.values);
  }
}

TEST(Views, StridedOutputsKeepTheirGaps)
{
  const Labels image = WithFeatures({ 20, 3, 4 }, { { 1, 1, 1 } });
  Array<float> pairs(image.size, -1, 2);
  DistanceMap(image.In(), {}, { pairs.Out() });
  const Array<float> expected = Distances(image);
  for (Index i = 0; i < image.Count(); ++i)
  {
    ASSERT_EQ(pairs.VectorAt(image.Position(i)), (std::vector<float>{ expected.values[i], -1 }));
  }
}

TEST(ClosestFeature, TiesGoToTheLowestLinearIndex)
{
  const Labels image = WithFeatures({ 3, 3, 3 }, { { 1, 1, 2 }, { 1, 2, 1 }, { 0, 1, 1 }, { 2, 1, 1 }, { 1, 0, 1 } });
  EXPECT_EQ(Features(image, {}, Encoding::Index).VectorAt({ 1, 1, 1 }), (std::vector<std::int32_t>{ 1, 0, 1 }));
}

TEST(ClosestFeature, HasThreeEncodings)
{
  const Labels    image = WithFeatures({ 4, 1, 5 }, { { 1, 0, 4 } });
  DistanceOptions options;
  options.spacing = { 2, 3, 0.5 };
  const auto at = [&](const ClosestFeatureOutput & settings) {
    Array<float>         result(image.size, 0, 3);
    ClosestFeatureOutput output = settings;
    output.view = result.Out();
    DistanceMap(image.In(), options, { {}, output });
    return result.VectorAt({ 3, 0, 1 });
  };
  using Floats = std::vector<float>;
  EXPECT_EQ(at({ {}, 4, Encoding::Offset }), (Floats{ -2, 0, 3 }));
  EXPECT_EQ(at({ {}, 4, Encoding::Index, { -3, 7, 10 } }), (Floats{ -2, 7, 14 }));
  EXPECT_EQ(at({ {}, 4, Encoding::Physical }), (Floats{ -4, 0, 1.5 }));
  EXPECT_EQ(at({ {}, 4, Encoding::Physical, {}, { 0, 0, 1, 2, 0, 0, 0, 1, 0 } }), (Floats{ 3, -4, 0 }));
}

TEST(Refused, SpacingThatIsNotPositiveAndFinite)
{
  for (const double bad : { 0.0, -1.0, Infinity, std::nan("") })
  {
    DistanceOptions options;
    options.spacing = { 1, bad };
    EXPECT_TRUE(IsRefused("spacing", [&] { Distances(Labels({ 2, 1 }), options); }));
  }
}

TEST(Refused, NaNBeforeAnyOutputIsWritten)
{
  OnEveryInstructionSet([] {
    Array<double> image({ 100, 30, 2 });
    image.values.back() = std::nan("");
    Array<float> result(image.size, 7);
    EXPECT_TRUE(IsRefused("NaN", [&] { DistanceMap(image.In(), {}, { result.Out() }, Threads(4)); }));
    EXPECT_EQ(result.values, Array<float>(image.size, 7).values);
  });
}

TEST(Refused, ArgumentsThatDoNotFitTogether)
{
  const Labels image({ 200, 2 });
  Array<float> small({ 2, 2 });
  EXPECT_TRUE(IsRefused("size", [&] { DistanceMap(image.In(), {}, { small.Out() }); }));
  EXPECT_TRUE(IsRefused("no output", [&] { DistanceMap(image.In(), {}, {}); }));
  EXPECT_TRUE(IsRefused("wider", [&] { Features<std::int8_t>(image); }));
  EXPECT_TRUE(IsRefused("signed", [&] { Features<std::uint32_t>(image); }));
  EXPECT_TRUE(IsRefused("floating", [&] { Features(image, {}, Encoding::Physical); }));
  DistanceOptions options;
  options.outputStart = { 199, 0 };
  EXPECT_TRUE(IsRefused("outside", [&] { DistanceMap(image.In(), options, { small.Out() }); }));
  options = {};
  options.background = MakeScalar(256);
  EXPECT_TRUE(IsRefused("background", [&] { Distances(image, options); }));
  options = {};
  options.maximumDistance = -1;
  EXPECT_TRUE(IsRefused("maximum", [&] { Distances(image, options); }));
}
} // namespace
} // namespace exactdistance::test
