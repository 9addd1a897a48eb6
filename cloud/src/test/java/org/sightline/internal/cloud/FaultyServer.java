package org.sightline.internal.cloud;

import com.google.common.net.InetAddresses;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** An object store on loopback, which records its requests and can make any of them fail. */
public abstract class FaultyServer implements AfterEachCallback {
  private final ExecutorService threads =
      Executors.newCachedThreadPool(new ThreadFactoryBuilder().setDaemon(true).build());
  private final HttpServer server;
  private final Queue<Request> requests = new ConcurrentLinkedQueue<>();
  private final AtomicLong downloaded = new AtomicLong();
  private volatile Function<Request, Fault> faults = request -> Fault.NONE;

  FaultyServer() {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server =
          HttpServer.create(new InetSocketAddress(InetAddresses.forString("127.0.0.1"), 0), 256);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::serve);
    server.setExecutor(threads);
    // Started from a daemon thread, the server does not keep a benchmark from ending.
    CompletableFuture.runAsync(server::start, threads).join();
    ProxySelector.setDefault(new LoopbackOnly());
  }

  /** Makes an empty bucket, and returns its URL. */
  public abstract String newBucket();

  /** From now on the bucket keeps the versions that are replaced or deleted. */
  public abstract void keepVersions(String bucket);

  /** Stores an object as another program would, with no fault and no record. */
  public abstract void put(String url, byte[] bytes);

  /** What points another process here. */
  public abstract Map<String, String> environment();

  abstract Answer answer(Request request) throws IOException;

  Answer refusal(int status, Request request) {
    return Answer.error(status, "Injected.");
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  /** The function sees each request before it has an effect, and may hold it up. */
  public void inject(Function<Request, Fault> faults) {
    this.faults = faults;
  }

  public void inject(Fault fault, Predicate<Request> affected) {
    inject(request -> affected.test(request) ? fault : Fault.NONE);
  }

  public void injectAtEachFirstTry(Fault fault) {
    Set<String> tried = ConcurrentHashMap.newKeySet();
    inject(fault, request -> tried.add(request.identity()));
  }

  /** Since the test began. */
  public List<Request> requests() {
    return List.copyOf(requests);
  }

  /** The bytes of objects that have been read since the test began. */
  public long downloaded() {
    return downloaded.get();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    faults = request -> Fault.NONE;
    forgetRequests();
  }

  public void forgetRequests() {
    requests.clear();
    downloaded.set(0);
  }

  // The server closes the connection when its handler throws.
  private void serve(HttpExchange exchange) throws IOException {
    Request request = Request.of(exchange);
    requests.add(request);
    Fault fault = faults.apply(request);
    if (fault == Fault.CUT_BEFORE) {
      throw new IOException("cut");
    }
    Answer answer = fault.status > 0 ? refusal(fault.status, request) : answer(request);
    int size = answer.body().size();
    if (fault == Fault.CUT_AFTER && size == 0) {
      throw new IOException("cut");
    }
    downloaded.addAndGet(request.downloads("") ? size : 0);
    answer.headers().forEach(exchange.getResponseHeaders()::set);
    exchange.sendResponseHeaders(answer.status(), size == 0 ? -1 : size);
    if (fault == Fault.CUT_AFTER) {
      answer.body().substring(0, size / 2).writeTo(exchange.getResponseBody());
      exchange.getResponseBody().flush();
      throw new IOException("cut");
    }
    if (size > 0) {
      answer.body().writeTo(exchange.getResponseBody());
    }
    exchange.close();
  }

  /** The clients ask it before they look up a host. */
  private static final class LoopbackOnly extends ProxySelector {
    @Override
    public List<Proxy> select(URI uri) {
      if (!List.of("127.0.0.1", "localhost").contains(uri.getHost())) {
        throw new AssertionError("A test tried to reach " + uri);
      }
      return List.of(Proxy.NO_PROXY);
    }

    @Override
    public void connectFailed(URI uri, SocketAddress address, IOException failure) {}
  }
}
