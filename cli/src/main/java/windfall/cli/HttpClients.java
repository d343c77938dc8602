package windfall.cli;

import java.net.http.HttpClient;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** The JDK's HTTP client, without the time that it would add to the start and the end of every command. */
final class HttpClients {
    private HttpClients() {}

    static HttpClient forAnyAddress() {
        return builder().build();
    }

    /** For an address with no TLS, it does not read the trusted certificates. Such a client fails on an https address. */
    static HttpClient forAddress(String url) {
        if (!url.startsWith("http://")) {
            return forAnyAddress();
        }
        try {
            return builder()
                    .sslContext(SSLContext.getInstance("TLS"))
                    .sslParameters(new SSLParameters())
                    .build();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static HttpClient.Builder builder() {
        return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(Duration.ofSeconds(10));
    }

    /** The JVM waits 0.3 s at its exit for a client's thread, and JDK 17 has no way to close a client but to interrupt that. */
    static void closeAll() {
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("HttpClient-")
                        && thread.getName().endsWith("-SelectorManager"))
                .forEach(Thread::interrupt);
    }
}
