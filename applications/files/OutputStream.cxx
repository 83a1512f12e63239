// SPDX-License-Identifier: Apache-2.0
#include "files/OutputStream.h"

#include "Failure.h"
#include "common/Runner.h"
#include "files/System.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

#include <cerrno>
#include <condition_variable>
#include <cstring>
#include <mutex>

namespace command
{
namespace
{
// A chunk cannot refer to the one before, which at this size costs about 1%.
constexpr std::size_t ChunkBytes = std::size_t{ 1 } << 20;

std::vector<std::string_view>
Chunks(const std::vector<std::string_view> & pieces)
{
  std::vector<std::string_view> chunks;
  for (const std::string_view piece : pieces)
  {
    for (std::size_t start = 0; start < piece.size(); start += ChunkBytes)
    {
      chunks.push_back(piece.substr(start, ChunkBytes));
    }
  }
  return chunks;
}

// Deflates chunks so that each ends on a whole byte, and they can be joined.
class Deflater
{
public:
  std::string_view
  Pack(std::string_view chunk)
  {
    isal_deflate_stateless_init(&m_State);
    m_State.level = 1;
    m_State.level_buf = m_Work;
    m_State.level_buf_size = sizeof(m_Work);
    m_State.flush = FULL_FLUSH;
    m_State.end_of_stream = 0;
    m_State.next_in = reinterpret_cast<std::uint8_t *>(const_cast<char *>(chunk.data()));
    m_State.avail_in = static_cast<std::uint32_t>(chunk.size());
    m_State.next_out = m_Packed;
    m_State.avail_out = sizeof(m_Packed);
    if (isal_deflate_stateless(&m_State) != COMP_OK)
    {
      Fail("it could not be compressed");
    }
    return BytesAt(m_Packed, sizeof(m_Packed) - m_State.avail_out);
  }

private:
  isal_zstream m_State;
  alignas(64) std::uint8_t m_Work[ISAL_DEF_LVL1_DEFAULT];
  std::uint8_t m_Packed[ChunkBytes + ChunkBytes / 8];
};

// Lets threads do one step of their items in the items' order.
class Turns
{
public:
  void
  Take(std::size_t item, const std::function<void()> & step)
  {
    std::unique_lock lock(m_Mutex);
    m_Changed.wait(lock, [&] { return m_Next == item || m_GivenUp; });
    if (!m_GivenUp)
    {
      step();
      ++m_Next;
      m_Changed.notify_all();
    }
  }

  /** After a failure, some item's turn will never end. */
  template <typename TCall>
  void
  GiveUpIfFails(const TCall & call)
  {
    try
    {
      call();
    }
    catch (...)
    {
      const std::lock_guard lock(m_Mutex);
      m_GivenUp = true;
      m_Changed.notify_all();
      throw;
    }
  }

private:
  std::mutex              m_Mutex;
  std::condition_variable m_Changed;
  std::size_t             m_Next{ 0 };
  bool                    m_GivenUp{ false };
};
} // namespace

OutputStream::OutputStream(const Path & path)
  : m_File(std::fopen(path.string().c_str(), "wb"), std::fclose)
{
  if (!m_File)
  {
    Fail(std::strerror(errno));
  }
}

void
OutputStream::Write(std::string_view bytes, const Progress & progress)
{
  constexpr std::size_t step = 8 * ChunkBytes;
  for (std::size_t done = 0; done < bytes.size();)
  {
    const std::size_t count = std::min(step, bytes.size() - done);
    if (std::fwrite(bytes.data() + done, 1, count, m_File.get()) != count)
    {
      Fail(std::strerror(errno));
    }
    done += count;
    if (count == step)
    {
      StartFlushing(m_File.get());
    }
    if (progress)
    {
      progress(static_cast<double>(done) / static_cast<double>(bytes.size()));
    }
  }
}

void
OutputStream::WriteGzip(const std::vector<std::string_view> & pieces, const Writing & writing)
{
  using exactdistance::Index;
  const std::vector<std::string_view> chunks = Chunks(pieces);
  std::uint32_t                       checksum = 0;
  std::uint32_t                       length = 0;
  Turns                               turns;
  const auto                          append = [&](std::size_t item, std::string_view packed) {
    Write(packed);
    checksum =
      crc32_gzip_refl(checksum, reinterpret_cast<const unsigned char *>(chunks[item].data()), chunks[item].size());
    length += static_cast<std::uint32_t>(chunks[item].size());
    if (item % 16 == 15)
    {
      StartFlushing(m_File.get());
    }
  };

  exactdistance::Execution execution;
  execution.threads = writing.threads;
  execution.voxelsPerThread = ChunkBytes;
  if (writing.progress)
  {
    execution.progress = [&](double fraction) { turns.GiveUpIfFails([&] { writing.progress(fraction); }); };
  }
  exactdistance::detail::Runner runner(execution);
  runner.Schedule(1);

  // Deflated, with no name and no time, from an unknown system.
  Write(BytesAt("\x1F\x8B\x08\0\0\0\0\0\0\xFF", 10));
  runner.Run(static_cast<Index>(chunks.size()), ChunkBytes, [&] {
    return [&, deflater = std::shared_ptr<Deflater>()](Index begin, Index end) mutable {
      turns.GiveUpIfFails([&] {
        deflater = deflater ? deflater : std::make_shared<Deflater>();
        for (Index item = begin; item < end; ++item)
        {
          turns.Take(item, [&, packed = deflater->Pack(chunks[item])] { append(item, packed); });
        }
      });
    };
  });
  std::string end("\x03\0", 2); // an empty last block
  for (int byte = 0; byte < 8; ++byte)
  {
    end += static_cast<char>((byte < 4 ? checksum : length) >> 8 * (byte % 4));
  }
  Write(end);
}

void
OutputStream::Write(const std::vector<std::string_view> & pieces, bool gzip, const Writing & writing)
{
  if (gzip)
  {
    return WriteGzip(pieces, writing);
  }
  for (const std::string_view & piece : pieces)
  {
    Write(piece, &piece == &pieces.back() ? writing.progress : nullptr);
  }
}

void
OutputStream::Close()
{
  if (std::fclose(m_File.release()) != 0)
  {
    Fail(std::strerror(errno));
  }
}
} // namespace command
