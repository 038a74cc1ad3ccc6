package org.urtext.gateway.http;

import io.micronaut.http.HttpRequest;
import io.micronaut.http.netty.channel.ChannelPipelineCustomizer;
import io.micronaut.http.server.netty.NettyHttpRequest;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;

/** The connection of a request. */
final class Connections {
    private Connections() {}

    private static Channel of(HttpRequest<?> request) {
        return ((NettyHttpRequest<?>) request).getChannelHandlerContext().channel();
    }

    static boolean isClosed(HttpRequest<?> request) {
        return !of(request).isActive();
    }

    /** Returns what ends the watch. */
    static Runnable whenClosed(HttpRequest<?> request, Runnable action) {
        ChannelFutureListener listener = future -> action.run();
        var closed = of(request).closeFuture().addListener(listener);
        return () -> closed.removeListener(listener);
    }

    /** A silent connection is closed, unless it is the server that keeps the client waiting. */
    static void allowSilence(HttpRequest<?> request, boolean isAllowed) {
        ChannelPipeline pipeline = of(request).pipeline();
        of(request).eventLoop().execute(() -> {
            IdleStateHandler timer = pipeline.get(IdleStateHandler.class);
            if (timer == null) {
                return; // The connection has closed.
            }
            timer.resetReadTimeout();
            if (pipeline.get(Patience.class) != null) {
                pipeline.remove(Patience.class);
            }
            if (isAllowed) {
                pipeline.addAfter(ChannelPipelineCustomizer.HANDLER_IDLE_STATE, "urtext-patience", new Patience());
            }
        });
    }

    private static final class Patience extends ChannelInboundHandlerAdapter {
        @Override
        public void userEventTriggered(ChannelHandlerContext context, Object event) {
            if (!(event instanceof IdleStateEvent)) {
                context.fireUserEventTriggered(event);
            }
        }
    }
}
