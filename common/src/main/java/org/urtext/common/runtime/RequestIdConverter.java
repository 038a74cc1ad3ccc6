package org.urtext.common.runtime;

import ch.qos.logback.classic.pattern.ClassicConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import org.urtext.common.rpc.Caller;

/** Puts the id of the request that a thread is serving into its log lines, those of libraries too. */
public final class RequestIdConverter extends ClassicConverter {
    @Override
    public String convert(ILoggingEvent event) {
        return Caller.current().requestId();
    }
}
