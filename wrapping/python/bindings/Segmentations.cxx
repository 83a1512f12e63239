// SPDX-License-Identifier: Apache-2.0
#include "Bridge.h"

#include "exactdistance/Margin.h"
#include "exactdistance/SurfaceDistance.h"

#include <nanobind/stl/optional.h>

namespace exactdistance::python
{
namespace
{
using Values = std::vector<double>;

// In the order of the fields of the Python classes.
nb::tuple
Fields(const DirectedDistances & of)
{
  return nb::make_tuple(of.hausdorff, of.percentile, of.mean, of.rms, of.surfaceVoxels, of.withinTolerance, of.worst);
}

nb::tuple
Fields(const SurfaceDistances & of)
{
  return nb::make_tuple(of.hausdorff,
                        of.hausdorffPercentile,
                        of.hausdorffPercentilePooled,
                        of.mean,
                        of.meanOfDirected,
                        of.rms,
                        of.surfaceDice,
                        of.worst,
                        Fields(of.aToB),
                        Fields(of.bToA));
}

void
RunMargin(nb::handle image, const MarginOptions & options, nb::handle output, unsigned threads, nb::handle progress)
{
  const Array in(image, Array::Read);
  const Array out(output, Array::Write);
  RunReleased(threads, progress, [&](const Execution & execution) { Margin(in.view, options, out.view, execution); });
}

// Without labels, the one result is for all that is not background.
nb::list
Compare(nb::handle                                 a,
        nb::handle                                 b,
        const std::optional<std::vector<Scalar>> & labels,
        const SurfaceOptions &                     options,
        unsigned                                   threads,
        nb::handle                                 progress)
{
  const Array                        first(a, Array::Read);
  const Array                        second(b, Array::Read);
  std::vector<LabelSurfaceDistances> results;
  RunReleased(threads, progress, [&](const Execution & execution) {
    results = labels ? CompareLabelSurfaces(first.view, second.view, *labels, options, execution)
                     : decltype(results){ { {}, CompareSurfaces(first.view, second.view, options, execution) } };
  });
  nb::list list;
  for (const LabelSurfaceDistances & result : results)
  {
    list.append(nb::make_tuple(result.label, Fields(result.distances)));
  }
  return list;
}
} // namespace

void
BindSegmentations(nb::module_ & module)
{
  nb::enum_<MarginOperation>(module, "MarginOperation")
    .value("offset", MarginOperation::Offset)
    .value("open", MarginOperation::Open)
    .value("close", MarginOperation::Close)
    .value("hollow", MarginOperation::Hollow);
  nb::class_<MarginOptions>(module, "MarginOptions")
    .def(nb::init<Values, MarginOperation, Scalar, Values, bool, bool>());
  nb::class_<SurfaceOptions>(module, "SurfaceOptions").def(nb::init<Scalar, Values, double, double>());
  module.def("margin", RunMargin, nb::arg(), nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("compare", Compare, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg().none());
}
} // namespace exactdistance::python
