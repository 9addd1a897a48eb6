package org.sightline.internal.kernel.sweep;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.sightline.internal.base.launch.Threads;
import org.sightline.internal.base.launch.VectorModule;

/**
 * Gives one sweep the {@link StripKernel} that is faster at the moment. Both give the same
 * verdicts.
 *
 * <p>The vector kernel is six times as fast as the scalar one once the JVM has compiled it, and
 * many times slower before that. So sweeps start with the scalar kernel, while one thread exercises
 * the vector kernel, and change when that has become fast. Without vectors of 256 bits it never
 * does. On Java 17 it also stays about as slow as the scalar kernel if wider vectors were used
 * earlier, because all code shares the compiler's profiles of the Vector API.
 */
final class KernelChoice implements Supplier<StripKernel> {
  private static final int PATCHES_PER_ROUND = 32;
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(4);
  private static final int MAX_ROUNDS = 2000;
  // The compiled kernel takes under a microsecond for a patch, and the uncompiled one over twenty.
  private static final long FAST_NANOS_PER_PATCH = 3000;

  private static final AtomicBoolean TRIAL_STARTED = new AtomicBoolean();
  private static volatile boolean vectorsAreFast;

  private StripKernel kernel = new ScalarStripKernel();
  private boolean usesVectors;

  @Override
  public StripKernel get() {
    if (!usesVectors && vectorsAreFast) {
      kernel = VectorStripKernel.create();
      usesVectors = true;
    } else if (!TRIAL_STARTED.get() && !TRIAL_STARTED.getAndSet(true)) {
      Threads.daemon("sightline-vector-trial", KernelChoice::tryVectors).start();
    }
    return kernel;
  }

  private static void tryVectors() {
    vectorsAreFast =
        VectorModule.isInUse()
            && becomesFast(VectorStripKernel.create(), MAX_ROUNDS, System::nanoTime);
  }

  /** Exercises a kernel until a round is fast by the clock, and returns whether any was. */
  static boolean becomesFast(StripKernel kernel, int maxRounds, LongSupplier nanoTime) {
    Patch patch = levelPatch();
    HorizonBounds bounds = new HorizonBounds();
    for (int round = 0; round < maxRounds; round++) {
      long started = nanoTime.getAsLong();
      for (int i = 0; i < PATCHES_PER_ROUND; i++) {
        // The compiler would leave out the code for any length of patch that it has not seen.
        patch.rings = i < RingCells.RINGS ? i + 1 : RingCells.RINGS;
        kernel.sample(patch, bounds.records, 0);
        kernel.test(patch.rings, bounds.lines, bounds.records, 0);
      }
      if (nanoTime.getAsLong() - started < PATCHES_PER_ROUND * FAST_NANOS_PER_PATCH) {
        return true;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return false;
  }

  private static Patch levelPatch() {
    Patch patch = new Patch();
    patch.blockers = new float[2 * StripKernel.BINS];
    patch.ground = patch.blockers;
    patch.origin = StripKernel.BINS / 2;
    patch.along = 1;
    patch.halfWidth = 0.25f;
    return patch;
  }
}
