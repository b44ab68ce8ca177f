import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the class named by the property fuzz.target under Jazzer. The class is public, and has
 *
 * <ul>
 *   <li>{@code static List<byte[]> seeds()}: inputs that its parser accepts;
 *   <li>{@code static boolean accepts(byte[])}: true for a result, false for the parser's named
 *       error. It repairs checksums first, so that mutations reach what lies behind them.
 * </ul>
 *
 * Anything thrown is a finding, and so is allocation out of proportion to the input.
 */
public final class FuzzDriver {
  private static final long BASE_ALLOWANCE = 16 << 20;
  private static final long ALLOWANCE_PER_BYTE = 8 << 10;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private static MethodHandle accepts;
  private static long runs;
  private static long accepted;

  private FuzzDriver() {}

  public static void fuzzerInitialize() throws ReflectiveOperationException, IOException {
    Class<?> target = Class.forName(System.getProperty("fuzz.target"));
    accepts =
        MethodHandles.publicLookup()
            .findStatic(target, "accepts", MethodType.methodType(boolean.class, byte[].class));
    List<?> seeds = (List<?>) target.getMethod("seeds").invoke(null);
    for (int seed = 0; seed < seeds.size(); seed++) {
      Files.write(
          Path.of(System.getProperty("fuzz.corpus"), "seed-" + seed), (byte[]) seeds.get(seed));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) throws Throwable {
    long allowance = BASE_ALLOWANCE + ALLOWANCE_PER_BYTE * input.length;
    // The first run may have paid for loading and instrumenting classes.
    if (bytesAllocatedBy(input) > allowance && bytesAllocatedBy(input) > allowance) {
      throw new AssertionError(input.length + " bytes made it allocate more than " + allowance);
    }
  }

  public static void fuzzerTearDown() {
    System.err.println("ran " + runs + " inputs, of which " + accepted + " were accepted");
  }

  private static long bytesAllocatedBy(byte[] input) throws Throwable {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    runs++;
    accepted += (boolean) accepts.invokeExact(input.clone()) ? 1 : 0;
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }
}
