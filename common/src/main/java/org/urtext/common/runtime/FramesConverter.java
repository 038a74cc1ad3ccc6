package org.urtext.common.runtime;

import ch.qos.logback.classic.pattern.ThrowableHandlingConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.StackTraceElementProxy;
import java.util.Arrays;

/** Logs an exception on its event's own line, and without its messages: they may quote a user's data. */
public final class FramesConverter extends ThrowableHandlingConverter {
    private static final int MOST_FRAMES = 12;

    @Override
    public String convert(ILoggingEvent event) {
        var text = new StringBuilder();
        for (IThrowableProxy cause = event.getThrowableProxy(); cause != null; cause = cause.getCause()) {
            text.append(" | ").append(cause.getClassName());
            Arrays.stream(cause.getStackTraceElementProxyArray())
                    .limit(MOST_FRAMES)
                    .map(StackTraceElementProxy::getSTEAsString)
                    .forEach(frame -> text.append(' ').append(frame));
        }
        return text.toString();
    }
}
