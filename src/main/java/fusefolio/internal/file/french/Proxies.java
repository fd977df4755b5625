package fusefolio.internal.file.french;

import fusefolio.InvalidInputException;
import fusefolio.internal.support.Checks;
import java.io.IOException;
import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a proxy from {@code HTTPS_PROXY}, {@code HTTP_PROXY}, {@code ALL_PROXY} and {@code
 * NO_PROXY}, or else from Java's own settings.
 */
final class Proxies extends ProxySelector {
  private final Map<String, String> environment;

  Proxies(Map<String, String> environment) {
    this.environment = environment;
  }

  /** Returns a client's builder for an address, or refuses a proxy for it that is malformed. */
  HttpClient.Builder client(URI uri) {
    HttpClient.Builder client = HttpClient.newBuilder().proxy(this);
    return !isExempt(uri) && address(uri.getScheme()).map(URI::getUserInfo).isPresent()
        ? client.authenticator(new Login())
        : client;
  }

  private Optional<String> setting(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(key -> environment.getOrDefault(key, "").strip())
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  private Optional<URI> address(String scheme) {
    return setting(scheme + "_proxy")
        .or(() -> setting("all_proxy"))
        .map(text -> parsed(text, scheme));
  }

  private static URI parsed(String text, String scheme) {
    // The text may hold a password, so no message repeats it.
    InvalidInputException malformed =
        Checks.invalid(
            "The proxy in %s_PROXY or ALL_PROXY is not of the form http://host:port. Correct it.",
            scheme.toUpperCase(Locale.ROOT));
    try {
      URI proxy = new URI(text.contains("://") ? text : "http://" + text);
      if (proxy.getHost() != null && "http".equalsIgnoreCase(proxy.getScheme())) {
        return proxy;
      }
      throw malformed;
    } catch (URISyntaxException e) {
      throw malformed;
    }
  }

  private boolean isExempt(URI uri) {
    String host = uri.getHost().toLowerCase(Locale.ROOT);
    return host.matches("localhost|127(\\.\\d+){3}|\\[::1]")
        || Arrays.stream(setting("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[, ]+", -1))
            .map(
                entry ->
                    entry.replaceFirst("^\\*?\\.", "").replaceFirst(":" + uri.getPort() + "$", ""))
            .anyMatch(
                entry -> entry.equals("*") || host.equals(entry) || host.endsWith("." + entry));
  }

  @Override
  public List<Proxy> select(URI uri) {
    Optional<URI> proxy = isExempt(uri) ? Optional.empty() : address(uri.getScheme());
    ProxySelector own = ProxySelector.getDefault();
    return proxy
        .map(
            to ->
                List.of(
                    new Proxy(
                        Proxy.Type.HTTP,
                        InetSocketAddress.createUnresolved(
                            to.getHost(), to.getPort() < 0 ? 80 : to.getPort()))))
        .orElseGet(() -> own == null ? List.of(Proxy.NO_PROXY) : own.select(uri));
  }

  @Override
  public void connectFailed(URI uri, SocketAddress address, IOException failure) {
    // There is only one proxy to try, and the download reports its failure.
  }

  /** Gives a proxy, and nobody else, the name and the password in its address. */
  private final class Login extends Authenticator {
    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      return getRequestorType() != RequestorType.PROXY
          ? null
          : address(getRequestingURL().getProtocol())
              .map(URI::getUserInfo)
              .map(user -> user.split(":", 2))
              .map(
                  parts ->
                      new PasswordAuthentication(
                          parts[0], (parts.length > 1 ? parts[1] : "").toCharArray()))
              .orElse(null);
    }
  }
}
