// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Preview_h
#define exactdistance_Preview_h

#include "terminal/Picture.h"

namespace command
{
/** A colour picture of an image's middle slices, side by side and in true proportions. */
class Preview
{
public:
  explicit Preview(const Lattice & lattice);

  /** Keeps what a part of the image holds of the middle slices. */
  void
  Add(const Box & box, const Image & part);

  /** With a colour scale below the slices. */
  Picture
  DrawDistances(const Unit & unit, bool squared) const;

  Picture
  DrawLabels(double background) const;

private:
  struct Panel
  {
    std::size_t         across;
    std::size_t         down;
    Index               left;
    Index               width;
    Index               height;
    std::vector<double> values;
  };

  template <typename TColourOf>
  Picture
  Draw(Index footer, const TColourOf & colourOf) const;

  Lattice            m_Lattice;
  std::vector<Panel> m_Panels;
  Index              m_Height{ 0 };
};
} // namespace command

#endif
