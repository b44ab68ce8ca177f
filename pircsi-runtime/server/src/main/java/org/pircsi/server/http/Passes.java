package org.pircsi.server.http;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.jetty.util.component.AbstractLifeCycle;
import org.pircsi.format.wire.Refusal;
import org.pircsi.format.wire.SchemeRequest;
import org.pircsi.server.backend.ServedScheme;
import org.pircsi.server.parts.PartThreads;

/**
 * Lets queries that wait together share a pass over the database. No query waits for company: a
 * pass starts as soon as it can, with the oldest requests that fit, up to as many queries as one
 * request may have. Each scheme has a line of its own, so a slow one holds up no other.
 */
final class Passes extends AbstractLifeCycle {
  /** Hears of each pass that has ended well. */
  interface Observer {
    void passed(String scheme, int queries, long nanos);
  }

  private final int maxWaitingPasses;
  private final Observer observer;
  private final IdentityHashMap<ServedScheme, Line> lines = new IdentityHashMap<>();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(PartThreads.daemons("pircsi-line"));

  Passes(int maxWaitingPasses, Observer observer) {
    this.maxWaitingPasses = maxWaitingPasses;
    this.observer = observer;
  }

  /** Puts a request's queries in line. */
  synchronized Ticket join(String name, ServedScheme scheme, List<byte[]> queries) throws Refused {
    Line line = lines.computeIfAbsent(scheme, served -> new Line(name, served));
    if (line.waitingQueries + queries.size() > (long) maxWaitingPasses * line.passSize) {
      throw busy(name);
    }
    Ticket ticket = new Ticket(line, queries);
    line.waiting.add(ticket);
    line.waitingQueries += queries.size();
    if (line.runners < scheme.concurrentPasses()) {
      threads.execute(line::run);
      line.runners++;
    }
    return ticket;
  }

  synchronized long waitingQueries() {
    return lines.values().stream().mapToLong(line -> line.waitingQueries).sum();
  }

  private static Refused busy(String scheme) {
    return new Refused(Refusal.BUSY, "too many queries are waiting for " + scheme);
  }

  @Override
  protected void doStop() {
    threads.shutdownNow();
  }

  /** One request's place. */
  final class Ticket {
    final CompletableFuture<List<byte[]>> answers = new CompletableFuture<>();
    private final Line line;
    private final List<byte[]> queries;

    private Ticket(Line line, List<byte[]> queries) {
      this.line = line;
      this.queries = queries;
    }

    /** Gives up the place, unless its pass has begun. */
    void leave() {
      synchronized (Passes.this) {
        if (line.waiting.remove(this)) {
          line.waitingQueries -= queries.size();
        }
      }
    }

    /** Throws unless its pass has begun or is the next. */
    void requireNear() throws Refused {
      synchronized (Passes.this) {
        if (line.waiting.contains(this) && !line.nextPass().contains(this)) {
          throw busy(line.name);
        }
      }
    }
  }

  private final class Line {
    final String name;
    final ServedScheme scheme;
    final int passSize;
    final Queue<Ticket> waiting = new ArrayDeque<>();
    long waitingQueries;
    int runners;

    Line(String name, ServedScheme scheme) {
      this.name = name;
      this.scheme = scheme;
      this.passSize = SchemeRequest.maxQueries(scheme.service());
    }

    List<Ticket> nextPass() {
      List<Ticket> pass = new ArrayList<>();
      int room = passSize;
      for (Ticket ticket : waiting) {
        room -= ticket.queries.size();
        if (room < 0) {
          break;
        }
        pass.add(ticket);
      }
      return pass;
    }

    void run() {
      for (List<Ticket> pass = takePass(); !pass.isEmpty(); pass = takePass()) {
        try {
          answer(pass);
        } catch (RuntimeException | Error failure) {
          pass.forEach(ticket -> ticket.answers.completeExceptionally(failure));
        }
      }
    }

    private List<Ticket> takePass() {
      synchronized (Passes.this) {
        List<Ticket> pass = nextPass();
        pass.forEach(Ticket::leave);
        if (pass.isEmpty() && --runners == 0) {
          lines.remove(scheme);
        }
        return pass;
      }
    }

    private void answer(List<Ticket> pass) {
      List<byte[]> queries = pass.stream().flatMap(ticket -> ticket.queries.stream()).toList();
      long start = System.nanoTime();
      List<byte[]> answers = scheme.answer(queries);
      observer.passed(name, queries.size(), System.nanoTime() - start);
      int from = 0;
      for (Ticket ticket : pass) {
        int to = from + ticket.queries.size();
        ticket.answers.complete(List.copyOf(answers.subList(from, to)));
        from = to;
      }
    }
  }
}
