package org.urtext.common.runtime;

import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.NettyServerBuilder;
import io.netty.handler.ssl.ClientAuth;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.core.InputException;

/** Mutual TLS for gRPC, from three PEM files. One certificate serves a process as a server and as a client. */
@Singleton
public final class MutualTls {
    private static final String CERTIFICATE = "urtext.grpc-tls.certificate";
    private static final String KEY = "urtext.grpc-tls.key";
    private static final String AUTHORITY = "urtext.grpc-tls.ca";

    private record PemFiles(Path certificate, Path key, Path authority) {}

    private final @Nullable PemFiles files;

    MutualTls(Settings settings) {
        files = Stream.of(CERTIFICATE, KEY, AUTHORITY)
                        .allMatch(key -> settings.text(key).isEmpty())
                ? null
                : new PemFiles(required(settings, CERTIFICATE), required(settings, KEY), required(settings, AUTHORITY));
    }

    private static Path required(Settings settings, String key) {
        return settings.readableFile(key)
                .orElseThrow(
                        () -> Settings.refusal(key, "is missing. Mutual TLS needs a certificate, its key and a CA."));
    }

    void secure(NettyServerBuilder server) {
        if (files == null) {
            return;
        }
        try {
            server.sslContext(GrpcSslContexts.forServer(files.certificate.toFile(), files.key.toFile())
                    .trustManager(files.authority.toFile())
                    .clientAuth(ClientAuth.REQUIRE)
                    .build());
        } catch (IOException | IllegalArgumentException e) {
            throw unusable(e);
        }
    }

    public ChannelCredentials forClient() {
        if (files == null) {
            return InsecureChannelCredentials.create();
        }
        try {
            return TlsChannelCredentials.newBuilder()
                    .keyManager(files.certificate.toFile(), files.key.toFile())
                    .trustManager(files.authority.toFile())
                    .build();
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private static InputException unusable(Exception cause) {
        return Settings.refusal(
                CERTIFICATE,
                "or its key or CA cannot be used. They must be PEM files, the key in PKCS #8 without a password. "
                        + cause.getMessage());
    }
}
