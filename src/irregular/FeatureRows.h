// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_FeatureRows_h
#define exactdistance_FeatureRows_h

#include "irregular/Tiling.h"
#include "irregular/UnevenEnvelope.h"

namespace exactdistance::detail
{
/** The features of the irregular matrix, as runs along axis 0. There is one row for each site on the other axes. */
class FeatureRows
{
public:
  /** Lays out the axes only, so that the size can be judged before Fill. */
  FeatureRows(const Tiling & tiling, std::size_t dimension, std::vector<std::size_t> features, Measure measure);

  /** An upper bound of what Fill allocates. */
  double
  Bytes() const;

  void
  Fill();

  /** Where each row is along axis 0. It starts out empty, and moves forwards only. */
  using Cursors = std::vector<Index>;

  /** The squared distance along each row from the position x, with axis 1 varying fastest. */
  void
  SlabAt(double x, Cursors & cursors, double * slab) const;

  std::vector<SiteAxis> axes; ///< axis 0 is not used

private:
  struct Span
  {
    double lower;
    double upper;
  };

  template <typename TVisit>
  void
  ForEachRowOf(std::size_t feature, const TVisit & visit) const;

  std::vector<Span> m_Extents;   ///< of each feature, along axis 0, in ascending order
  std::vector<Rank> m_FirstSite; ///< of each feature, on each axis
  std::vector<Rank> m_SiteCount;
  Shape             m_Stride;
  Shape             m_RowStart;
  std::vector<Span> m_Runs; ///< each row's, between two that are infinitely far
};
} // namespace exactdistance::detail

#endif
