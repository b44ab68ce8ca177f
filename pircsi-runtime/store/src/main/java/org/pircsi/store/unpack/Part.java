package org.pircsi.store.unpack;

/**
 * One file of an input, past all compression.
 *
 * @param label what messages call it: the input's name, and its path in any archive
 * @param name its own name, without directories or the suffix of a compression
 * @param archived whether it came out of an archive
 * @param workbook whether it is an xlsx file
 * @param bytes its content, whose faults are {@code RefusedInput}s
 */
public record Part(String label, String name, boolean archived, boolean workbook, Peekable bytes) {}
