package org.urtext.gateway.http;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.server.netty.NettyHttpRequest;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;

/** Watches the connection of a request. A method that starts a watch returns what ends it. */
final class Connections {
    private static final int SILENT_SECONDS = 60;

    private Connections() {}

    private static Channel of(HttpRequest<?> request) {
        return ((NettyHttpRequest<?>) request).getChannelHandlerContext().channel();
    }

    static boolean isClosed(HttpRequest<?> request) {
        return !of(request).isActive();
    }

    static Runnable whenClosed(HttpRequest<?> request, Runnable action) {
        ChannelFutureListener listener = future -> action.run();
        var closed = of(request).closeFuture().addListener(listener);
        return () -> closed.removeListener(listener);
    }

    /** An upload that has stalled must not keep its place for as long as an analysis may be silent. */
    static Runnable closeIfSilent(HttpRequest<?> request) {
        var watch = new IdleStateHandler(SILENT_SECONDS, 0, 0) {
            @Override
            protected void channelIdle(ChannelHandlerContext context, IdleStateEvent event) {
                context.close().addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
            }
        };
        Channel channel = of(request);
        channel.eventLoop().execute(() -> channel.pipeline().addFirst(watch));
        return () -> channel.eventLoop().execute(() -> {
            if (channel.pipeline().context(watch) != null) {
                channel.pipeline().remove(watch);
            }
        });
    }
}
