package fusefolio.internal.file.french;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProxiesTest {
  private static final URI FILE = URI.create("http://data.invalid/Toy.zip");

  @Test
  void aDownloadGoesThroughTheProxyWithItsPassword() throws IOException {
    HttpServer proxy =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    proxy.createContext(
        "/",
        exchange -> {
          String login = exchange.getRequestHeaders().getFirst("Proxy-Authorization");
          byte[] body = (exchange.getRequestURI() + " " + login).getBytes(StandardCharsets.UTF_8);
          exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"toy\"");
          exchange.sendResponseHeaders(login == null ? 407 : 200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    proxy.start();
    try {
      Proxies proxies =
          new Proxies(Map.of("HTTP_PROXY", "http://a:b@localhost:" + proxy.getAddress().getPort()));
      assertThat(Download.of(FILE, proxies))
          .asString(StandardCharsets.UTF_8)
          .isEqualTo(FILE + " Basic YTpi");
    } finally {
      proxy.stop(0);
    }
  }

  @Test
  void theSchemeAndTheExemptionsChooseTheProxy() {
    Map<String, String> environment =
        Map.of(
            "https_proxy",
            "safe.invalid:1",
            "ALL_PROXY",
            "http://any.invalid:2",
            "NO_PROXY",
            "x.invalid, .inner.invalid");
    Function<String, Proxy> chosen = uri -> new Proxies(environment).select(URI.create(uri)).get(0);
    assertThat(chosen.apply("https://data.invalid").address())
        .isEqualTo(InetSocketAddress.createUnresolved("safe.invalid", 1));
    assertThat(chosen.apply("http://spinner.invalid").address())
        .isEqualTo(InetSocketAddress.createUnresolved("any.invalid", 2));
    assertThat(Stream.of("https://a.inner.invalid", "http://localhost:8").map(chosen))
        .containsOnly(Proxy.NO_PROXY);
    assertThatThrownBy(
            () ->
                Download.of(FILE, new Proxies(Map.of("http_proxy", "socks5://a:secret@b.invalid"))))
        .hasMessageContaining("HTTP_PROXY")
        .hasMessageNotContaining("secret");
  }
}
