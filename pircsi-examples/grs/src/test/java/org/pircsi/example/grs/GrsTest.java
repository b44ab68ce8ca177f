package org.pircsi.example.grs;

import org.pircsi.api.protocol.Protocol;
import org.pircsi.testkit.ProtocolTestKit;

class GrsTest extends ProtocolTestKit {
  @Override
  protected Protocol protocol() {
    return new Grs();
  }
}
