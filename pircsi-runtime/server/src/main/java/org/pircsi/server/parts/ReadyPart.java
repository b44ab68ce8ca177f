package org.pircsi.server.parts;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Rows;

/** A part of the named scheme, with all that it needs to answer. Thread-safe. */
public record ReadyPart(String scheme, Part part, Rows rows, ByteBuffer state) {
  /** A new view of what every reply carries. */
  public ByteBuffer preamble() {
    return state.slice(0, part.preambleLength()).asReadOnlyBuffer();
  }

  /** The answer to each query, checked to have the length that the part states. */
  public List<byte[]> answer(List<byte[]> queries) {
    List<byte[]> answers;
    try {
      answers = List.copyOf(part.answer(rows, state.asReadOnlyBuffer(), List.copyOf(queries)));
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      // Its message could quote a query.
      throw fault("threw " + e.getClass().getName());
    }
    if (answers.size() != queries.size()
        || answers.stream().anyMatch(answer -> answer.length != part.answerLength())) {
      throw fault("did not give one answer of " + part.answerLength() + " bytes for each query");
    }
    return answers;
  }

  /** Takes each part's answers, in the order of the parts, and gives each query's. */
  public static List<byte[]> join(List<List<byte[]>> answersByPart) {
    List<byte[]> joined = new ArrayList<>();
    int length = answersByPart.stream().mapToInt(answers -> answers.get(0).length).sum();
    for (int query = 0; query < answersByPart.get(0).size(); query++) {
      ByteBuffer whole = ByteBuffer.allocate(length);
      for (List<byte[]> answers : answersByPart) {
        whole.put(answers.get(query));
      }
      joined.add(whole.array());
    }
    return joined;
  }

  private PircsiException fault(String what) {
    return new PircsiException(Reason.PLUGIN, "the scheme " + scheme + " " + what);
  }
}
