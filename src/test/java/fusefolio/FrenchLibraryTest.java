package fusefolio;

import static fusefolio.PortfolioTest.assertInvalid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrenchLibraryTest {
  private static final String FILE =
      """
      This file was made up, for a test.

        Value Weighted Returns -- Monthly
      ,Farm ,Mill
      200001,   1.50,  -2.00
      200002, -99.99,   3.00

        Equal Weighted Returns -- Monthly
      ,Farm ,Mill
      200001,   4.00,  -5.00
      200002,  -6.00,   7.00

      Copyright 2000 nobody
      """;

  @TempDir Path folder;
  private final AtomicInteger requests = new AtomicInteger();
  private final AtomicReference<HttpHandler> handler = new AtomicReference<>();
  private HttpServer server;
  private FrenchLibrary library;
  private Path cache;

  static byte[] zip(String name, String content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(content.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          handler.get().handle(exchange);
        });
    server.start();
    handler.set(exchange -> send(exchange, zip("Toy.CSV", FILE), 0));
    cache = Files.createDirectory(folder.resolve("cache"));
    library =
        FrenchLibrary.standard()
            .localFolder(folder)
            .cache(cache)
            .offline(false)
            .address(URI.create("http://localhost:" + server.getAddress().getPort() + "/ftp"));
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private static void send(HttpExchange exchange, byte[] body, int missing) throws IOException {
    exchange.sendResponseHeaders(200, body.length);
    exchange.getResponseBody().write(body, 0, body.length - missing);
    exchange.getResponseBody().close();
  }

  private static void answer(HttpExchange exchange, int status, String location)
      throws IOException {
    exchange.getResponseHeaders().add("Location", location);
    exchange.sendResponseHeaders(status, -1);
    exchange.close();
  }

  @Test
  void downloadsOnceAndThenWorksOffline() {
    assertThat(library.load("Toy").matrix().row(1)).containsExactly(Double.NaN, 0.03);
    assertThat(library.offline(true).load("Toy", "equal").matrix().row(0))
        .containsExactly(0.04, -0.05);
    assertThat(library.sections("Toy"))
        .containsExactly("Value Weighted Returns -- Monthly", "Equal Weighted Returns -- Monthly");
    assertInvalid(() -> library.load("Toy", "monthly"), "2 sections", "Equal Weighted");
    assertThat(requests).hasValue(1);
  }

  @Test
  void aLocalCopyOrTheOfflineSwitchMakesNoRequest() throws IOException {
    assertInvalid(() -> library.offline(true).load("Toy"), "downloads are off", "Toy_CSV.zip");
    Files.writeString(folder.resolve("toy_200002.CSV"), FILE);
    assertThat(library.load("Toy").assets()).containsExactly("Farm", "Mill");
    assertInvalid(() -> library.load("../Toy"), "not the name");
    assertThat(requests).hasValue(0);
  }

  @Test
  void followsARedirect() {
    handler.set(
        exchange -> {
          if (exchange.getRequestURI().getPath().equals("/ftp/Toy_CSV.zip")) {
            answer(exchange, 302, "/moved");
          } else {
            send(exchange, zip("Toy.CSV", FILE), 0);
          }
        });
    assertThat(library.load("Toy").labels()).containsExactly("2000-01", "2000-02");
    assertThat(requests).hasValue(2);
  }

  @Test
  void aFailedDownloadIsNamedAndLeavesTheCacheAsItWas() throws IOException {
    byte[] good = zip("Toy.CSV", FILE);
    Map<HttpHandler, String> failures =
        Map.of(
            exchange -> answer(exchange, 404, ""), "404",
            exchange -> answer(exchange, 503, ""), "503",
            exchange -> answer(exchange, 302, "/again"), "redirects",
            exchange -> answer(exchange, 302, "file:///nothing"), "less safe",
            exchange -> send(exchange, good, 40), "Cannot download",
            exchange -> send(exchange, Arrays.copyOf(good, good.length - 40), 0),
                "not a whole data file",
            exchange -> send(exchange, "<html>Busy</html>".getBytes(StandardCharsets.UTF_8), 0),
                "not a whole data file");
    Path kept = Files.write(cache.resolve("Toy_CSV.zip"), good);
    failures.forEach(
        (failing, message) -> {
          handler.set(failing);
          assertInvalid(() -> library.refresh("Toy"), message);
        });
    assertThat(kept).hasBinaryContent(good);
    assertThat(cache.toFile().list()).containsExactly("Toy_CSV.zip");
  }

  @Test
  void aTableIsFoundByItsFrequencyAndRatiosAreNoReturns() throws IOException {
    Files.writeString(
        folder.resolve("Toy.csv"),
        """
        This file was created by TOY using the 200012 CRSP database.

        ,Farm
        200001,1.5
        200002,-2

        Annual Factors: January-December
        ,Farm
        1999,10
        2000,-20

        Sum of BE / Sum of ME
        ,Farm
        1999,0.5
        2000,0.6
        """);
    assertThat(library.load("Toy", "monthly").labels()).containsExactly("2000-01", "2000-02");
    assertThat(library.load("Toy", "annual").matrix().col(0)).containsExactly(0.1, -0.2);
    assertInvalid(() -> library.load("Toy", "3"), "'Sum of BE / Sum of ME' holds no returns");
  }

  @Test
  void aStalledDownloadCanBeInterrupted() {
    Thread caller = Thread.currentThread();
    handler.set(
        exchange -> {
          exchange.sendResponseHeaders(200, 1000);
          exchange.getResponseBody().flush();
          caller.interrupt();
        });
    try {
      assertThatThrownBy(() -> library.load("Toy")).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(cache).isEmptyDirectory();
  }
}
