package org.pircsi.wallet.state;

import java.util.List;

/**
 * Where a wallet's state is kept. After a failure or {@link #invalidate}, the ledger is behind the
 * state, and the next {@link #save} writes the whole of it.
 */
public interface Ledger extends AutoCloseable {
  /** Keeps nothing: the hints die with the process, so none can be spent twice. */
  Ledger NONE =
      new Ledger() {
        @Override
        public void save(WalletState state) {}

        @Override
        public void noteSettled(WalletState state, List<byte[]> records) {}

        @Override
        public void invalidate() {}

        @Override
        public void close() {}
      };

  /** Makes the state durable, pending spends included, or throws. No query leaves before this. */
  void save(WalletState state);

  /**
   * Notes the records that are about to settle the pending spends. It never throws: if the note is
   * lost, the same queries are sent again.
   */
  void noteSettled(WalletState state, List<byte[]> records);

  /** Says that the state is about to change by something other than a spend or its settling. */
  void invalidate();

  /** Whether another copy has spent hints of this state, so that {@link #save} would refuse. */
  default boolean isOutdatedCopy(WalletState state) {
    return false;
  }

  @Override
  void close();
}
