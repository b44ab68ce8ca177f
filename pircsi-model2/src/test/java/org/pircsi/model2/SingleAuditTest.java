package org.pircsi.model2;

import org.pircsi.api.protocol.Protocol;

class SingleAuditTest extends BuiltInAudit {
  @Override
  protected Protocol protocol() {
    return new Single();
  }
}
