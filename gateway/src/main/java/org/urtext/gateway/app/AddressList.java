package org.urtext.gateway.app;

import com.google.common.base.Splitter;
import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import io.grpc.Attributes;
import io.grpc.EquivalentAddressGroup;
import io.grpc.NameResolver;
import io.grpc.NameResolverProvider;
import io.grpc.StatusOr;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves {@code ipv4:///ADDRESS:PORT,ADDRESS:PORT}, for replicas that share no DNS name. */
final class AddressList extends NameResolverProvider {
    static final String SCHEME = "ipv4";

    @Override
    public @Nullable NameResolver newNameResolver(URI target, NameResolver.Args args) {
        if (!SCHEME.equals(target.getScheme())) {
            return null;
        }
        List<String> replicas =
                Splitter.on(',').splitToList(target.getSchemeSpecificPart().replaceFirst("^/+", ""));
        List<EquivalentAddressGroup> addresses =
                replicas.stream().map(AddressList::address).toList();
        return new NameResolver() {
            @Override
            public String getServiceAuthority() {
                return replicas.get(0);
            }

            @Override
            public void start(Listener2 listener) {
                listener.onResult(ResolutionResult.newBuilder()
                        .setAddressesOrError(StatusOr.fromValue(addresses))
                        .build());
            }

            @Override
            public void shutdown() {}
        };
    }

    /** Under TLS, each replica's certificate must name its own address. */
    private static EquivalentAddressGroup address(String text) {
        HostAndPort replica = HostAndPort.fromString(text);
        if (!replica.hasPort()) {
            throw new IllegalArgumentException("Each address needs a port.");
        }
        return new EquivalentAddressGroup(
                new InetSocketAddress(InetAddresses.forString(replica.getHost()), replica.getPort()),
                Attributes.newBuilder()
                        .set(EquivalentAddressGroup.ATTR_AUTHORITY_OVERRIDE, text)
                        .build());
    }

    @Override
    public String getDefaultScheme() {
        return SCHEME;
    }

    @Override
    protected boolean isAvailable() {
        return true;
    }

    /** Below that of DNS, which stays the scheme of a target that names none. */
    @Override
    protected int priority() {
        return 1;
    }
}
