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
 * Generates shuffle keys that distribute tasks evenly over Flink's slots. Flink assigns a key to a
 * slot by its hash, which distributes a few large tasks unevenly. So the keys are chosen to hash to
 * the slots in round-robin order. If Flink's hash function changes, only the load balance suffers.
 *
 * @param slots the number of slots, or 0 or less if unknown
 */
public record TaskKeys(int slots) implements Serializable {

  public static TaskKeys of(PipelineOptions options) {
    boolean flink = options.getRunner().equals(FlinkRunner.class);
    return new TaskKeys(flink ? options.as(FlinkPipelineOptions.class).getParallelism() : 0);
  }

  /**
   * Returns a supplier of distinct shuffle keys that hash to Flink's slots in round-robin order.
   *
   * @param seed selects the first slot and the first candidate key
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
