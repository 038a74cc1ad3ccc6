package org.urtext.gateway;

import java.util.List;
import java.util.Map;
import org.urtext.common.runtime.Deployable;

/** Runs the gateway on its own, against services elsewhere. */
public final class GatewayApplication {
    private static final String DNS_CACHE_SECONDS = "5";

    private GatewayApplication() {}

    public static void main(String[] args) {
        // gRPC and the JDK would each remember a service's replicas for 30 seconds.
        for (String cache : List.of("networkaddress.cache.ttl", "sun.net.inetaddr.ttl")) {
            System.getProperties().putIfAbsent(cache, DNS_CACHE_SECONDS);
        }
        System.exit(Deployable.serve(List.of("gateway"), Map.of(), args));
    }
}
