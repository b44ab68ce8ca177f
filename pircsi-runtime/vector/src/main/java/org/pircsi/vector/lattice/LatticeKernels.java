package org.pircsi.vector.lattice;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.pircsi.lattice.kernel.Kernel;
import org.pircsi.vector.Vectors;

/** Offers the vector kernel where it can run. This class loads without the incubator module. */
@AutoService(Kernel.Provider.class)
public final class LatticeKernels implements Kernel.Provider {
  /** For {@link java.util.ServiceLoader}. */
  public LatticeKernels() {}

  @Override
  public Optional<Kernel> kernel() {
    return Vectors.available() ? Optional.of(new VectorKernel()) : Optional.empty();
  }
}
