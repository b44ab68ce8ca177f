package org.pircsi.api;

import org.pircsi.api.protocol.Setting;

/** A retrieved record and what it cost. Implemented by pircsi only. */
public interface Retrieval {
  /** {@return the record's exact bytes, as packed} */
  byte[] content();

  /** {@return the name of the protocol that fetched it} */
  String protocol();

  /** {@return what the server could learn, with the capacity} */
  Setting setting();

  /** {@return the download in messages} */
  int messagesDownloaded();

  /** {@return the bytes of the request's body, 0 if none was sent} */
  long bytesUp();

  /** {@return the bytes of the reply's body} */
  long bytesDown();

  /** {@return one message over the download, to set beside {@link Setting#capacity()}} */
  default double rate() {
    return 1.0 / messagesDownloaded();
  }
}
