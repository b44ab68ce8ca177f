package org.pircsi.model1;

import org.pircsi.api.protocol.Protocol;

class DownloadAllAuditTest extends BuiltInAudit {
  @Override
  protected Protocol protocol() {
    return new DownloadAll();
  }
}
