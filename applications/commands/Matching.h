// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Matching_h
#define exactdistance_Matching_h

#include "exactdistance/SurfaceDistance.h"
#include "segmentation/Image.h"

namespace command
{
/** Two segmentations on one grid, with their labels paired: by name if both have names, and otherwise by value. */
class Matching
{
public:
  struct Row
  {
    exactdistance::Scalar           label; ///< the first image's, if it has that label
    std::string                     name;
    exactdistance::SurfaceDistances distances;
  };

  /** The first `dimension` axes are measured. Segments must be stored as their labels. */
  Matching(Image a, Image b, std::size_t dimension, bool perLabel);

  bool
  HasNames() const
  {
    return !m_A.segments.empty() || !m_B.segments.empty();
  }

  /** For images of one layer. */
  exactdistance::SurfaceDistances
  CompareMasks(Index                                 frame,
               const exactdistance::SurfaceOptions & options,
               const exactdistance::Execution &      execution) const;

  /** A row for each label that either image has in that frame, in ascending order. */
  std::vector<Row>
  CompareLabels(Index                                 frame,
                const exactdistance::SurfaceOptions & options,
                const exactdistance::Execution &      execution) const;

private:
  View
  Layer(const Image & image, Index layer, Index frame) const;

  Image       m_A;
  Image       m_B;
  std::size_t m_Dimension;
};
} // namespace command

#endif
