package org.urtext.cli;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;

/** Opens connections to a gateway, with the user's key. Java's newer HttpClient cannot time out in the middle of a body. */
final class ServerAddress {
    static final String CA_FILE = "URTEXT_CA_FILE";

    private static final String API_KEY = "URTEXT_API_KEY";
    private static final int CONNECT_MILLIS = 10_000;

    /** A live stream of events speaks every 10 seconds. */
    private static final int SILENCE_MILLIS = 45_000;

    private final String base;
    private final String key;
    private final @Nullable SSLSocketFactory sockets;

    ServerAddress(String url, Console console) {
        base = (url.contains("://") ? url : "http://" + url).replaceFirst("/+$", "");
        InputException.check(isValid(base), "The server must be an address such as http://localhost:8080.");
        key = console.variable(API_KEY).orElse("");
        InputException.check(key.matches("[!-~]*"), API_KEY + " must be printable characters without a blank.");
        sockets = console.variable(CA_FILE).map(ServerAddress::trusting).orElse(null);
    }

    private static boolean isValid(String address) {
        try {
            var uri = new URI(address);
            return address.matches("https?://[^?#@]+")
                    && uri.getHost() != null
                    && uri.getPort() <= ServeCommand.HIGHEST_PORT;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private static SSLSocketFactory trusting(String file) {
        try (InputStream in = Files.newInputStream(AnalysisCommand.pathOf(file))) {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate authority : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
                store.setCertificateEntry("authority-" + store.size(), authority);
            }
            var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (IOException | GeneralSecurityException e) {
            throw new InputException(
                    "INVALID_VALUE", CA_FILE + " must name a PEM file of certificates that can be read.");
        }
    }

    HttpURLConnection open(String path) throws IOException {
        var connection = (HttpURLConnection) URI.create(base + path).toURL().openConnection();
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setReadTimeout(SILENCE_MILLIS);
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("Accept", "*/*");
        if (!key.isEmpty()) {
            connection.setRequestProperty("Authorization", "Bearer " + key);
        }
        if (sockets != null && connection instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(sockets);
        }
        return connection;
    }

    @Override
    public String toString() {
        return base;
    }
}
