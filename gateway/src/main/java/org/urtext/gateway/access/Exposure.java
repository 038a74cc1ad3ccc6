package org.urtext.gateway.access;

import com.google.common.base.Splitter;
import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import io.micronaut.context.annotation.Context;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.urtext.common.runtime.Settings;

/**
 * Guards a gateway without keys. It does not start beyond loopback unless told to, and it does not serve the pages of
 * other sites, whether they call it outright (Origin) or have pointed their own name at it (Host).
 */
@Context
public final class Exposure {
    private static final String ALLOW_ANONYMOUS = "urtext.allow-anonymous";
    private static final String ALLOWED_HOSTS = "urtext.allowed-hosts";

    private final boolean hasKeys;
    private final boolean isLoopbackOnly;
    private final List<String> allowedHosts;

    Exposure(Settings settings, ApiKeys keys) {
        hasKeys = keys.areRequired();
        isLoopbackOnly = Stream.of("micronaut.server.host", "grpc.server.host")
                .allMatch(key -> settings.text(key).filter(Exposure::isLoopback).isPresent());
        allowedHosts = Splitter.on(',')
                .trimResults()
                .omitEmptyStrings()
                .splitToList(settings.text(ALLOWED_HOSTS).orElse("").toLowerCase(Locale.ROOT));
        if (!allowedHosts.stream().allMatch(host -> host.matches("[\\w.-]+"))) {
            throw Settings.refusal(ALLOWED_HOSTS, "must be host names, without a scheme or a port.");
        }
        if (!settings.flag(ALLOW_ANONYMOUS) && !hasKeys && !isLoopbackOnly) {
            throw Settings.refusal(
                    ApiKeys.LIST,
                    "or " + Settings.variable(ApiKeys.FILE)
                            + " must be set to listen beyond loopback. To let in anyone who"
                            + " can reach this machine, set " + Settings.variable(ALLOW_ANONYMOUS) + "=true.");
        }
    }

    private static boolean isLoopback(String host) {
        return host.equalsIgnoreCase("localhost")
                || (InetAddresses.isInetAddress(host)
                        && InetAddresses.forString(host).isLoopbackAddress());
    }

    /** Why a request with these headers is refused. With keys none is, since a browser never adds a key by itself. */
    public Optional<String> objection(@Nullable String host, @Nullable String origin) {
        if (hasKeys) {
            return Optional.empty();
        }
        if (host != null && !isOurs(host)) {
            return Optional.of(
                    "This server has no API keys, and does not answer to this host name. To allow it, list it in "
                            + Settings.variable(ALLOWED_HOSTS) + ".");
        }
        if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            return Optional.of("This server has no API keys, and does not serve the pages of other sites.");
        }
        return Optional.empty();
    }

    /** Nobody can point an address elsewhere, as they can a name. */
    private boolean isOurs(String header) {
        try {
            String host = HostAndPort.fromString(header).getHost().toLowerCase(Locale.ROOT);
            return isLoopback(host)
                    || allowedHosts.contains(host)
                    || (!isLoopbackOnly && InetAddresses.isInetAddress(host));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
