package org.pircsi.core.database;

import java.io.InputStream;
import java.util.List;
import org.pircsi.api.Endpoint;
import org.pircsi.api.Retrieval;
import org.pircsi.api.SideInformation;
import org.pircsi.api.algebra.Query;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.protocol.Plan;
import org.pircsi.api.protocol.Protocol;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Setting;
import org.pircsi.api.protocol.Task;
import org.pircsi.format.catalog.Plugins;
import org.pircsi.format.catalog.ProtocolCatalog;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.Origin;
import org.pircsi.format.origin.Retries;
import org.pircsi.format.origin.StaleException;
import org.pircsi.format.wire.QueryCodec;
import org.pircsi.format.wire.Reply;
import org.pircsi.format.wire.Request;

/** One retrieval: check everything, plan, spend, and only then ask. */
record Retriever(Origin origin, Endpoint endpoint, Manifest manifest, ProtocolCatalog protocols) {
  Retrieval retrieve(int index, SideInformation side, String protocolName) throws StaleException {
    byte[] value = checkedValue(side);
    Task task = Task.of(manifest.recordCount(), side.combination(), index);
    Protocol protocol = protocols.choose(protocolName, task.setting());
    Plan plan = plan(protocol, task);
    int rows = plan.query().size();
    byte[] request =
        rows == 0 ? new byte[0] : Request.frame(manifest, List.of(QueryCodec.encode(plan.query())));
    side.spend();

    Answered answered =
        Retries.run(
            endpoint,
            () -> {
              WeightedSum sum = new WeightedSum(task.field(), value.length);
              sum.add(plan.sideWeight(), value, 0);
              if (rows == 0) {
                return new Answered(sum, 0);
              }
              try (InputStream reply = origin.answer(request)) {
                Reply.RowSink sink =
                    (row, buffer, offset) -> sum.add(plan.weight((int) row), buffer, offset);
                return new Answered(sum, Reply.read(reply, request, rows, value.length, sink));
              }
            });
    byte[] content = manifest.layout().content(index, answered.sum().result());
    return new Result(
        content, protocol.name(), task.setting(), rows, request.length, answered.bytesDown());
  }

  private byte[] checkedValue(SideInformation side) {
    if (!side.digest().equalsIgnoreCase(manifest.digest())) {
      throw new PircsiException(
          Reason.WRONG_DATABASE,
          "the side information is from another database, or another version: this one has the digest "
              + manifest.digest()
              + "; mix new side information from it");
    }
    byte[] value = side.value();
    if (value.length != manifest.recordLength()) {
      throw PircsiException.invalid(
          "the side information's value has %d bytes, and the database's records have %d",
          value.length, manifest.recordLength());
    }
    // Throws if the value is no vector over its field.
    WeightedSum check = new WeightedSum(side.combination().field(), value.length);
    check.add(1, value, 0);
    return check.result();
  }

  private static Plan plan(Protocol protocol, Task task) {
    Plan plan = Plugins.call(protocol.name(), () -> protocol.plan(task, Randomness.secure()));
    Query query = plan.query();
    if (query.messageCount() != task.messageCount()
        || query.field().order() != task.field().order()) {
      throw new PircsiException(
          Reason.PLUGIN, protocol.name() + " planned for another K or field than its task's");
    }
    return plan;
  }

  private record Answered(WeightedSum sum, long bytesDown) {}

  @SuppressWarnings("ArrayRecordComponent") // The API hands records over as arrays.
  private record Result(
      byte[] content,
      String protocol,
      Setting setting,
      int messagesDownloaded,
      long bytesUp,
      long bytesDown)
      implements Retrieval {}
}
