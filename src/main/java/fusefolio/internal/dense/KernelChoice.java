package fusefolio.internal.dense;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Chooses the kernel. The Vector API is a hundred times slower than plain code until C2 has
 * compiled it. So the plain kernel starts, and once a JVM has shown that it has dense work, a
 * background thread warms the other and puts it in. No result can tell which ran.
 */
public final class KernelChoice {
  /** The multiplications after which warming pays: about half a second of plain work. */
  private static final long WORTH_WARMING = 5_000_000_000L;

  /** The time after which a kernel that is still the slower one is given up. */
  private static final long PATIENCE_NANOS = 4_000_000_000L;

  /** Rows of these lengths reach every loop of a kernel. */
  private static final int[] TRIAL_COLUMNS = {3, 8, 13, 75};

  private static final int TRIAL_DEPTH = 16;

  /** The trials that it must win in a row, so that no pause of the other decides. */
  private static final int WINS = 200;

  private static final AtomicBoolean WARMING = new AtomicBoolean();
  private static volatile Kernel current = plain();

  /** Threads may lose each other's counts, which only delays the warming. */
  private static long work;

  private KernelChoice() {}

  public static Kernel plain() {
    return new PlainKernel();
  }

  /** Returns the kernel on the Vector API, if the JVM was started with its module. */
  public static Optional<Kernel> vector() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Class.forName(KernelChoice.class.getPackageName() + ".VectorKernel")
              .asSubclass(Kernel.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError changed) {
      // An incubating API may differ in a later JDK.
      return Optional.empty();
    }
  }

  /** Returns the kernel for so many multiplications. */
  static Kernel forWork(long multiplications) {
    if (work < WORTH_WARMING) {
      work += multiplications;
    } else if (!WARMING.get() && !WARMING.getAndSet(true)) {
      Thread thread = new Thread(KernelChoice::warm, "fusefolio-warming");
      thread.setDaemon(true);
      thread.start();
    }
    return current;
  }

  /** Puts the Vector API's kernel in as soon as it is the faster, and returns then. */
  public static void warm() {
    WARMING.set(true);
    Kernel vector = vector().orElse(null);
    Kernel plain = plain();
    long began = System.nanoTime();
    for (int wins = 0; vector != null && System.nanoTime() - began < PATIENCE_NANOS; ) {
      wins = trial(vector) < trial(plain) ? wins + 1 : 0;
      if (wins == WINS) {
        current = vector;
        return;
      }
    }
  }

  private static long trial(Kernel kernel) {
    double[][] terms = new double[TRIAL_DEPTH][TRIAL_COLUMNS[TRIAL_COLUMNS.length - 1]];
    double[][] sums = new double[Kernel.STRIP][terms[0].length];
    long began = System.nanoTime();
    for (int columns : TRIAL_COLUMNS) {
      kernel.addToStrip(sums, 0, 0, terms, 0, terms, 0, columns, TRIAL_DEPTH);
      kernel.addToRow(sums[0], 0, terms[0], terms, 0, columns, TRIAL_DEPTH);
    }
    return System.nanoTime() - began;
  }
}
