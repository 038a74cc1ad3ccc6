package org.urtext.phylo.rpc;

import io.grpc.BindableService;
import io.grpc.ManagedChannel;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.testing.GrpcCleanupRule;
import java.io.IOException;
import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.runner.Description;
import org.junit.runners.model.Statement;
import org.urtext.common.rpc.Caller;

/** Runs grpc-testing's JUnit 4 rule under Jupiter. It fails a test that leaves a call open. */
final class GrpcCleanup implements InvocationInterceptor {
    private final GrpcCleanupRule rule = new GrpcCleanupRule();

    ManagedChannel serve(BindableService service) throws IOException {
        String name = InProcessServerBuilder.generateName();
        rule.register(InProcessServerBuilder.forName(name)
                .intercept(new Caller.Reader())
                .addService(service)
                .build()
                .start());
        return rule.register(InProcessChannelBuilder.forName(name).build());
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        var test = new Statement() {
            @Override
            public void evaluate() throws Throwable {
                invocation.proceed();
            }
        };
        rule.apply(test, Description.EMPTY).evaluate();
    }
}
