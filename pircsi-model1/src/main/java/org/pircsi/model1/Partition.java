package org.pircsi.model1;

import org.pircsi.api.algebra.Combination;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.api.protocol.Task;

/**
 * Blocks of M+1 indices that cover all K, one of them the support plus the demand.
 *
 * <p>The blocks are fixed runs of K slots; the last is pushed back to end at slot K, so it may
 * share slots with the one before. The demand takes a uniform slot, the support the rest of a block
 * that holds that slot, and the other indices the other slots. With a uniform support, that seats
 * the indices by a uniform permutation whatever the demand is, and the blocks and their order are a
 * function of the seating alone.
 */
final class Partition {
  private final int blockSize;
  private final int[] members;
  private final int realBlock;

  private Partition(int blockSize, int[] members, int realBlock) {
    this.blockSize = blockSize;
    this.members = members;
    this.realBlock = realBlock;
  }

  static int blockCount(int messageCount, int blockSize) {
    return (messageCount - 1) / blockSize + 1;
  }

  static Partition draw(Task task, Randomness random) {
    Runs runs = new Runs(task.messageCount(), task.side().size() + 1);
    int demandSlot = random.below(task.messageCount());
    int realRun = runs.firstHolding(demandSlot);
    if (runs.isShared(demandSlot) && random.chance(1, 2)) {
      realRun++;
    }
    return gather(runs, seat(task, demandSlot, runs.start(realRun), random), realRun);
  }

  /** Returns the slot of each index. */
  private static int[] seat(Task task, int demandSlot, int realStart, Randomness random) {
    Combination side = task.side();
    int[] sideSlots = new int[side.size()];
    for (int i = 0; i < sideSlots.length; i++) {
      sideSlots[i] = realStart + i < demandSlot ? realStart + i : realStart + i + 1;
    }
    int[] otherSlots = new int[task.messageCount() - side.size() - 1];
    for (int i = 0; i < otherSlots.length; i++) {
      otherSlots[i] = i < realStart ? i : i + side.size() + 1;
    }
    random.shuffle(sideSlots);
    random.shuffle(otherSlots);

    int[] slots = new int[task.messageCount()];
    for (int index = 0, term = 0, other = 0; index < slots.length; index++) {
      if (index == task.demand()) {
        slots[index] = demandSlot;
      } else if (term < sideSlots.length && side.index(term) == index) {
        slots[index] = sideSlots[term++];
      } else {
        slots[index] = otherSlots[other++];
      }
    }
    return slots;
  }

  /**
   * A counting sort: members ascend within a block, and blocks ascend by their first member. The
   * real block gets its place but is not stored: the task has it, and it can be nearly K long.
   */
  private static Partition gather(Runs runs, int[] slots, int realRun) {
    int count = blockCount(slots.length, runs.size());
    int[] members = new int[Math.multiplyExact(count - 1, runs.size())];
    // Where each run's next member goes; 0 until the run has its first.
    int[] ends = new int[count];
    int opened = 0;
    int realBlock = -1;
    for (int index = 0; index < slots.length; index++) {
      int first = runs.firstHolding(slots[index]);
      int last = runs.isShared(slots[index]) ? first + 1 : first;
      for (int run = first; run <= last; run++) {
        if (run != realRun) {
          if (ends[run] == 0) {
            ends[run] = opened++ * runs.size();
          }
          members[ends[run]++] = index;
        } else if (realBlock < 0) {
          realBlock = opened;
        }
      }
    }
    return new Partition(runs.size(), members, realBlock);
  }

  /** Returns a member of any block but the real one. */
  int dummyMember(int block, int place) {
    return members[(block < realBlock ? block : block - 1) * blockSize + place];
  }

  int realBlock() {
    return realBlock;
  }

  /** The fixed runs of slots. */
  private record Runs(int slotCount, int size) {
    int start(int run) {
      return Math.min(run * size, slotCount - size);
    }

    int firstHolding(int slot) {
      return slot / size;
    }

    /** Whether the last two runs both hold a slot. */
    boolean isShared(int slot) {
      return slot >= slotCount - size && slot < slotCount - 1 - (slotCount - 1) % size;
    }
  }
}
