package org.pircsi.api.scheme;

/**
 * What a number of lookups costs in all, set-up included, the manifest and HTTP aside.
 *
 * @param bytesUp what the client sends
 * @param bytesDown what the client receives
 * @param bytesScanned what the server reads to answer
 * @param bytesHeld the most that the client keeps in memory
 * @since 1.1
 */
public record Costs(long bytesUp, long bytesDown, long bytesScanned, long bytesHeld) {}
