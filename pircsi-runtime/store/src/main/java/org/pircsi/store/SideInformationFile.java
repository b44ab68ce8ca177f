package org.pircsi.store;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pircsi.api.SideInformation;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.io.AtomicFile;
import org.pircsi.format.io.FileErrors;
import org.pircsi.store.side.SideDocument;
import org.pircsi.store.side.SideParser;
import org.pircsi.store.side.SpentFlag;

/**
 * Keeps side information in a JSON file that is <b>good for one query</b>. A copy of the file does
 * not know that the original was spent, and using both gives the demands away.
 */
public final class SideInformationFile {
  /** File locks belong to the process, and closing any channel to a file can release them. */
  private static final Object ONE_THREAD_AT_A_TIME = new Object();

  private SideInformationFile() {}

  /**
   * Moves side information into a file that only its owner can read, replacing that file whole or
   * not at all. The argument is spent, so that just one copy can be used: {@link #read} the file.
   *
   * @param file where to write
   * @param side the side information
   * @throws PircsiException if the file cannot be written
   */
  public static void write(Path file, SideInformation side) {
    SideDocument document =
        new SideDocument(side.digest(), side.combination(), side.value(), side.isSpent());
    try (AtomicFile out = AtomicFile.create(file, AtomicFile.Access.OWNER_ONLY)) {
      document.writeTo(Channels.newOutputStream(out.channel()));
      if (!document.spent()) {
        side.spend();
      }
      out.commit();
    } catch (IOException e) {
      throw FileErrors.cannot("write", file, e);
    }
  }

  /**
   * Reads a file. Spending the result first marks the file on disk, so of all the threads and
   * processes that read it, only one can go on to query.
   *
   * @param file a regular file, which must be writable by the time it is spent
   * @return the side information
   * @throws PircsiException if the file is spent, damaged, or not side information
   */
  public static SideInformation read(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw PircsiException.invalid(
          "%s is not a regular file; side information must be in one, to be marked as spent", file);
    }
    synchronized (ONE_THREAD_AT_A_TIME) {
      try (FileChannel channel = FileChannel.open(file, READ)) {
        channel.lock(0, Long.MAX_VALUE, true);
        SideDocument document = unspent(file, channel);
        String checksum = document.checksum();
        return SideInformation.of(
            document.database(),
            document.combination(),
            document.value(),
            () -> spend(file, checksum));
      } catch (IOException e) {
        throw FileErrors.cannot("read", file, e);
      }
    }
  }

  private static void spend(Path file, String checksum) {
    synchronized (ONE_THREAD_AT_A_TIME) {
      try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
        channel.lock();
        if (!unspent(file, channel).checksum().equals(checksum)) {
          throw new PircsiException(
              Reason.SPENT,
              file + " was replaced after it was read, and what it held may be spent; run again");
        }
        SpentFlag.raise(channel);
      } catch (IOException e) {
        throw FileErrors.cannot("record the spending of", file, e);
      }
    }
  }

  private static SideDocument unspent(Path file, FileChannel channel) throws IOException {
    SideDocument document = SideParser.parse(channel, file.toString());
    if (document.spent()) {
      throw new PircsiException(
          Reason.SPENT,
          file
              + " is spent: a second query would repeat its support and give the demand away;"
              + " mix fresh side information, or use a wallet for many lookups");
    }
    return document;
  }
}
