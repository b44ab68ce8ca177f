package org.pircsi.wallet.support;

import java.util.Arrays;
import org.pircsi.api.algebra.Combination;
import org.pircsi.api.algebra.Field;
import org.pircsi.api.protocol.Randomness;
import org.pircsi.wallet.hint.Hint;
import org.pircsi.wallet.hint.HintPool;

/** Supports over GF(2) that hold one index in every d, on average. */
public final class SparseSupports implements Supports {
  private final Field field = Field.of(2);
  private final StripeSampler sampler;
  private final Blocks blocks;
  private final int sparsity;
  private int[] members = new int[0];

  /** Expands a key with p = 1 / sparsity. */
  public SparseSupports(byte[] key, int sparsity) {
    this.sampler = new StripeSampler(key, sparsity);
    this.blocks = sampler.blocks();
    this.sparsity = sparsity;
  }

  @Override
  public int firstHolding(int index, HintPool pool, int limit) {
    int stripe = index / sampler.stripeSize();
    int position = index % sampler.stripeSize();
    for (int start = 0; start < limit; start += Blocks.CAPACITY) {
      int slots = Math.min(Blocks.CAPACITY, limit - start);
      for (int slot = 0; slot < slots; slot++) {
        blocks.request(slot, pool.numberAt(start + slot), stripe);
      }
      blocks.encrypt(slots);
      for (int slot = 0; slot < slots; slot++) {
        if (sampler.holds(slot, position)) {
          return start + slot;
        }
      }
    }
    return limit;
  }

  @Override
  public Combination expand(Hint hint, int recordCount) {
    int stripes = (recordCount - 1) / sampler.stripeSize() + 1;
    int size = 0;
    for (int start = 0; start < stripes; start += Blocks.CAPACITY) {
      int slots = Math.min(Blocks.CAPACITY, stripes - start);
      for (int slot = 0; slot < slots; slot++) {
        blocks.request(slot, hint.number(), start + slot);
      }
      blocks.encrypt(slots);
      for (int slot = 0; slot < slots; slot++) {
        makeRoom(size + StripeSampler.MAX_MEMBERS);
        size = sampler.members(slot, (start + slot) * sampler.stripeSize(), members, size);
      }
    }
    for (int sorted = 1; sorted < size; sorted++) {
      insert(members[sorted], sorted);
    }
    while (size > 0 && members[size - 1] >= recordCount) {
      size--;
    }
    makeRoom(size + hint.extras().length);
    for (int index : hint.extras()) {
      insert(index, size++);
    }
    int[] ones = new int[size];
    Arrays.fill(ones, 1);
    return Combination.of(field, Arrays.copyOf(members, size), ones);
  }

  @Override
  public boolean drawMembership(Randomness random) {
    return random.chance(1, sparsity);
  }

  /** Inserts into the ascending members so far. Stripes come in order, so the way is short. */
  private void insert(int index, int size) {
    int place = size;
    for (; place > 0 && members[place - 1] > index; place--) {
      members[place] = members[place - 1];
    }
    members[place] = index;
  }

  private void makeRoom(int size) {
    if (members.length < size) {
      members = Arrays.copyOf(members, 2 * size);
    }
  }
}
