package org.pircsi.format.wire;

import java.io.InputStream;
import java.util.ServiceLoader;
import org.pircsi.api.algebra.Messages;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.format.manifest.Manifest;
import org.pircsi.format.origin.StaleException;

/** The work of a helper, which the wallet's module provides. Thread-safe. */
public interface HintMaker {
  /** More than any {@link HintRequest} has. */
  int MAX_REQUEST_LENGTH = 256;

  /** The installed maker. */
  static HintMaker find() {
    for (HintMaker maker : ServiceLoader.load(HintMaker.class, HintMaker.class.getClassLoader())) {
      return maker;
    }
    throw new PircsiException(
        Reason.PLUGIN, "a helper needs the wallet; add org.pircsi:pircsi-runtime at run time");
  }

  /**
   * Checks a request, and allocates nothing by it. The body holds a client's key: it must reach no
   * log and no disk.
   *
   * @throws PircsiException as {@link Request#parse} does
   */
  Job parse(byte[] body, Manifest current) throws StaleException;

  /** One pass over the records. */
  interface Job {
    long replyLength();

    /** About the most heap that the reply takes while it is read. */
    long workingBytes();

    /**
     * The reply, computed as it is read. One read covers at most 16 MiB of records, or one record,
     * and may give a single byte: send it on at once, so that the client sees progress.
     */
    InputStream reply(Messages records);
  }
}
