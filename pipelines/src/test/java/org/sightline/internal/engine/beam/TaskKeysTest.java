package org.sightline.internal.engine.beam;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.util.function.Supplier;
import org.apache.beam.runners.flink.translation.types.EncodedValueComparator;
import org.apache.beam.sdk.extensions.protobuf.ByteStringCoder;
import org.apache.beam.sdk.util.CoderUtils;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.operators.shipping.OutputEmitter;
import org.apache.flink.runtime.operators.shipping.ShipStrategyType;
import org.apache.flink.runtime.plugable.SerializationDelegate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaskKeysTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 16})
  void flinkSendsTheKeysToItsSlotsInTurn(int slots) throws IOException {
    OutputEmitter<byte[]> flink =
        new OutputEmitter<>(ShipStrategyType.PARTITION_HASH, new EncodedValueComparator(true));
    flink.setup(slots);
    SerializationDelegate<byte[]> record =
        new SerializationDelegate<>(BytePrimitiveArraySerializer.INSTANCE);
    Supplier<ByteString> keys = new TaskKeys(slots).sequence(0);
    for (int index = 0; index < 100; index++) {
      record.setInstance(CoderUtils.encodeToByteArray(ByteStringCoder.of(), keys.get()));
      assertThat(flink.selectChannel(record)).isEqualTo(index % slots);
    }
  }
}
