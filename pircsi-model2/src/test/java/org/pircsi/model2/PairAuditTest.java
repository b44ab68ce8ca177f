package org.pircsi.model2;

import org.pircsi.api.protocol.Protocol;

class PairAuditTest extends BuiltInAudit {
  @Override
  protected Protocol protocol() {
    return new Pair();
  }
}
