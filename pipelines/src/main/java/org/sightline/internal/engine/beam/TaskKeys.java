package org.sightline.internal.engine.beam;

import com.google.protobuf.ByteString;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.beam.runners.flink.FlinkPipelineOptions;
import org.apache.beam.runners.flink.FlinkRunner;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.flink.util.MathUtils;

/**
 * The keys by which a wave's tasks are shared out. Flink sends each key to the slot that its hash
 * picks, which shares a few large tasks unevenly. So keys are chosen that go to the slots in turn.
 * If Flink should hash otherwise, only the balance suffers.
 *
 * @param slots 0 or less if they are not known
 */
public record TaskKeys(int slots) implements Serializable {

  public static TaskKeys of(PipelineOptions options) {
    boolean flink = options.getRunner().equals(FlinkRunner.class);
    return new TaskKeys(flink ? options.as(FlinkPipelineOptions.class).getParallelism() : 0);
  }

  /**
   * Gives one new key after another, each for the next slot.
   *
   * @param seed picks the first slot, and where the keys begin
   */
  Supplier<ByteString> sequence(int seed) {
    return new Supplier<>() {
      private int candidate = seed;
      private long given = Integer.toUnsignedLong(seed);

      @Override
      public ByteString get() {
        byte[] key;
        do {
          key = ByteBuffer.allocate(Integer.BYTES).putInt(candidate++).array();
        } while (slots > 0 && MathUtils.murmurHash(Arrays.hashCode(key)) % slots != given % slots);
        given++;
        return ByteString.copyFrom(key);
      }
    };
  }
}
