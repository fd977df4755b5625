package fusefolio.internal.file.french;

import fusefolio.internal.support.Interrupts;
import fusefolio.internal.support.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Fetches one file over HTTP, and can be interrupted at any point. */
final class Download {
  /** The time without a byte after which the server has stalled. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private static final int MOST_REDIRECTS = 5;

  /** The library's largest file has about 20 MB. */
  private static final int MOST_BYTES = 256 << 20;

  private static final long POLL_MILLIS = 100;

  private Download() {}

  static byte[] of(URI first, Proxies proxies) throws IOException {

    URI uri = first;
    for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      HttpClient client = proxies.client(uri).version(HttpClient.Version.HTTP_1_1).build();
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      HttpResponse<Void> response =
          await(
              client.sendAsync(
                  HttpRequest.newBuilder(uri).build(),
                  HttpResponse.BodyHandlers.ofByteArrayConsumer(
                      block -> block.ifPresent(content::writeBytes))),
              content);
      int status = response.statusCode();
      Optional<String> location = response.headers().firstValue("Location");
      if (status == HttpURLConnection.HTTP_OK) {
        return content.toByteArray();
      }
      if (status / 100 != 3 || location.isEmpty()) {
        throw new IOException(
            status == HttpURLConnection.HTTP_PROXY_AUTH
                ? "the proxy wants a password (407); give it in HTTPS_PROXY, and start Java with"
                    + " -Djdk.http.auth.tunneling.disabledSchemes="
                : "the server answered " + status);
      }
      uri = redirected(uri, location.get());
    }
    throw new IOException("there were over " + MOST_REDIRECTS + " redirects");
  }

  private static HttpResponse<Void> await(
      Future<HttpResponse<Void>> pending, ByteArrayOutputStream content) throws IOException {
    try {
      int seen = 0;
      for (long idle = 0; idle < PATIENCE.toMillis(); idle += POLL_MILLIS) {
        try {
          return pending.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException unfinished) {
          idle = content.size() > seen ? 0 : idle;
          seen = content.size();
          if (seen > MOST_BYTES) {
            throw new IOException("the file is over 256 MiB", unfinished);
          }
        }
      }
      throw new IOException("nothing arrived for " + PATIENCE.toSeconds() + " s");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Interrupts.cancelled();
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IOException(
          cause instanceof ConnectException
              ? "the host, or the proxy, cannot be reached"
              : "the transfer failed (" + cause.getMessage() + ")",
          e);
    } finally {
      pending.cancel(true);
    }
  }

  private static URI redirected(URI from, String location) throws IOException {
    try {
      URI to = from.resolve(new URI(location));
      if (to.getHost() != null
          && ("https".equals(to.getScheme()) || from.getScheme().equals(to.getScheme()))) {
        return to;
      }
    } catch (java.net.URISyntaxException e) {
      throw new IOException("the server redirected to the malformed " + Text.quote(location), e);
    }
    throw new IOException(
        "the server redirected to " + Text.quote(location) + ", which is less safe");
  }
}
