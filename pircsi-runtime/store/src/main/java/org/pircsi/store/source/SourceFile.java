package org.pircsi.store.source;

import java.nio.file.Path;

/**
 * A regular file under a directory.
 *
 * @param key its path relative to the directory, with {@code /} between names
 * @param path where to read it
 * @param size its length in bytes when it was listed
 */
public record SourceFile(String key, Path path, long size) {}
