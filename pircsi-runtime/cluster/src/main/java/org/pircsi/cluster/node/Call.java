package org.pircsi.cluster.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import org.apache.ignite.Ignite;
import org.apache.ignite.lang.IgniteCallable;
import org.apache.ignite.resources.IgniteInstanceResource;
import org.jspecify.annotations.Nullable;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.cluster.engine.Engine;

/**
 * The one message that nodes send each other. Its reply is a list of byte strings, whose first is
 * empty, or else names the reason for a failure, which the second explains.
 */
final class Call implements IgniteCallable<byte[][]> {
  private static final long serialVersionUID = 1L;

  /** {@link Share} says what each takes and gives. */
  enum Kind {
    ANSWER,
    COMBINE,
    READ,
    CHECK,
    WARM,
    PREPARE,
    CENSUS
  }

  final Kind kind;
  final String edition;
  final int group;
  final int[] shards;
  final byte[][] arguments;

  @IgniteInstanceResource private transient @Nullable Ignite ignite;

  Call(Kind kind, String edition, int group, int[] shards, List<byte[]> arguments) {
    this.kind = kind;
    this.edition = edition;
    this.group = group;
    this.shards = shards;
    this.arguments = arguments.toArray(byte[][]::new);
  }

  /** A call that concerns no edition. */
  Call(Kind kind, List<byte[]> arguments) {
    this(kind, "", 0, new int[0], arguments);
  }

  @Override
  public byte[][] call() {
    try {
      List<byte[]> results = Engine.call(() -> Share.of(ignite).handle(this));
      byte[][] reply = new byte[results.size() + 1][];
      Arrays.setAll(reply, i -> i == 0 ? new byte[0] : results.get(i - 1));
      return reply;
    } catch (PircsiException e) {
      return failure(e.reason(), e.getMessage());
    } catch (OutOfMemoryError e) {
      return failure(Reason.UNAVAILABLE, "a node is out of memory");
    } catch (RuntimeException | LinkageError e) {
      // Only our own messages are known to hold nothing of a query.
      return failure(Reason.PLUGIN, "a node failed with " + e.getClass().getName());
    }
  }

  private static byte[][] failure(Reason reason, String message) {
    return new byte[][] {reason.name().getBytes(UTF_8), message.getBytes(UTF_8)};
  }

  /** The results in a reply, or else its failure. */
  static List<byte[]> results(byte[][] reply) {
    if (reply[0].length > 0) {
      throw new PircsiException(
          Reason.valueOf(new String(reply[0], UTF_8)), new String(reply[1], UTF_8));
    }
    return Arrays.asList(reply).subList(1, reply.length);
  }
}
