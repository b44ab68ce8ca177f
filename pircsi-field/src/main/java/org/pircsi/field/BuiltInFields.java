package org.pircsi.field;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.algebra.FieldProvider;

/** Provides GF(q) for every prime power up to {@link Field#MAX_ORDER}. */
@AutoService(FieldProvider.class)
public final class BuiltInFields implements FieldProvider {
  @Override
  public String name() {
    return "built-in";
  }

  @Override
  public Optional<Field> field(int order) {
    if (order < 2 || order > Field.MAX_ORDER) {
      return Optional.empty();
    }
    int prime = 2;
    while (order % prime != 0) {
      prime++;
    }
    int rest = order;
    while (rest % prime == 0) {
      rest /= prime;
    }
    if (rest != 1) {
      return Optional.empty();
    }
    return Optional.of(order == prime ? new PrimeField(prime) : new ExtensionField(prime, order));
  }
}
