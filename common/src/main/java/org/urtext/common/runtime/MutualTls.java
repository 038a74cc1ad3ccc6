package org.urtext.common.runtime;

import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.NettyServerBuilder;
import io.netty.handler.ssl.ClientAuth;
import jakarta.inject.Singleton;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Mutual TLS for gRPC, from three PEM files. One certificate serves a process as a server and as a client. */
@Singleton
public final class MutualTls {
    private static final String PREFIX = "urtext.grpc-tls";
    private static final String AUTHORITY = PREFIX + ".ca";

    private record PemFiles(File certificate, File key, File authority) {}

    private final @Nullable PemFiles files;

    MutualTls(Settings settings) {
        Optional<Identity> identity = Identity.read(settings, PREFIX);
        Optional<Path> authority = settings.readableFile(AUTHORITY);
        if (identity.isPresent() != authority.isPresent()) {
            throw Settings.refusal(
                    authority.isEmpty() ? AUTHORITY : PREFIX + ".certificate",
                    "is missing. Mutual TLS needs a certificate, its key and a CA.");
        }
        authority.ifPresent(file -> Identity.firstCertificate(file, AUTHORITY));
        files = identity.map(own -> new PemFiles(
                        own.certificate().toFile(),
                        own.key().toFile(),
                        authority.orElseThrow().toFile()))
                .orElse(null);
    }

    void secure(NettyServerBuilder server) {
        if (files == null) {
            return;
        }
        try {
            server.sslContext(GrpcSslContexts.forServer(files.certificate, files.key)
                    .trustManager(files.authority)
                    .clientAuth(ClientAuth.REQUIRE)
                    .build());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public ChannelCredentials forClient() {
        if (files == null) {
            return InsecureChannelCredentials.create();
        }
        try {
            return TlsChannelCredentials.newBuilder()
                    .keyManager(files.certificate, files.key)
                    .trustManager(files.authority)
                    .build();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
