package org.sightline.internal.kernel.sweep;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.sightline.internal.base.launch.VectorModule;

/**
 * Gives one sweep the {@link StripKernel} that is faster at the moment. Both give the same
 * verdicts.
 *
 * <p>The vector kernel is six times as fast as the scalar one once the JVM has compiled it, and
 * many times slower before that. So sweeps start with the scalar kernel, while one thread exercises
 * the vector kernel, and change when that has become fast. Without vectors of 256 bits it never
 * does.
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
      Thread trial = new Thread(KernelChoice::tryVectors, "sightline-vector-trial");
      trial.setDaemon(true);
      trial.start();
    }
    return kernel;
  }

  private static void tryVectors() {
    if (!VectorModule.isInUse()) {
      return;
    }
    StripKernel vectors = VectorStripKernel.create();
    Patch patch = levelPatch();
    HorizonBounds bounds = new HorizonBounds();
    for (int round = 0; round < MAX_ROUNDS && !vectorsAreFast; round++) {
      long started = System.nanoTime();
      for (int i = 0; i < PATCHES_PER_ROUND; i++) {
        // The compiler would leave out the code for any length of patch that it has not seen.
        patch.rings = i < RingCells.RINGS ? i + 1 : RingCells.RINGS;
        vectors.sample(patch, bounds.records, 0);
        vectors.test(patch.rings, bounds.lines, bounds.records, 0);
      }
      vectorsAreFast = System.nanoTime() - started < PATCHES_PER_ROUND * FAST_NANOS_PER_PATCH;
      LockSupport.parkNanos(PAUSE_NANOS);
    }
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
