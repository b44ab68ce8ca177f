package org.pircsi.core.scheme;

import java.util.List;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Schemes;
import org.pircsi.testkit.SchemeTestKit;

class WalletKitTest extends SchemeTestKit {
  private static final Scheme SCHEME = Schemes.load(List.of()).named("wallet");

  @Override
  protected Scheme scheme() {
    return SCHEME;
  }
}
