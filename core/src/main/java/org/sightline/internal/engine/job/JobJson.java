package org.sightline.internal.engine.job;

import static java.util.stream.Collectors.joining;
import static org.sightline.internal.spi.analysis.Checks.require;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sightline.BadInputException;
import org.sightline.internal.base.storage.Inputs;
import org.sightline.internal.base.storage.Location;
import org.sightline.internal.base.storage.Source;
import org.sightline.internal.base.text.SavedText;
import org.sightline.proto.Job;

/** Parses a JSON job. Names ignore case and separators. Unknown or repeated fields are errors. */
public final class JobJson {
  private static final long MAX_BYTES = 100_000_000;

  private final String source;
  private final JsonReader reader;

  private JobJson(String source, String text) {
    this.source = source;
    reader = new JsonReader(new StringReader(text));
    reader.setStrictness(Strictness.STRICT);
  }

  /** Reads a job file, and resolves its relative paths against the file's folder. */
  public static Job read(Location file, Consumer<String> notes) {
    return JobPaths.resolve(
        parse(Inputs.withoutScratch(notes).text(Source.of(file), MAX_BYTES), file.path()),
        file.parent());
  }

  /** Parses a job's JSON. {@code source} names the text's origin in error messages. */
  public static Job parse(String text, String source) {
    require(!text.isBlank(), source + " is empty. --print-job prints a job to start from.");
    JobJson json = new JobJson(source, text);
    Job.Builder job = Job.newBuilder();
    try {
      json.readMessage(job, "");
      json.expect(JsonToken.END_DOCUMENT, "", "one object in braces");
    } catch (IOException e) {
      Matcher place =
          Pattern.compile("line \\d+ column \\d+").matcher(String.valueOf(e.getMessage()));
      throw new BadInputException(
          source
              + (place.find() ? ", " + place.group() : "")
              + ": this is not valid JSON. Look for a missing or trailing comma, a comment, a"
              + " single backslash, or single or curly quotes.",
          e);
    }
    return job.build();
  }

  private void readMessage(Message.Builder message, String path) throws IOException {
    expect(JsonToken.BEGIN_OBJECT, path, "an object in braces");
    Set<FieldDescriptor> given = new HashSet<>();
    reader.beginObject();
    while (reader.hasNext()) {
      String name = reader.nextName();
      String place = path.isEmpty() ? name : path + "." + name;
      FieldDescriptor field = field(message.getDescriptorForType(), name, place);
      if (!given.add(field)) {
        throw error(place, "it is given twice. Remove one");
      }
      if (reader.peek() == JsonToken.NULL) {
        reader.nextNull();
      } else if (field.isMapField()) {
        readMap(message, field, place);
      } else if (reader.peek() == JsonToken.BEGIN_ARRAY
          && (field.isRepeated() || JobPaths.further(field).isPresent())) {
        reader.beginArray();
        while (reader.hasNext()) {
          readValue(message, field, place);
        }
        reader.endArray();
      } else {
        readValue(message, field, place);
      }
      if (message instanceof Job.Builder job) {
        Formats.requireKnown(job.getFormatVersion(), source);
      }
    }
    reader.endObject();
  }

  private void readValue(Message.Builder message, FieldDescriptor field, String place)
      throws IOException {
    Object value = value(message, field, place);
    if (field.isRepeated()) {
      message.addRepeatedField(field, value);
    } else if (message.hasField(field)) {
      message.addRepeatedField(JobPaths.further(field).orElseThrow(), value);
    } else {
      message.setField(field, value);
    }
  }

  private void readMap(Message.Builder message, FieldDescriptor field, String place)
      throws IOException {
    expect(JsonToken.BEGIN_OBJECT, place, "an object in braces");
    List<FieldDescriptor> keyAndValue = field.getMessageType().getFields();
    Set<String> given = new HashSet<>();
    reader.beginObject();
    while (reader.hasNext()) {
      String key = reader.nextName();
      if (!given.add(key)) {
        throw error(place + "." + key, "it is given twice. Remove one");
      }
      Message.Builder entry = message.newBuilderForField(field).setField(keyAndValue.get(0), key);
      entry.setField(keyAndValue.get(1), value(entry, keyAndValue.get(1), place + "." + key));
      message.addRepeatedField(field, entry.build());
    }
    reader.endObject();
  }

  private FieldDescriptor field(Descriptor type, String name, String place) {
    for (FieldDescriptor field : type.getFields()) {
      if (normalized(field.getName()).equals(normalized(name))) {
        return field;
      }
    }
    String known =
        type.getFields().stream().map(FieldDescriptor::getJsonName).collect(joining(", "));
    throw error(place, "there is no such field. Use one of " + known);
  }

  private Object value(Message.Builder owner, FieldDescriptor field, String place)
      throws IOException {
    if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE) {
      Message.Builder inner = owner.newBuilderForField(field);
      readMessage(inner, place);
      return inner.build();
    }
    if (reader.peek() != JsonToken.BOOLEAN && reader.peek() != JsonToken.NUMBER) {
      expect(JsonToken.STRING, place, "a single value");
    }
    String text =
        reader.peek() == JsonToken.BOOLEAN
            ? Boolean.toString(reader.nextBoolean())
            : reader.nextString();
    try {
      return switch (field.getJavaType()) {
        case DOUBLE -> new BigDecimal(text.strip()).doubleValue();
        case INT -> new BigDecimal(text.strip()).intValueExact();
        case LONG -> new BigDecimal(text.strip()).longValueExact();
        case BOOLEAN -> parseBoolean(text, place);
        case ENUM -> parseEnum(field, text, place);
        default -> text;
      };
    } catch (NumberFormatException | ArithmeticException e) {
      String problem =
          field.getJavaType() == FieldDescriptor.JavaType.DOUBLE
              ? " is not a number. Give digits, with a decimal point and no unit"
              : " is not a whole number, or is too large. Give only digits";
      throw error(place, SavedText.quoted(text) + problem);
    }
  }

  private boolean parseBoolean(String text, String place) {
    if (!normalized(text).equals("true") && !normalized(text).equals("false")) {
      throw error(place, SavedText.quoted(text) + " is neither true nor false. Give one of them");
    }
    return normalized(text).equals("true");
  }

  private EnumValueDescriptor parseEnum(FieldDescriptor field, String text, String place) {
    List<EnumValueDescriptor> values = field.getEnumType().getValues();
    for (EnumValueDescriptor value : values) {
      if (normalized(value.getName()).equals(normalized(text))
          || text.equals(Integer.toString(value.getNumber()))) {
        return value;
      }
    }
    String known = values.stream().skip(1).map(EnumValueDescriptor::getName).collect(joining(", "));
    throw error(place, SavedText.quoted(text) + " is not a valid value. Use one of " + known);
  }

  private void expect(JsonToken token, String place, String what) throws IOException {
    if (reader.peek() != token) {
      throw place.isEmpty()
          ? new BadInputException(
              source + " is not a job, which must be " + what + ". --print-job prints an example.")
          : error(place, "it has the wrong form. Give " + what);
    }
  }

  private static String normalized(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", "");
  }

  private BadInputException error(String place, String problem) {
    return new BadInputException(
        source + ", field " + SavedText.quoted(place) + ": " + problem + ".");
  }
}
