// SPDX-License-Identifier: Apache-2.0
#ifndef itkExactDistanceEnums_h
#define itkExactDistanceEnums_h

#include <array>
#include <cstdint>
#include <ostream>

namespace itk
{
/** \class ExactDistanceEnums
 * \brief The enumerations that the filters of this module use.
 * \ingroup ExactDistance
 */
class ExactDistanceEnums
{
public:
  /** What the closest feature output holds. A voxel without a feature points at itself. */
  enum class ClosestFeatureEncoding : uint8_t
  {
    Offset,  ///< in voxels, from the voxel to its feature
    Index,   ///< the feature's index
    Physical ///< the displacement in space, with the spacing and the direction matrix
  };

  /** Where a signed map changes sign. The examples are for the row 0 0 1 1 1 0 0. */
  enum class ZeroLevel : uint8_t
  {
    Contour, ///< 2 1 0 -1 0 1 2, as SignedMaurerDistanceMapImageFilter
    Centers, ///< 2 1 -1 -2 -1 1 2, the distance to the nearest voxel of the other class
    Faces    ///< 1.5 .5 -.5 -1.5 -.5 .5 1.5, the distance to the boundary
  };

  /** What a shortest-path forest carries from voxel to voxel. Both give the same result. */
  enum class GraphSearchAlgorithm : uint8_t
  {
    Displacement,
    Root
  };

  /** Propagation with a single neighbourhood, or with multiple ones. */
  enum class PropagationAlgorithm : uint8_t
  {
    PSN,
    PMN
  };

  /** How the steps along the axes, each times its spacing, make a distance. */
  enum class Metric : uint8_t
  {
    Euclidean,
    CityBlock, ///< their sum
    Chessboard ///< the largest
  };

  /** What a margin does to each label. */
  enum class MarginOperation : uint8_t
  {
    Offset, ///< grows by a positive distance and shrinks by a negative one
    Open,   ///< shrinks and then grows back
    Close,  ///< grows and then shrinks back without removing a voxel
    Hollow  ///< keeps what shrinking would remove
  };
};

inline std::ostream &
operator<<(std::ostream & out, ExactDistanceEnums::ClosestFeatureEncoding value)
{
  return out << "itk::ExactDistanceEnums::ClosestFeatureEncoding::"
             << std::array{ "Offset", "Index", "Physical" }.at(static_cast<std::size_t>(value));
}

inline std::ostream &
operator<<(std::ostream & out, ExactDistanceEnums::ZeroLevel value)
{
  return out << "itk::ExactDistanceEnums::ZeroLevel::"
             << std::array{ "Contour", "Centers", "Faces" }.at(static_cast<std::size_t>(value));
}

inline std::ostream &
operator<<(std::ostream & out, ExactDistanceEnums::GraphSearchAlgorithm value)
{
  return out << "itk::ExactDistanceEnums::GraphSearchAlgorithm::"
             << std::array{ "Displacement", "Root" }.at(static_cast<std::size_t>(value));
}

inline std::ostream &
operator<<(std::ostream & out, ExactDistanceEnums::PropagationAlgorithm value)
{
  return out << "itk::ExactDistanceEnums::PropagationAlgorithm::"
             << std::array{ "PSN", "PMN" }.at(static_cast<std::size_t>(value));
}

inline std::ostream &
operator<<(std::ostream & out, ExactDistanceEnums::Metric value)
{
  return out << "itk::ExactDistanceEnums::Metric::"
             << std::array{ "Euclidean", "CityBlock", "Chessboard" }.at(static_cast<std::size_t>(value));
}

inline std::ostream &
operator<<(std::ostream & out, ExactDistanceEnums::MarginOperation value)
{
  return out << "itk::ExactDistanceEnums::MarginOperation::"
             << std::array{ "Offset", "Open", "Close", "Hollow" }.at(static_cast<std::size_t>(value));
}
} // namespace itk

#endif
