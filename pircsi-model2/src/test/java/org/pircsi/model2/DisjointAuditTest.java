package org.pircsi.model2;

import org.pircsi.api.protocol.Protocol;

class DisjointAuditTest extends BuiltInAudit {
  @Override
  protected Protocol protocol() {
    return new Disjoint();
  }
}
