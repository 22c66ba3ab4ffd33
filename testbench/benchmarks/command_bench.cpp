// The whole command, from a file in the page cache to /dev/null. Its time is the user and system
// time of the process, start-up included, and its peer is libfec's time in memory; that of
// `cadu decode` is `decode`, or with the inner code a Viterbi decoder alone.
#include <sys/resource.h>

#include <cstdio>
#include <cstdlib>
#include <memory>
#include <stdexcept>

#include <rsfec/links.hpp>

#include "bench.hpp"

namespace rsfec::bench {
namespace {

constexpr std::size_t kBlocks = 4096;

double children_seconds() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

// A nameless temporary file, written when it is first needed.
class Input {
 public:
  std::string path(const std::function<Bytes()>& data, std::size_t copies) {
    if (!file_) {
      const Bytes bytes = data();
      file_.reset(std::tmpfile());
      for (std::size_t i = 0; i < copies; ++i) {
        if (!file_ || std::fwrite(bytes.data(), bytes.size(), 1, file_.get()) != 1 ||
            std::fflush(file_.get()) != 0) {
          throw std::runtime_error("cannot write a temporary file");
        }
      }
    }
    return "/dev/fd/" + std::to_string(fileno(file_.get()));
  }

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  std::unique_ptr<std::FILE, Close> file_;
};

// `data` holds kBlocks messages of 223 bytes, in whatever form.
void add_command(const std::string& task, std::string_view contender, const std::string& arguments,
                 const std::function<Bytes()>& data, std::size_t copies = 128) {
  const auto input = std::make_shared<Input>();
  const auto run = [=](benchmark::State& state) {
    const std::string command = "exec '" RSFEC_COMMAND "' " + arguments + " --quiet " +
                                input->path(data, copies) + " > /dev/null";
    while (state.KeepRunning()) {
      const double before = children_seconds();
      if (std::system(command.c_str()) != 0) throw std::runtime_error("failed: " + command);
      state.SetIterationTime(children_seconds() - before);
    }
    state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(copies * kBlocks * 223));
  };
  add(task, contender, run, true);
}

// Three bits late. The last byte's low bits wrap around to the front, so copies join up.
Bytes unaligned_cadus(const Bytes& frames) {
  Bytes bits = encode_link(LinkSpec::cadu(), frames);
  unsigned pair = bits.back();
  for (std::uint8_t& byte : bits) {
    pair = pair << 8 | byte;
    byte = pair >> 3;
  }
  return bits;
}

}  // namespace

void add_command_benchmarks() {
  const auto work = [](std::size_t errors) { return Workload(Code("rs255-223"), kBlocks, errors); };
  add_command("rs255-223:encode", "command", "encode --code rs255-223",
              [=] { return work(0).messages; });
  add_command("rs255-223:clean", "command", "decode --code rs255-223",
              [=] { return work(0).received; });
  add_command("rs255-223:16-errors", "command", "decode --code rs255-223",
              [=] { return work(16).received; });

  const auto ccsds = [] { return Workload(Code("ccsds,interleave=4"), kBlocks / 4, 0); };
  add_command("cadu:clean", "decode", "decode --code ccsds,interleave=4",
              [=] { return ccsds().received; });
  add_command("cadu:clean", "cadu decode", "cadu decode",
              [=] { return unaligned_cadus(ccsds().messages); });
  add_command(
      "cadu:soft", "cadu decode", "cadu decode --inner 1/2 --line u8",
      [=] { return soft_cadus(ccsds().messages); }, 2);
}

}  // namespace rsfec::bench
