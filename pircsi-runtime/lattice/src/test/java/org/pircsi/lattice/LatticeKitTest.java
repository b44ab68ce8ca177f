package org.pircsi.lattice;

import org.pircsi.api.scheme.Scheme;
import org.pircsi.testkit.SchemeTestKit;

class LatticeKitTest extends SchemeTestKit {
  @Override
  protected Scheme scheme() {
    return new LatticeScheme();
  }
}
