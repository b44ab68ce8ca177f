package org.pircsi.server.parts;

import java.util.Optional;
import java.util.function.Supplier;
import org.pircsi.api.Description;
import org.pircsi.api.error.PircsiException;
import org.pircsi.api.error.PircsiException.Reason;
import org.pircsi.api.scheme.Part;
import org.pircsi.api.scheme.Scheme;
import org.pircsi.api.scheme.Service;
import org.pircsi.format.wire.Limits;
import org.pircsi.format.wire.SchemeRequest;

/** Calls into a scheme's code, and turns its faults into errors that name the scheme. */
public final class Plugins {
  private Plugins() {}

  /** A scheme's service for a version, if it has one, with its sizes checked. */
  public static Optional<Service> serviceOf(Scheme scheme, Description version) {
    return call(
        scheme.name(),
        "describe its service",
        () -> {
          Optional<Service> service = scheme.service(version);
          service.ifPresent(Plugins::checkSizes);
          return service;
        });
  }

  private static void checkSizes(Service service) {
    long replyBytes = 0;
    for (Part part : service.parts()) {
      if (part.answerLength() < 0
          || part.preambleLength() < 0
          || part.preambleLength() > part.stateLength()) {
        throw new IllegalArgumentException(
            "a part has a negative length, or a preamble that is longer than its state");
      }
      replyBytes += (long) part.answerLength() + part.preambleLength();
    }
    if (replyBytes > Limits.MAX_REQUEST_LENGTH
        || SchemeRequest.maxLength(service) > Limits.MAX_REQUEST_LENGTH) {
      throw new IllegalArgumentException("one query, or the reply to it, would pass 2 GiB");
    }
  }

  /** For work that has no query in sight, so that its own words may be repeated. */
  static <T> T call(String scheme, String action, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      String cause = e instanceof PircsiException ? e.getMessage() : e.toString();
      throw new PircsiException(
          Reason.PLUGIN, "the scheme " + scheme + " failed to " + action + ": " + cause, e);
    }
  }
}
