package org.sightline.internal.cloud;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.sightline.internal.base.storage.Location;

/**
 * A real MinIO server, behind a proxy that adds faults. Buckets are set up with curl, which shares
 * no code with the client under test.
 */
public final class Minio extends FaultyServer {
  /** The system property that has the path of MinIO's program. ci/test-deployment sets it. */
  public static final String PROGRAM = "sightline.minio";

  private static final String USER = "sightline";
  private static final String PASSWORD = "only-for-tests";
  private static Minio instance;

  private final Path folder;
  private final int port;
  private final Process process;
  private final AtomicInteger buckets = new AtomicInteger();

  /** One for all tests, since a JVM has one client. It ends with the JVM. */
  public static synchronized Minio instance() {
    if (instance == null) {
      try {
        instance = new Minio();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return instance;
  }

  private Minio() throws IOException {
    folder = Files.createTempDirectory("minio");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    ProcessBuilder server =
        new ProcessBuilder(
                System.getProperty(PROGRAM),
                "server",
                "--quiet",
                "--address",
                "127.0.0.1:" + port,
                "--certs-dir",
                folder + "/certificates",
                folder + "/data")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    server
        .environment()
        .putAll(
            Map.of(
                "MINIO_ROOT_USER",
                USER,
                "MINIO_ROOT_PASSWORD",
                PASSWORD,
                "MINIO_UPDATE",
                "off",
                "MINIO_BROWSER",
                "off",
                "MINIO_CALLHOME_ENABLE",
                "off",
                "HOME",
                folder.toString()));
    process = server.start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::end));
    for (int attempt = 0; !curl(new byte[0], "GET", "/").endsWith("200"); attempt++) {
      if (attempt == 300 || !process.isAlive()) {
        throw new IOException("MinIO did not start: " + Files.readString(folder.resolve("log")));
      }
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
    }
    environment().forEach(System::setProperty);
    System.setProperty("aws.accessKeyId", USER);
    System.setProperty("aws.secretAccessKey", PASSWORD);
    System.setProperty("aws.configFile", "/dev/null");
    System.setProperty("aws.sharedCredentialsFile", "/dev/null");
  }

  private void end() {
    process.destroyForcibly().onExit().join();
    Location.of(folder.toString()).delete();
  }

  @Override
  public Map<String, String> environment() {
    return Map.of(
        "AWS_ENDPOINT_URL",
        url(),
        "AWS_ENDPOINT_URL_S3",
        url(),
        "AWS_ACCESS_KEY_ID",
        USER,
        "AWS_SECRET_ACCESS_KEY",
        PASSWORD,
        "AWS_CONFIG_FILE",
        "/dev/null",
        "AWS_SHARED_CREDENTIALS_FILE",
        "/dev/null",
        "AWS_EC2_METADATA_DISABLED",
        "true");
  }

  @Override
  public String newBucket() {
    String bucket = "s3://bucket-" + buckets.incrementAndGet();
    put(bucket, new byte[0]);
    return bucket;
  }

  @Override
  public void keepVersions(String bucket) {
    send(
        "PUT",
        pathOf(bucket) + "?versioning=",
        "<VersioningConfiguration><Status>Enabled</Status></VersioningConfiguration>"
            .getBytes(UTF_8));
  }

  /** Lets anyone read a bucket's objects, but not list them. */
  public void publish(String bucket) {
    String policy =
        """
        {"Version": "2012-10-17", "Statement": [{"Effect": "Allow", "Principal": {"AWS": ["*"]},
         "Action": ["s3:GetObject"], "Resource": ["arn:aws:s3:::%s/*"]}]}
        """
            .formatted(pathOf(bucket).substring(1));
    send("PUT", pathOf(bucket) + "?policy=", policy.getBytes(UTF_8));
  }

  @Override
  public void put(String url, byte[] bytes) {
    send("PUT", pathOf(url), bytes);
  }

