package org.sightline.internal.flink;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.sightline.internal.cloud.Outcome;
import org.sightline.internal.cloud.Processes;
import org.sightline.internal.testing.Tools;

/** The cluster of {@code ci/flink-cluster}, on free ports, with one slot in each TaskManager. */
public final class Cluster {
  private final Path folder;
  private final int restPort;
  private final int rpcPort;
  private final Map<String, String> settings = new HashMap<>();

  /** Prepares a cluster of the classes under test. */
  public Cluster(Path folder) throws IOException {
    this.folder = folder;
    try (ServerSocket rest = onFreePort();
        ServerSocket rpc = onFreePort()) {
      restPort = rest.getLocalPort();
      rpcPort = rpc.getLocalPort();
    }
  }

  /**
   * The port lies below those that the system hands out, so that no test in another JVM is given it
   * before the cluster has started.
   */
  private static ServerSocket onFreePort() throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
        return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
      } catch (BindException taken) {
        if (attempt == 100) {
          throw taken;
        }
      }
    }
  }

  /** Sets variables of the script, in place of those that suit a test. */
  public Cluster with(Map<String, String> variables) {
    settings.putAll(variables);
    return this;
  }

  public String master() {
    return "127.0.0.1:" + restPort;
  }

  public Outcome command(String verb) {
    // As cron jobs run. It fails if the cluster has kept the lock of an earlier command.
    String lock = folder.resolveSibling("cron.lock").toString();
    ProcessBuilder script =
        Processes.of("flock", "--nonblock", lock, "ci/flink-cluster", verb, folder.toString());
    script
        .environment()
        .putAll(
            Map.of(
                "SIGHTLINE_CLASS_PATH",
                System.getProperty("java.class.path"),
                "FLINK_REST_PORT",
                Integer.toString(restPort),
                "FLINK_RPC_PORT",
                Integer.toString(rpcPort),
                "SIGHTLINE_JAVA_OPTS",
                Tools.QUICK_JVM
                    + " -Dorg.slf4j.simpleLogger.defaultLogLevel=warn "
                    + Processes.withoutHostName(folder.getParent()),
                "FLINK_SLOTS",
                "1",
                "FLINK_RESTARTS",
                "4"));
    script.environment().putAll(settings);
    return Processes.run(script);
  }

  Optional<ProcessHandle> process(String name) throws IOException {
    return ProcessHandle.of(
        Long.parseLong(Files.readString(folder.resolve(name + ".pid")).strip()));
  }

  public List<ProcessHandle> processes() throws IOException {
    List<ProcessHandle> running = new ArrayList<>();
    for (String name : List.of("jobmanager", "taskmanager-1", "taskmanager-2")) {
      process(name).ifPresent(running::add);
    }
    return running;
  }

  /** The cluster's overview, once it runs no job. */
  JsonObject awaitIdle() throws IOException {
    while (true) {
      JsonObject overview = get("/overview");
      if (overview.get("jobs-running").getAsInt() == 0) {
        return overview;
      }
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
    }
  }

  /**
   * The state of each job, by id. The overview's counts cannot be used for this: for a moment they
   * hold a job that has ended twice, as live and as archived.
   */
  public Map<String, String> jobStates() throws IOException {
    Map<String, String> states = new HashMap<>();
    for (JsonElement element : get("/jobs/overview").getAsJsonArray("jobs")) {
      JsonObject job = element.getAsJsonObject();
      states.put(job.get("jid").getAsString(), job.get("state").getAsString());
    }
    return states;
  }

  /** Returns the answer of the REST API. */
  public JsonObject get(String path) throws IOException {
    try (InputStream in = URI.create("http://" + master() + path).toURL().openStream()) {
      return JsonParser.parseString(new String(in.readAllBytes(), UTF_8)).getAsJsonObject();
    }
  }
}
