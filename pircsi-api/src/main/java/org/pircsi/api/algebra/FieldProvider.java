package org.pircsi.api.algebra;

import java.util.Optional;

/** A source of fields, found by {@link java.util.ServiceLoader}. */
public interface FieldProvider {
  /** {@return a name that no other provider has} */
  String name();

  /** {@return the rank among providers of one field: the highest wins, and the built-in has 0} */
  default int priority() {
    return 0;
  }

  /**
   * {@return GF(order), if this provider has it}
   *
   * @param order q
   */
  Optional<Field> field(int order);
}
