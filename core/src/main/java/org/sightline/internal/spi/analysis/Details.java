package org.sightline.internal.spi.analysis;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import org.sightline.internal.wire.Eye;
import org.sightline.internal.wire.KeyedRecord;
import org.sightline.internal.wire.PlanOrBuilder;
import org.sightline.internal.wire.Task;

/** Parses the analysis-specific protobuf message embedded in a plan, task, eye or record. */
public final class Details {
  private Details() {}

  public static <T> T of(PlanOrBuilder plan, Parser<T> parser) {
    return parse(plan.getDetails(), parser);
  }

  public static <T> T of(Task task, Parser<T> parser) {
    return parse(task.getDetails(), parser);
  }

  public static <T> T of(Eye eye, Parser<T> parser) {
    return parse(eye.getDetails(), parser);
  }

  public static <T> T of(KeyedRecord record, Parser<T> parser) {
    return parse(record.getValue(), parser);
  }

  private static <T> T parse(ByteString details, Parser<T> parser) {
    try {
      return parser.parseFrom(details);
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException("A stored plan, task or record is damaged.", e);
    }
  }
}
