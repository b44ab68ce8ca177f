package org.pircsi.cluster.engine;

import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import javax.cache.configuration.Factory;
import javax.net.ssl.SSLContext;
import org.apache.ignite.IgniteSystemProperties;
import org.apache.ignite.cache.CacheAtomicityMode;
import org.apache.ignite.cache.CacheMode;
import org.apache.ignite.cache.CacheWriteSynchronizationMode;
import org.apache.ignite.cache.affinity.AffinityKey;
import org.apache.ignite.cache.affinity.rendezvous.RendezvousAffinityFunction;
import org.apache.ignite.configuration.CacheConfiguration;
import org.apache.ignite.configuration.DataRegionConfiguration;
import org.apache.ignite.configuration.DataStorageConfiguration;
import org.apache.ignite.configuration.ExecutorConfiguration;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.events.EventType;
import org.apache.ignite.failure.StopNodeFailureHandler;
import org.apache.ignite.logger.NullLogger;
import org.apache.ignite.spi.communication.tcp.TcpCommunicationSpi;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;
import org.apache.ignite.spi.discovery.tcp.ipfinder.vm.TcpDiscoveryVmIpFinder;

/** Every setting of the engine. It opens two ports on a node, and none on a visitor. */
final class Configurations {
  /** The threads that prepare, so that a load does not take those that answer. */
  static final String PREPARERS = "prepare";

  static final String SWAP_FOLDER = "swap";

  private static final int PARTITIONS = 512;
  private static final int PAGE_LENGTH = 1 << 14;
  private static final long ENGINE_OVERHEAD = 256L << 20;

  /** Survivors take over the shards of lost nodes whatever their capacity, and must not fail. */
  private static final int HEADROOM = 3;

  private static final Duration SILENCE_BEFORE_FAILURE = Duration.ofSeconds(10);
  private static final Duration JOIN_PATIENCE = Duration.ofSeconds(20);

  /** Calls that wait for a scan must not hold up those of wallets. */
  private static final int CALLS_AT_ONCE = 128;

  private static final int NO_PORT = -1;

  private Configurations() {}

  static IgniteConfiguration node(NodeOptions options, int threads, Path work) {
    Address address = options.address();
    // One file of a fixed size, which is sparse: it takes the space of what it holds.
    long size = HEADROOM * options.capacity() + ENGINE_OVERHEAD;
    DataRegionConfiguration region =
        new DataRegionConfiguration()
            .setInitialSize(size)
            .setMaxSize(size)
            .setLazyMemoryAllocation(false)
            .setSwapPath(work.resolve(SWAP_FOLDER).toString());
    return common(options.network(), address.host(), work)
        .setDiscoverySpi(
            discovery(options.network()).setLocalPort(address.port()).setLocalPortRange(0))
        .setCommunicationSpi(
            new TcpCommunicationSpi().setLocalPort(address.dataPort()).setLocalPortRange(0))
        .setDataStorageConfiguration(
            new DataStorageConfiguration()
                .setPageSize(PAGE_LENGTH)
                .setDefaultDataRegionConfiguration(region))
        .setPublicThreadPoolSize(CALLS_AT_ONCE)
        .setExecutorConfiguration(new ExecutorConfiguration(PREPARERS).setSize(threads))
        .setUserAttributes(
            Map.of(Member.ADDRESS, address.toString(), Member.CAPACITY, options.capacity()));
  }

  static IgniteConfiguration visitor(Network network, Path work) {
    TcpDiscoverySpi discovery = discovery(network);
    // A load that was given up for dead must not come back and write beside the next.
    discovery.setClientReconnectDisabled(true);
    return common(network, network.peers().get(0).localSide(), work)
        .setClientMode(true)
        .setDiscoverySpi(discovery)
        .setCommunicationSpi(new TcpCommunicationSpi().setLocalPort(NO_PORT));
  }

  static CacheConfiguration<AffinityKey<String>, byte[]> chunks(int backups) {
    return new CacheConfiguration<AffinityKey<String>, byte[]>(Engine.CHUNKS)
        .setBackups(backups)
        .setAffinity(new RendezvousAffinityFunction(false, PARTITIONS))
        .setWriteSynchronizationMode(CacheWriteSynchronizationMode.FULL_SYNC);
  }

  static CacheConfiguration<String, byte[]> everywhere(String name) {
    return new CacheConfiguration<String, byte[]>(name)
        .setCacheMode(CacheMode.REPLICATED)
        .setAffinity(new RendezvousAffinityFunction(false, 1))
        // Only transactions keep the copies alike when a node fails in the middle of a write.
        .setAtomicityMode(CacheAtomicityMode.TRANSACTIONAL)
        .setWriteSynchronizationMode(CacheWriteSynchronizationMode.FULL_SYNC);
  }

  private static IgniteConfiguration common(Network network, InetAddress host, Path work) {
    setWhatHasNoSetter(host);
    IgniteConfiguration configuration =
        new IgniteConfiguration()
            .setIgniteInstanceName("pircsi-" + UUID.randomUUID())
            .setLocalHost(host.getHostAddress())
            .setWorkDirectory(work.toString())
            .setPeerClassLoadingEnabled(false)
            .setConnectorConfiguration(null)
            .setClientConnectorConfiguration(null)
            // Otherwise every peer is sent the environment, with its tokens and passwords.
            .setIncludeProperties()
            .setIncludeEventTypes(EventType.EVTS_DISCOVERY)
            // The engine's log can quote a call, and so a query.
            .setGridLogger(new NullLogger())
            .setMetricsLogFrequency(0)
            .setFailureDetectionTimeout(SILENCE_BEFORE_FAILURE.toMillis())
            .setClientFailureDetectionTimeout(SILENCE_BEFORE_FAILURE.toMillis())
            .setFailureHandler(new StopNodeFailureHandler());
    // With a context, both of the engine's ports demand a certificate from whoever connects.
    network.tls().ifPresent(tls -> configuration.setSslContextFactory(factoryOf(tls)));
    return configuration;
  }

  private static Factory<SSLContext> factoryOf(SSLContext context) {
    return () -> context;
  }

  private static TcpDiscoverySpi discovery(Network network) {
    TcpDiscoveryVmIpFinder peers = new TcpDiscoveryVmIpFinder();
    peers.setAddresses(network.peers().stream().map(Address::toString).toList());
    return new TcpDiscoverySpi().setIpFinder(peers).setJoinTimeout(JOIN_PATIENCE.toMillis());
  }

  private static void setWhatHasNoSetter(InetAddress host) {
    System.setProperty(IgniteSystemProperties.IGNITE_UPDATE_NOTIFIER, "false");
    System.setProperty(IgniteSystemProperties.IGNITE_MBEANS_DISABLED, "true");
    System.setProperty(IgniteSystemProperties.IGNITE_NO_SHUTDOWN_HOOK, "true");
    System.setProperty(IgniteSystemProperties.IGNITE_NO_ASCII, "true");
    System.setProperty(IgniteSystemProperties.IGNITE_QUIET, "false");
    // Without this the engine pings each of the machine's addresses as it starts.
    System.setProperty(IgniteSystemProperties.IGNITE_LOCAL_HOST, host.getHostAddress());
  }
}
