package org.pircsi.server.http;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.pircsi.api.error.PircsiException;
import org.pircsi.format.wire.Request;
import org.pircsi.server.backend.Backend;

/** Totals for Prometheus. No label comes from a client, and nothing is kept of any one request. */
final class Metrics {
  static final String MEDIA_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Counter requests =
      counter("pircsi_requests_total", "Requests that have ended.", "route", "outcome");
  private final Counter sent =
      counter("pircsi_sent_bytes_total", "Bytes of reply bodies, refusals aside.", "route");
  private final Counter queries = counter("pircsi_queries_total", "Queries taken on.");
  private final Counter terms = counter("pircsi_terms_total", "Records that those queries read.");
  private final Histogram durations =
      durations(
          "pircsi_request_duration_seconds",
          "Time from a request's head to the end of its reply.",
          "route");
  private final Counter schemeQueries =
      counter("pircsi_scheme_queries_total", "Queries that a scheme has answered.", "scheme");
  private final Histogram passDurations =
      durations("pircsi_scheme_pass_duration_seconds", "Time of a scheme's pass.", "scheme");

  Metrics(Backend backend, MemoryBudget memory, ScanLane scans, Crowd crowd) {
    versionGauge(
        GaugeWithCallback.builder().name("pircsi_database_version").help("The version served."),
        gauge -> gauge.call((double) backend.current().manifest().version()));
    versionGauge(
        GaugeWithCallback.builder()
            .name("pircsi_scheme_version")
            .help("The version that a scheme answers.")
            .labelNames("scheme"),
        gauge ->
            backend
                .schemes()
                .forEach(
                    (name, scheme) ->
                        gauge.call((double) scheme.version().manifest().version(), name)));
    gauge("pircsi_connections", "Open connections.", crowd::size);
    gauge("pircsi_scans", "Scans under way.", scans::underWay);
    gauge("pircsi_request_memory_bytes", "Heap held by requests under way.", memory::used);
    gauge(
        "pircsi_heap_bytes",
        "Heap in use, garbage included.",
        () -> Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
  }

  void countRequest(Route route, String outcome, long bytesSent, long nanos) {
    requests.labelValues(route.label, outcome).inc();
    sent.labelValues(route.label).inc(bytesSent);
    durations.labelValues(route.label).observe(nanos / 1e9);
  }

  void countQueries(Request request) {
    queries.inc(request.queryCount());
    terms.inc(request.termCount());
  }

  void countPass(String scheme, int queryCount, long nanos) {
    schemeQueries.labelValues(scheme).inc(queryCount);
    passDurations.labelValues(scheme).observe(nanos / 1e9);
  }

  void watch(Passes passes) {
    gauge("pircsi_scheme_waiting_queries", "Queries that wait for a pass.", passes::waitingQueries);
  }

  byte[] scrape() throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, registry.scrape());
    return text.toByteArray();
  }

  private Counter counter(String name, String help, String... labels) {
    return Counter.builder()
        .name(name)
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }

  private Histogram durations(String name, String help, String label) {
    return Histogram.builder()
        .name(name)
        .help(help)
        .labelNames(label)
        .classicOnly()
        .classicExponentialUpperBounds(0.00025, 4, 10)
        .withoutExemplars()
        .register(registry);
  }

  private void versionGauge(
      GaugeWithCallback.Builder gauge, Consumer<GaugeWithCallback.Callback> versions) {
    gauge
        .callback(
            callback -> {
              try {
                versions.accept(callback);
              } catch (PircsiException noVersion) {
                // The other metrics matter most when there is none.
              }
            })
        .register(registry);
  }

  private void gauge(String name, String help, LongSupplier value) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .callback(callback -> callback.call((double) value.getAsLong()))
        .register(registry);
  }
}
