/**
 * Finite fields and their bulk kernels: GF(q) for every prime power q up to 65,536.
 *
 * <p>A prime field is the integers modulo p. GF(p<sup>n</sup>) is the polynomials over GF(p) modulo
 * the <b>least monic primitive polynomial</b> of degree n, where a polynomial ranks as the integer
 * whose base-p digits are its coefficients. That gives 0x7 for GF(4), 0x13 for GF(16), 0x11D for
 * GF(256), 0x1002D for GF(65536) and x<sup>2</sup> + x + 2 for GF(9). Client and server must agree
 * on products, so this choice is part of the wire format.
 */
module org.pircsi.field {
  requires org.pircsi.api;
  requires static com.google.auto.service;
  requires static org.jspecify;

  exports org.pircsi.field.kernel to
      org.pircsi.vector;

  uses org.pircsi.field.kernel.Accelerator;

  provides org.pircsi.api.algebra.FieldProvider with
      org.pircsi.field.BuiltInFields;
}
