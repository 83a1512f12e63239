// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Selector_h
#define exactdistance_Selector_h

#include "options/Settings.h"
#include "segmentation/Image.h"

namespace command
{
/** Applies --label, --background and --round-labels to an image's values, in place and in their own type, and notes
 * what is suspicious about them. */
class Selector
{
public:
  /** Fails for a value that no pixel of the type can have. */
  Selector(const Selection & selection, ScalarType type, const std::string & file);

  /** May be called for one part of the image after another. */
  void
  Apply(Image & image);

  /** What all but the objects hold after Apply. It is a stand-in if the background's own value is a chosen label. */
  const exactdistance::Scalar &
  Background() const
  {
    return m_Unselected;
  }

  /** Gives a result that holds labels the true background back. */
  void
  Restore(Image & labels) const;

  /** On all that Apply has seen. Each goes on from the file's name. */
  std::vector<std::string>
  Warnings(const Description & description) const;

private:
  template <typename T>
  void
  CheckReals(T * values, T * end);

  template <typename T>
  void
  KeepLabels(T * values, T * end);

  Selection                          m_Selection;
  std::string                        m_File;
  exactdistance::Scalar              m_Background;
  exactdistance::Scalar              m_Unselected;
  std::vector<exactdistance::Scalar> m_Labels;
  std::vector<bool>                  m_Matched;
  std::optional<double>              m_Fraction;
  bool                               m_AnyObject{ false };
  bool                               m_AnyBackground{ false };
};
} // namespace command

#endif
