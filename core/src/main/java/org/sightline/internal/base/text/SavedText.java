package org.sightline.internal.base.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Consumer;
import org.sightline.BadInputException;

/**
 * Decodes text files saved by editors and spreadsheets, and quotes user text for messages. The
 * encoding is detected here, because the JDK's decoders cannot detect it.
 */
public final class SavedText {
  private static final int MAX_LISTED = 30;

  private SavedText() {}

  /**
   * Decodes UTF-8 or UTF-16, with or without a byte-order mark, or UTF-32 with a byte-order mark.
   * Bytes that are invalid in UTF-8 are read as Windows-1252. Throws if the file is not text.
   *
   * @param name the file's name, for messages
   * @param notes receives a warning if any bytes were read as Windows-1252
   */
  public static String decode(byte[] bytes, String name, Consumer<String> notes) {
    String text =
        wideCharset(bytes)
            .map(wide -> new String(bytes, wide))
            .orElseGet(() -> decodeNarrow(bytes, name, notes));
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(
          name
              + " is not a text file"
              + (text.startsWith("PK") ? ": it looks like a spreadsheet or a zip archive" : "")
              + ". Save it as plain text in UTF-8.");
    }
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    // DOS programs end a file with control-Z.
    return text.substring(start, text.endsWith("\u001A") ? text.length() - 1 : text.length());
  }

  private static Optional<Charset> wideCharset(byte[] bytes) {
    if (bytes.length < 4) {
      return Optional.empty();
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head == 0xFFFE0000 || head == 0x0000FEFF) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (head >>> 16 == 0xFFFE || (head & 0x00FF00FF) == 0) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return head >>> 16 == 0xFEFF || (head & 0xFF00FF00) == 0
        ? Optional.of(StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

  /**
   * Decodes UTF-8, and reads each invalid byte as Windows-1252. The fallback applies per byte,
   * because a file may have been concatenated from parts with different encodings.
   */
  private static String decodeNarrow(byte[] bytes, String name, Consumer<String> notes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CharsetDecoder decoder = UTF_8.newDecoder();
    int firstGuess = -1;
    while (decoder.decode(in, out, true).isError()) {
      firstGuess = firstGuess < 0 ? out.position() : firstGuess;
      out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
    }
    String text = out.flip().toString();
    if (firstGuess >= 0 && text.indexOf('\0') < 0) {
      notes.accept(
          name
              + ", line "
              + text.substring(0, firstGuess + 1).lines().count()
              + " is not UTF-8, so it is read as Windows-1252. If names look wrong, save the file as UTF-8.");
    }
    return text;
  }

  /** Decodes a table value as UTF-8, reading any invalid byte as Windows-1252. */
  public static String decodeValue(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : decodeNarrow(bytes, "", note -> {});
  }

  /** Formats names as a quoted list for a message. After 30 names it ends with "and N more". */
  public static String listed(Collection<String> names) {
    String shown = names.stream().limit(MAX_LISTED).map(SavedText::quoted).collect(joining(", "));
    return names.size() > MAX_LISTED
        ? shown + " and " + (names.size() - MAX_LISTED) + " more"
        : shown;
  }

  /** Returns a message without the queries and passwords of any web URLs in it. */
  public static String withoutSecrets(String message) {
    return message.contains("://")
        ? message.replaceAll(
            "(?i)(https?://)(?:[^/?#\\s]*:[^/?#\\s]*@)?([^?#\\s]*)(\\?[^#\\s'\"]*)?", "$1$2")
        : message;
  }

  /** Quotes user text for a message, cut to 60 characters, with control characters as spaces. */
  public static String quoted(String given) {

    String text = withoutSecrets(given);
    String cut =
        text.length() > 60
            ? text.substring(0, Character.isLowSurrogate(text.charAt(60)) ? 59 : 60) + "..."
            : text;
    return '"' + cut.replaceAll("\\p{Cc}", " ") + '"';
  }
}
