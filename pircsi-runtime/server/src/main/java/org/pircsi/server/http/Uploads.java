package org.pircsi.server.http;

/** Takes in the body of a request, within its route's limit and the memory for requests. */
final class Uploads {
  /** Goes on with a whole body. The lease covers it, and lasts until the exchange ends. */
  interface Receiver {
    void receive(byte[] body, MemoryBudget.Lease lease) throws Exception;
  }

  private final MemoryBudget memory;

  Uploads(MemoryBudget memory) {
    this.memory = memory;
  }

  /** Refuses a body that is declared too long before any of it is read. */
  void read(Exchange exchange, long limit, Receiver receiver) throws Refused {
    long declared = exchange.request().getLength();
    if (declared > memory.longestBody() && declared <= limit) {
      throw memory.tooSmallFor(declared * 4 / 3);
    }
    MemoryBudget.Lease lease = memory.leaseFor(exchange);
    BodyBuffer body = new BodyBuffer(lease, declared, (int) Math.min(limit, memory.longestBody()));
    exchange.readBody(body, () -> receiver.receive(body.finish(), lease));
  }
}
