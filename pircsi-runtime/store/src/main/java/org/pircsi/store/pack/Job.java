package org.pircsi.store.pack;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import org.pircsi.format.layout.Layout;
import org.pircsi.store.file.DatabaseFile;
import org.pircsi.store.file.DatabaseWriter;
import org.pircsi.store.file.Destination;
import org.pircsi.store.sort.Scratch;

/**
 * What every layout's packer needs to write one version.
 *
 * @param id the database's identity
 * @param previous the version being updated, whose layout is kept if it can be
 * @param removals present for a change list, whose input adds to the previous version's keys
 * @param recordLength the length that the user chose, if any
 * @param destination where the database and its scratch files lie
 * @param out takes the records
 * @param listener hears of progress
 */
public record Job(
    UUID id,
    Optional<DatabaseFile> previous,
    Optional<Removals> removals,
    OptionalInt recordLength,
    Destination destination,
    DatabaseWriter out,
    Progress listener) {
  /** Adds an attachment to the version. */
  public void attach(String name, byte[] content) {
    out.setAttachments(out.attachments().with(name, content));
  }

  /** This job for a change list. */
  public Job removing(Removals keys) {
    return new Job(id, previous, Optional.of(keys), recordLength, destination, out, listener);
  }

  /** The previous version's layout, if it is of a type. */
  <L extends Layout> Optional<L> previousLayout(Class<L> type) {
    return previous.map(file -> file.manifest().layout()).filter(type::isInstance).map(type::cast);
  }

  Scratch scratch() throws IOException {
    return new Scratch(destination.scratch());
  }
}
