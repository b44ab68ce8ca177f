package org.pircsi.api;

import java.util.Map;
import org.pircsi.api.algebra.Field;

/**
 * One version of a database, local or remote, from which each piece of side information buys one
 * private retrieval. Thread-safe. Implemented by pircsi only.
 */
public interface Database extends AutoCloseable {
  /** {@return the sizes and identity of the version that was opened} */
  Description description();

  /**
   * {@return uniform side information whose support holds an index} It reads the whole database, so
   * that a server learns nothing of the support.
   *
   * @param index the index to include
   * @param size M, from 1 to K
   * @param field the field of the coefficients
   */
  SideInformation mixWith(int index, int size, Field field);

  /**
   * {@return uniform side information whose support lacks an index} It reads the whole database, so
   * that a server learns nothing of the support.
   *
   * @param index the index to leave out
   * @param size M, from 0 to K-1
   * @param field the field of the coefficients
   */
  SideInformation mixWithout(int index, int size, Field field);

  /**
   * {@return side information made of records that the user holds, with uniform coefficients} It
   * reads nothing. The records must be a uniform choice that the server does not know, and each
   * such choice may be mixed once.
   *
   * @param records the exact bytes of each record held, by index
   * @param field the field of the coefficients
   */
  SideInformation mix(Map<Integer, byte[]> records, Field field);

  /**
   * Retrieves a record with the protocol that downloads least, and spends the side information.
   *
   * @param index W
   * @param side unspent side information from this version of the database
   * @return the record and its cost
   */
  default Retrieval retrieve(int index, SideInformation side) {
    return retrieve(index, side, Pircsi.AUTO);
  }

  /**
   * Retrieves a record, and spends the side information. Arguments are checked first: if they are
   * refused, nothing is sent and nothing spent.
   *
   * @param index W
   * @param side unspent side information from this version of the database
   * @param protocol a protocol's name
   * @return the record and its cost
   */
  Retrieval retrieve(int index, SideInformation side, String protocol);

  @Override
  void close();
}
