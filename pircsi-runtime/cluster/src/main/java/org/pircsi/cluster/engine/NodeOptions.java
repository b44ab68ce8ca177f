package org.pircsi.cluster.engine;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import org.pircsi.api.error.PircsiException;

/**
 * What a node is given.
 *
 * @param capacity the bytes of shards, backups included, past which a load is refused
 * @param backups how many more nodes hold each shard; the same on all nodes
 * @param scratch the folder for the engine's file
 */
public record NodeOptions(
    Network network, Address address, long capacity, int backups, Path scratch) {
  private static final long LEAST_CAPACITY = 1L << 20;
  private static final long MOST_CAPACITY = 1L << 40;
  private static final int MOST_BACKUPS = 8;

  public NodeOptions {
    network.requireSafe(address);
    if (capacity < LEAST_CAPACITY || capacity > MOST_CAPACITY) {
      throw PircsiException.invalid("a node's capacity is from 1M to 1T");
    }
    if (backups < 0 || backups > MOST_BACKUPS) {
      throw PircsiException.invalid("a shard has 0 to %d backups, not %d", MOST_BACKUPS, backups);
    }
  }

  /** Half of this machine's memory, or of the free space in a folder if that is less. */
  public static long defaultCapacity(Path scratch) {
    long memory =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    long half = Math.min(memory, WorkFolder.freeSpaceIn(scratch)) / 2;
    return Math.max(LEAST_CAPACITY, Math.min(MOST_CAPACITY, half));
  }
}
