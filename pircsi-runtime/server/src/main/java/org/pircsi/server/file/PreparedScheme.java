package org.pircsi.server.file;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Service;
import org.pircsi.server.backend.ServedScheme;
import org.pircsi.server.parts.PartThreads;
import org.pircsi.server.parts.ReadyPart;

/**
 * A scheme with all its parts ready in this process.
 *
 * @param passMemory the heap that its parts may work in, all together
 */
record PreparedScheme(
    FileVersion version,
    Service service,
    List<ReadyPart> parts,
    PartThreads threads,
    long passMemory)
    implements ServedScheme {
  @Override
  public List<ByteBuffer> preamble() {
    return parts.stream().map(ReadyPart::preamble).toList();
  }

  @Override
  public List<byte[]> answer(List<byte[]> queries) {
    version.requireIntact();
    long perQuery = threads.count() * workspacePerQuery();
    int atOnce = (int) Math.max(1, Math.min(queries.size(), passMemory / perQuery));
    List<byte[]> answers = new ArrayList<>();
    for (int from = 0; from < queries.size(); from += atOnce) {
      List<byte[]> some = queries.subList(from, Math.min(queries.size(), from + atOnce));
      List<Callable<List<byte[]>>> tasks = new ArrayList<>();
      parts.forEach(part -> tasks.add(() -> part.answer(some)));
      answers.addAll(ReadyPart.join(threads.map(tasks)));
    }
    version.requireIntact();
    return answers;
  }

  /** A part does not say what heap it works in. This covers lattice's. */
  private long workspacePerQuery() {
    long longestAnswer = service.parts().stream().mapToLong(Part::answerLength).max().orElse(0);
    return 2L * service.queryLength() + 50 * longestAnswer + (64 << 10);
  }

  @Override
  public int concurrentPasses() {
    return Math.max(1, threads.count() / parts.size());
  }

  /** The disk space that it holds, its version's included. */
  long mappedBytes() {
    long states = parts.stream().mapToLong(part -> part.state().capacity()).sum();
    return states + version.manifest().shape().byteCount();
  }
}
