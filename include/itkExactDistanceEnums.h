// SPDX-License-Identifier: Apache-2.0
#ifndef itkExactDistanceEnums_h
#define itkExactDistanceEnums_h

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
};

inline std::ostream &
operator<<(std::ostream & out, ExactDistanceEnums::ClosestFeatureEncoding value)
{
  constexpr const char * names[] = { "Offset", "Index", "Physical" };
  return out << "itk::ExactDistanceEnums::ClosestFeatureEncoding::" << names[static_cast<int>(value)];
}

inline std::ostream &
operator<<(std::ostream & out, ExactDistanceEnums::ZeroLevel value)
{
  constexpr const char * names[] = { "Contour", "Centers", "Faces" };
  return out << "itk::ExactDistanceEnums::ZeroLevel::" << names[static_cast<int>(value)];
}
} // namespace itk

#endif
