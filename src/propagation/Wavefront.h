// SPDX-License-Identifier: Apache-2.0
#ifndef exactdistance_Wavefront_h
#define exactdistance_Wavefront_h

#include "propagation/BucketQueue.h"
#include "propagation/Forest.h"
#include "propagation/Neighborhood.h"

#include <cstring>

namespace exactdistance::detail
{
/** The voxels that still have to pass their root on, taken in order of distance. */
template <typename TCoordinates>
class Wavefront
{
public:
  struct Step
  {
    TCoordinates offset;
    Word         packed;
    Index        slots;
    bool         isFace;
  };

  struct Voxel
  {
    Word         place; ///< the packed position
    TCoordinates position;
    Index        slot;
    Word         word;
    TCoordinates offset; ///< from its root
    double       squared;
  };

  /** Told how many voxels were visited since it was last called. Returns true to stop. */
  using Watcher = std::function<bool(Index visited)>;

  Wavefront(Forest<TCoordinates> & trees, const Norm & norm, double beyond, Watcher watcher)
    : forest(trees)
    , m_Norm(norm)
    , m_Beyond(beyond)
    , m_Watcher(std::move(watcher))
  {}

  template <typename TValues>
  Step
  MakeStep(const TValues & values) const
  {
    Step step{ forest.size,
               forest.Pack(values),
               forest.Slot(values),
               std::inner_product(values.begin(), values.end(), values.begin(), Index{ 0 }) == 1 };
    std::copy(values.begin(), values.end(), step.offset.begin());
    return step;
  }

  std::vector<Step>
  MakeSteps(const Neighborhood & neighborhood) const
  {
    std::vector<Step> steps;
    for (const Shape & step : neighborhood)
    {
      steps.push_back(MakeStep(step));
    }
    return steps;
  }

  Voxel
  At(Word place) const
  {
    const TCoordinates position = forest.Unpack(place);
    const Index        slot = forest.Slot(position);
    const Word         word = forest[slot] != 0 ? forest[slot] : forest.Rooted(place);
    const TCoordinates offset = forest.Offset(word, place);
    return { place, position, slot, word, offset, m_Norm(offset) };
  }

  bool
  StaysInside(const Voxel & from, const Step & step) const
  {
    bool inside = true;
    for (std::size_t axis = 0; axis < step.offset.size(); ++axis)
    {
      inside &= static_cast<Word>(from.position[axis] + step.offset[axis]) < static_cast<Word>(forest.size[axis]);
    }
    return inside;
  }

  /** Offers a voxel's root to a neighbour that is farther from it. Just before the neighbour takes it, calls
   * beforeChange(the neighbour's place). */
  template <typename TBeforeChange>
  HWY_INLINE void
  Offer(const Voxel & from, const Step & step, const TBeforeChange & beforeChange)
  {
    TCoordinates offset = from.offset;
    for (std::size_t axis = 0; axis < offset.size(); ++axis)
    {
      offset[axis] += step.offset[axis];
    }
    const double squared = m_Norm(offset);
    if (squared <= from.squared || squared >= m_Beyond || !StaysInside(from, step))
    {
      return;
    }
    const Index slot = from.slot + step.slots;
    const Word  place = from.place + step.packed;
    const Word  held = forest[slot];
    const Word  offered = forest.Inherited(from.word, step.packed);
    // A feature that shares a face with another voxel is a seed, and has a word. That saves a look at the mask.
    if (held == 0 ? (step.isFace && from.squared > 0) || !forest.IsFeature(slot)
                  : held != offered && squared < m_Norm(forest.Offset(held, place)))
    {
      beforeChange(place);
      forest.Set(slot, offered);
      Queue(place, squared);
    }
  }

  HWY_INLINE void
  Offer(const Voxel & from, const Step & step)
  {
    Offer(from, step, [](Word) {});
  }

  void
  Seed(Word place)
  {
    forest.Set(forest.Slot(forest.Unpack(place)), forest.Rooted(place));
    Queue(place, 0);
  }

  void
  Queue(Word place, double squared)
  {
    m_Queue.Push({ KeyOf(squared), place });
  }

  /** Calls visit(voxel) until the queue is empty, and then returns infinity. If the watcher stops it, returns a squared
   * distance below which all voxels have been visited. */
  template <typename TVisit>
  HWY_FLATTEN double
  Run(const TVisit & visit)
  {
    const Index across = forest.Slot(With(Shape(forest.size.size(), 0), 1, 1));
    const auto  expect = [&](const BucketQueue::Entry & entry) {
      const TCoordinates position = forest.Unpack(entry.place);
      const Word *       word = &forest[forest.Slot(position)];
      return std::array{ word,
                         position[1] > 0 ? word - across : word,
                         position[1] + 1 < forest.size[1] ? word + across : word };
    };
    Index      visited = 0;
    double     reached = 0;
    const auto serve = [&](const BucketQueue::Entry & entry) {
      // A voxel that has found a closer root since it was queued was queued again.
      if (const Voxel voxel = At(entry.place); KeyOf(voxel.squared) == entry.key)
      {
        ++visited;
        reached = voxel.squared;
        visit(voxel);
      }
    };
    while (m_Queue.Serve(expect, serve))
    {
      if (visited >= VoxelsPerLook && m_Watcher(std::exchange(visited, 0)))
      {
        return reached;
      }
    }
    return Infinity;
  }

  Forest<TCoordinates> & forest;

private:
  static constexpr Index VoxelsPerLook = 1024;

  // Doubles that are not negative order as their bits do, but whole numbers fill the buckets more evenly.
  Word
  KeyOf(double squared) const
  {
    if (m_Norm.integral && squared < 0x1p62)
    {
      return static_cast<Word>(static_cast<Index>(squared));
    }
    Word bits = 0;
    std::memcpy(&bits, &squared, sizeof(bits));
    return bits;
  }

  const Norm   m_Norm;
  const double m_Beyond;
  Watcher      m_Watcher;
  BucketQueue  m_Queue;
};
} // namespace exactdistance::detail

#endif
