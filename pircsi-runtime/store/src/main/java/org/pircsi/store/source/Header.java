package org.pircsi.store.source;

/**
 * A table's row of column names.
 *
 * @param row the names
 * @param keyIndex the key's column, from 0
 * @param commented whether it was written as a comment, which shows that the table has comments
 */
record Header(Row row, int keyIndex, boolean commented) {}
