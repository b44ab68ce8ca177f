package org.pircsi.vector.wallet;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.pircsi.vector.Vectors;
import org.pircsi.wallet.kernel.Window;

/** Offers the vector window where it pays. This class loads without the incubator module. */
@AutoService(Window.Provider.class)
public final class Windows implements Window.Provider {
  /** Measured: on longer rows the plain loops are as fast, since both wait for memory. */
  private static final int MAX_WIDTH = 128;

  /** For {@link java.util.ServiceLoader}. */
  public Windows() {}

  @Override
  public Optional<Window> window(int rowCount, int width) {
    return width <= MAX_WIDTH && Vectors.available()
        ? Optional.of(new VectorWindow(rowCount, width))
        : Optional.empty();
  }
}
