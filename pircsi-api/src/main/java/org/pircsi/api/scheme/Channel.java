package org.pircsi.api.scheme;

import java.io.InputStream;
import java.util.List;
import org.pircsi.api.Description;
import org.pircsi.api.algebra.Query;

/**
 * A scheme's way to the server, for one version of a database. After a passing fault it sends the
 * same bytes again. Let its unchecked exceptions through: if the database has changed, the runtime
 * catches that, and connects a new client to the new version. Implemented by pircsi only.
 *
 * @since 1.1
 */
public interface Channel {
  /** {@return the version that this channel speaks of} */
  Description database();

  /** {@return all stored records end to end; reading the last byte checks their digest} */
  InputStream records();

  /**
   * {@return for each query, the value of each of its combinations} Every server answers these.
   *
   * @param queries linear combinations of records
   */
  List<List<byte[]>> combine(List<Query> queries);

  /**
   * {@return the reply of the scheme's {@link Service}, with the sizes that it states}
   *
   * @param queries any number, each of the service's query length
   */
  Reply ask(List<byte[]> queries);

  /**
   * What a {@link Service} sent back. A lying server can put any bytes in it.
   *
   * @since 1.1
   */
  interface Reply {
    /** {@return the preambles of the parts, end to end} */
    byte[] preamble();

    /** {@return for each query, the answers of the parts, end to end} */
    List<byte[]> answers();
  }
}