  /** Like {@link #put}, with one more header. */
  public void put(String url, byte[] bytes, String header) {
    send("PUT", pathOf(url), bytes, "-H", header);
  }

  /** Stores a file of any size. */
  public void upload(String url, String file) {
    send("PUT", pathOf(url), new byte[0], "-T", file);
  }

  /**
   * The XML that lists the multipart uploads of one key that were neither completed nor aborted.
   */
  public String unfinishedUploads(String bucket, String key) {
    return send("GET", pathOf(bucket) + "?prefix=" + key + "&uploads=", new byte[0]);
  }

  private static String pathOf(String url) {
    return "/"
        + URLEncoder.encode(url.substring("s3://".length()), UTF_8)
            .replace("%2F", "/")
            .replace("+", "%20");
  }

  private String send(String method, String path, byte[] body, String... options) {
    String answer = curl(body, method, path, options);
    if (!answer.matches("(?s).*20\\d")) {
      throw new IllegalStateException(method + " " + path + " failed: " + answer);
    }
    return answer;
  }

  /** Returns the body of the answer, followed by its status. */
  private String curl(byte[] body, String method, String path, String... options) {
    List<String> command =
        new ArrayList<>(
            List.of(
                "curl",
                "-q",
                "-s",
                "--noproxy",
                "*",
                "-w",
                "%{http_code}",
                "-X",
                method,
                "--aws-sigv4",
                "aws:amz:us-east-1:s3",
                "-u",
                USER + ":" + PASSWORD,
                "-H",
                "x-amz-content-sha256: UNSIGNED-PAYLOAD"));
    command.addAll(List.of(options));
    if (method.equals("PUT") && !command.contains("-T")) {
      command.addAll(List.of("--data-binary", "@-"));
    }
    command.add("http://127.0.0.1:" + port + path);
    try {
      Process curl = new ProcessBuilder(command).start();
      try (OutputStream in = curl.getOutputStream()) {
        in.write(body);
      }
      return new String(curl.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Passes a request on with all its headers, since its signature covers even the host's name. */
  @Override
  Answer answer(Request request) throws IOException {
    String query =
        request.query().entrySet().stream()
            .map(each -> each.getKey() + "=" + URLEncoder.encode(each.getValue(), UTF_8))
            .collect(Collectors.joining("&"));
    // HTTP/1.0 gets an answer that is not chunked, and that ends with the connection.
    StringBuilder head =
        new StringBuilder(
            request.method()
                + " "
                + request.path()
                + (query.isEmpty() ? "" : "?" + query)
                + " HTTP/1.0\r\n");
    request
        .headers()
        .forEach(
            (name, values) ->
                head.append(name.equals("Connection") ? "" : name + ": " + values.get(0) + "\r\n"));
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setTcpNoDelay(true);
      ByteString.copyFrom(head + "\r\n", ISO_8859_1)
          .concat(request.body())
          .writeTo(socket.getOutputStream());
      return parse(ByteString.readFrom(socket.getInputStream(), 1 << 16));
    }
  }

  private static Answer parse(ByteString answer) {
    String start = answer.substring(0, Math.min(answer.size(), 8192)).toString(ISO_8859_1);
    int end = start.indexOf("\r\n\r\n");
    List<String> lines = Splitter.on("\r\n").splitToList(start.substring(0, end));
    Map<String, String> headers = new HashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      headers.put(
          line.substring(0, line.indexOf(':')), line.substring(line.indexOf(':') + 1).strip());
    }
    headers.remove("Connection");
    return new Answer(
        Integer.parseInt(lines.get(0).substring(9, 12)), headers, answer.substring(end + 4));
  }

  @Override
  Answer refusal(int status, Request request) {
    String code = Map.of(403, "AccessDenied", 503, "SlowDown").getOrDefault(status, "Injected");
    String xml = "<Error><Code>" + code + "</Code><Message>Injected.</Message></Error>";
    return new Answer(
        status, Map.of(), ByteString.copyFromUtf8(request.method().equals("HEAD") ? "" : xml));
  }
}
