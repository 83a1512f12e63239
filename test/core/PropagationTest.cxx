// SPDX-License-Identifier: Apache-2.0
#include "core/BruteForce.h"
#include "core/RandomImages.h"
#include "propagation/BucketQueue.h"
#include "propagation/ExactnessLimit.h"

namespace exactdistance::test
{
namespace
{
struct Propagated
{
  Propagated(const Labels & image, const PropagationOptions & options)
    : distances(image.size)
    , offsets(image.size, 0, static_cast<Index>(image.size.size()))
    , report(PropagateDistanceMap(image.In(), options, { distances.Out(), offsets.FeatureOut() }))
  {}

  Array<double>       distances;
  Array<std::int32_t> offsets;
  PropagationReport   report;
};

PropagationOptions
With(Propagation algorithm, unsigned radius = 0)
{
  PropagationOptions options;
  options.algorithm = algorithm;
  options.radius = radius;
  return options;
}

DistanceOptions
Separable(const PropagationOptions & options)
{
  return { options, options.toBackground };
}

double
Limit(Index radius)
{
  const Shape size{ 5000, 5000 };
  const auto  box = detail::BoxNeighborhood(size, std::max<Index>(radius, 1));
  return detail::ExactnessLimit(
    { Metric::Euclidean, { 1, 1 } }, box, radius > 0 ? box : detail::FaceNeighborhood(2), size, Infinity, Infinity);
}

// Cuisenaire and Macq's smallest errors, by radius. For the offset (300, 25), the paper misprints 90525.
constexpr double Table1[] = { 8,     169,   674,    2404,   5328,   11889,  20738,  37264,
                              57128, 90625, 128178, 177241, 251024, 330632, 446258, 591424 };

TEST(ExactnessLimit, DerivesTable1)
{
  const Index rows = ByEffort(3, 5, 16);
  for (Index radius = 0; radius < rows; ++radius)
  {
    EXPECT_EQ(Limit(radius), Table1[radius]);
  }
}

TEST(ExactnessLimit, TheFormulaForPMNIsOnTheSafeSideOfTable1)
{
  for (Index radius = 1; radius < 16; ++radius)
  {
    const double error = std::sqrt(Table1[radius]);
    EXPECT_LE(detail::DistanceCoveredBy(radius), error);
    EXPECT_GT(detail::SufficientRadius(error - 1.5 * static_cast<double>(radius + 1)), radius);
  }
}

TEST(GraphSearch, ErrsOnTheKnownCounterexamples)
{
  const Labels small = WithFeatures({ 20, 20 }, { { 12, 5 }, { 13, 1 }, { 11, 7 } });
  const Labels large = WithFeatures({ 60, 60 }, { { 48, 10 }, { 49, 2 }, { 47, 14 } });
  const auto   origin = [](const Labels & image, PropagationOptions options) {
    options.squared = true;
    return Propagated(image, options).distances.values[0];
  };
  for (const Propagation algorithm : { Propagation::GraphVector, Propagation::GraphRoot })
  {
    EXPECT_EQ(origin(small, With(algorithm)), 170);
    EXPECT_EQ(origin(small, With(algorithm, 2)), 169);
    EXPECT_EQ(origin(large, With(algorithm, 3)), 2405);
    EXPECT_EQ(Propagated(small, With(algorithm)).report.exactDistance, 13);
  }
  EXPECT_EQ(origin(small, With(Propagation::PMN, 1)), 170);
  EXPECT_EQ(origin(large, With(Propagation::PMN, 3)), 2405);
  EXPECT_EQ(origin(small, With(Propagation::PMN)), 169);
  EXPECT_EQ(origin(large, With(Propagation::PMN)), 2404);
}

// Never below the truth, exact below the bound, and every distance is that of a real feature. Counts the errors.
Index
ExpectHonest(const Labels & image, const PropagationOptions & options)
{
  const Propagated    result(image, options);
  const Array<double> truth = Distances<double>(image, Separable(options));
  const double        bound = options.squared ? std::pow(result.report.exactDistance, 2) : result.report.exactDistance;
  Index               errors = 0;
  for (Index i = 0; i < image.Count() && !testing::Test::HasFailure(); ++i)
  {
    const double got = result.distances.values[i];
    const bool   wrong = got > truth.values[i] * (1 + 1e-13);
    errors += wrong ? 1 : 0;
    EXPECT_GE(got, truth.values[i] * (1 - 1e-13));
    EXPECT_FALSE(wrong && truth.values[i] < bound * (1 - 1e-13)) << got << " instead of " << truth.values[i];
    const Shape at = image.Position(i);
    Shape       feature = at;
    std::transform(at.begin(), at.end(), &result.offsets[at], feature.begin(), std::plus<>());
    if (feature != at)
    {
      EXPECT_TRUE(image.Contains(feature) ? (image[feature] == 0) == options.toBackground : options.border);
      EXPECT_NEAR(got, Finished(SquaredBetween(at, feature, options), options), 1e-13 * got);
    }
  }
  return errors;
}

TEST(Approximations, AreExactBelowTheirBoundAndNeverTooSmall)
{
  Index errors = 0;
  for (unsigned seed = 0; seed < ByEffort(30U, 600U) && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    Random            random(seed);
    const std::size_t dimension = 1 + seed % 5;
    const Labels      image = random.Image(random.Size(dimension, dimension < 4 ? 8000 : 600));
    auto              options = random.Options<PropagationOptions>(dimension);
    options.algorithm = static_cast<Propagation>(seed % 3);
    options.radius = dimension < 4 ? static_cast<unsigned>(random.Between(1, 2)) : 1;
    options.toBackground = random.OneIn(4);
    errors += ExpectHonest(image, options);
  }
  EXPECT_GT(errors, 0);
}

// A few tight clusters, whose Voronoi cells are long and thin.
Labels
Clusters(Random & random, const Shape & size)
{
  Labels image(size);
  for (Index clusters = random.Between(1, 3); clusters > 0; --clusters)
  {
    const Shape centre = image.Position(random.Between(0, image.Count() - 1));
    const Index spread = random.Between(2, 25);
    for (Index count = random.Between(3, 30); count > 0; --count)
    {
      if (const Shape at{ centre[0] + random.Between(-spread, spread), centre[1] + random.Between(-spread, spread) };
          image.Contains(at))
      {
        image[at] = 1;
      }
    }
  }
  return image;
}

void
ExpectExact(const Labels & image, const PropagationOptions & options = {})
{
  Array<float> result(image.size);
  EXPECT_EQ(PropagateDistanceMap(image.In(), options, { result.Out() }).exactDistance, Infinity);
  EXPECT_TRUE(result.values == Distances(image, Separable(options)).values);
}

TEST(PMN, EqualsTheExactMapOnRandomImages)
{
  const unsigned images = ByEffort(20, 800, 20000);
  for (unsigned seed = 0; seed < images && !HasFailure(); ++seed)
  {
    SCOPED_TRACE(seed);
    Random       random(seed);
    const Shape  size = random.Size(2, 40000);
    const Labels image = seed % 2 == 0 ? Clusters(random, size) : random.Image(size);
    auto         options = random.Options<PropagationOptions>(2);
    options.spacing[1] = options.spacing[0];
    options.maximumDistance *= 5;
    options.toBackground = random.OneIn(6);
    ExpectExact(image, options);
    if (seed % 8 == 0)
    {
      options.radius = static_cast<unsigned>(random.Between(1, 3));
      ExpectHonest(image, options);
    }
  }
}

TEST(PMN, EqualsTheExactMapBeyondTable1)
{
  const Index side = ByEffort(200, 4000);
  const auto  middle = static_cast<double>(side - 1) / 2;
  const auto  drawn = [&](const auto & isFeature) {
    Labels image({ side, side });
    for (Index i = 0; i < image.Count(); ++i)
    {
      const Index y = i / side;
      image.values[i] = isFeature(static_cast<double>(i % side) - middle, static_cast<double>(y) - middle) ? 1 : 0;
    }
    return image;
  };
  ExpectExact(drawn([&](double x, double y) { return x * x + y * y > middle * middle; }));
  for (const double slope : { 0.019, 0.4142, 1.0 })
  {
    ExpectExact(drawn([&](double x, double y) { return std::abs(y - slope * x) <= 0.5; }));
  }
  Random random(7);
  ExpectExact(Clusters(random, { side, side }));
}

TEST(PMN, RefusesWhatItCannotDoExactly)
{
  PropagationOptions options;
  EXPECT_TRUE(IsRefused("ExactDistanceMapImageFilter", [&] { Propagated(Labels({ 2, 2, 2 }), options); }));
  options.spacing = { 1, 2 };
  EXPECT_TRUE(IsRefused("ExactDistanceMapImageFilter", [&] { Propagated(Labels({ 2, 2 }), options); }));
}

TEST(GraphSearch, OtherMetricsEqualBruteForceBelowTheirBound)
{
  for (unsigned seed = 0; seed < 100; ++seed)
  {
    Random            random(seed);
    const std::size_t dimension = 1 + seed % 3;
    const Labels      image = random.Image(random.Size(dimension, 500));
    auto              options = With(random.OneIn(2) ? Propagation::GraphRoot : Propagation::GraphVector);
    options.spacing = random.Spacing(dimension);
    options.metric = seed % 2 == 0 ? Metric::CityBlock : Metric::Chessboard;
    const Propagated result(image, options);
    EXPECT_TRUE(result.report.exactDistance == Infinity ||
                (options.metric == Metric::Chessboard && !HasEqualSpacing(options)));
    const std::vector<Shape> features = FeaturesOf(image, {});
    ASSERT_TRUE(Matches(
      result.distances,
      [&](const Shape & at) {
        double least = Infinity;
        for (const Shape & feature : features)
        {
          double length = 0;
          for (std::size_t axis = 0; axis < dimension; ++axis)
          {
            const double part = static_cast<double>(std::abs(at[axis] - feature[axis])) * options.spacing[axis];
            length = options.metric == Metric::CityBlock ? length + part : std::max(length, part);
          }
          least = std::min(least, length);
        }
        return least < result.report.exactDistance * (1 - 1e-13) ? least : std::max(least, result.distances[at]);
      }))
      << seed;
  }
}

TEST(Stopping, KeepsAResultThatIsValidUpToTheReportedDistance)
{
  Labels disk({ 400, 400 });
  for (Index i = 0; i < disk.Count(); ++i)
  {
    const Shape at = disk.Position(i);
    disk.values[i] = std::hypot(at[0] - 200, at[1] - 200) > 199 ? 1 : 0;
  }
  int  looks = 0;
  auto options = With(Propagation::PMN);
  options.stop = [&] { return --looks == 0; };
  const Propagated whole(disk, With(Propagation::PSN));
  const Propagated counted(disk, options);
  const int        all = -looks;

  looks = 30;
  const Propagated early(disk, options);
  EXPECT_GT(early.report.validDistance, 10);
  EXPECT_EQ((early.distances[{ 200, 200 }]), Infinity);
  EXPECT_TRUE(Matches(early.distances, [&](const Shape & at) {
    return whole.distances[at] < early.report.validDistance ? whole.distances[at] : early.distances[at];
  }));

  // The last look falls into the correction.
  looks = all;
  ExpectHonest(disk, options);
  looks = all;
  const PropagationReport late = Propagated(disk, options).report;
  EXPECT_GT(late.exactDistance, 10);
  EXPECT_LT(late.exactDistance, 200);
}

TEST(BucketQueue, ServesInOrderWithMemoryThatFollowsItsLoad)
{
  detail::BucketQueue queue;
  Random              random(8);
  for (int i = 0; i < 100; ++i)
  {
    queue.Push({ 0, 0 });
  }
  detail::Word last = 0;
  Index        served = 0;
  const auto   visit = [&](const detail::BucketQueue::Entry & entry) {
    EXPECT_GE(entry.key, std::exchange(last, entry.key));
    if (++served <= 100000)
    {
      queue.Push({ entry.key + static_cast<detail::Word>(random.Between(0, Index{ 1 } << random.Between(0, 40))), 0 });
    }
  };
  while (queue.Serve([&](const auto &) { return std::array{ &last }; }, visit))
  {}
  EXPECT_EQ(served, 100100);
  EXPECT_GT(last, 1e12);
  EXPECT_LT(queue.Capacity(), 4000U);
}
} // namespace
} // namespace exactdistance::test
