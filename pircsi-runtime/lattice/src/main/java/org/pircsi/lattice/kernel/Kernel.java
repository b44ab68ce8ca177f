package org.pircsi.lattice.kernel;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.pircsi.api.scheme.Rows;

/**
 * Products of a large matrix and several vectors, in one pass over the matrix. All kernels give the
 * same results, and threads can share one.
 *
 * @since 1.1
 */
public interface Kernel {
  /** The columns that {@link #multiply} takes at once, so that its sums stay in the first cache. */
  int TILE = 512;

  /**
   * {@return for each selection and column, the sum over rows of value times unsigned byte,
   * wrapping}
   *
   * @param rows the matrix
   * @param width the bytes in a row, a multiple of 2,048
   * @param selections one or more vectors, each with a value for every row
   */
  int[][] scan(Rows rows, int width, int[][] selections);

  /**
   * {@return for key i and each column, the sum over rows of the products of the words' low halves,
   * at 2i, and of their high halves, at 2i + 1} Every half is under 2^25.
   *
   * @param matrix rows of {@link #TILE} little-endian 64-bit words, from position 0
   * @param keys one or more vectors, each with a word for every row, and a multiple of 4 long
   */
  long[][] multiply(ByteBuffer matrix, long[][] keys);

  /**
   * {@return the sums of a scan's columns} A scan needs no masks if it reads four bytes as a
   * little-endian word w: byte k is (w >>> 8k) - 256 (w >>> 8(k + 1)), and so is its sum.
   *
   * @param shifted for each k from 0 to 3 and each word, the sum of value times (w >>> 8k)
   */
  static int[] columns(int[][] shifted) {
    int[] columns = new int[Integer.BYTES * shifted[0].length];
    for (int k = 0; k < Integer.BYTES; k++) {
      for (int word = 0; word < shifted[k].length; word++) {
        int above = k + 1 < Integer.BYTES ? shifted[k + 1][word] : 0;
        columns[Integer.BYTES * word + k] = shifted[k][word] - 256 * above;
      }
    }
    return columns;
  }

  /** {@return the kernel in plain Java} */
  static Kernel plain() {
    return new PlainKernel();
  }

  /** {@return a provider's kernel if one can run in this JVM, and otherwise the plain one} */
  static Kernel best() {
    return InstalledKernel.BEST;
  }

  /**
   * Offers a faster kernel, through {@link java.util.ServiceLoader}.
   *
   * @since 1.1
   */
  interface Provider {
    /** {@return the kernel, or nothing if this JVM cannot run it} */
    Optional<Kernel> kernel();
  }
}
