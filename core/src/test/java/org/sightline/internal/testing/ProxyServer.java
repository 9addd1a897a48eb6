package org.sightline.internal.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP proxy on loopback that wants a password, and takes every host's name for loopback. */
public final class ProxyServer implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<String> passed = new ConcurrentLinkedQueue<>();
  private final String login;

  public ProxyServer(String userAndPassword) throws IOException {
    login = Base64.getEncoder().encodeToString(userAndPassword.getBytes(ISO_8859_1));
    threads.execute(this::accept);
  }

  public String address() {
    return "127.0.0.1:" + server.getLocalPort();
  }

  /** The first line of each request that was passed on. */
  public List<String> passed() {
    return List.copyOf(passed);
  }

  private void accept() {
    try {
      while (true) {
        Socket client = server.accept();
        threads.execute(() -> serve(client));
      }
    } catch (IOException closed) {
      threads.shutdown();
    }
  }

  private void serve(Socket client) {
    try (client) {
      String head = readHead(client.getInputStream());
      if (!head.contains("Basic " + login)) {
        send(
            client,
            "HTTP/1.1 407 No\r\nProxy-Authenticate: Basic realm=\"p\"\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
        return;
      }
      String line = head.lines().findFirst().orElseThrow();
      passed.add(line);
      int port = Integer.parseInt(line.replaceFirst(".*?:(\\d+)[/ ].*", "$1"));
      try (Socket target = new Socket(InetAddress.getLoopbackAddress(), port)) {
        if (line.startsWith("CONNECT")) {
          send(client, "HTTP/1.1 200 OK\r\n\r\n");
          threads.execute(() -> copy(client, target));
        } else {
          send(
              target,
              head.replaceFirst("http://[^/]*", "")
                  .replaceFirst("HTTP/1.1", "HTTP/1.0")
                  .replaceAll("(?im)^(Proxy-)?Connection:.*\r\n", ""));
        }
        copy(target, client);
      }
    } catch (IOException dropped) {
      passed.add("dropped");
    }
  }

  private static String readHead(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    for (int next; head.indexOf("\r\n\r\n") < 0 && (next = in.read()) >= 0; ) {
      head.append((char) next);
    }
    return head.toString();
  }

  private static void send(Socket to, String text) throws IOException {
    to.getOutputStream().write(text.getBytes(ISO_8859_1));
  }

  private static void copy(Socket from, Socket to) {
    try {
      from.getInputStream().transferTo(to.getOutputStream());
      to.shutdownOutput();
    } catch (IOException ended) {
      // Either side may close a tunnel.
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
