package org.urtext.mapping.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import java.io.ByteArrayInputStream;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.common.core.InputException;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.rpc.Errors;
import org.urtext.common.rpc.LocalServer;
import org.urtext.proto.mapping.v1.MappingServiceGrpc;

@Timeout(60)
class MappingRpcTest {
    private final CallRunner runner = CallRunner.forSolvers(1);
    private final LocalServer server = new LocalServer(List.of(new MappingRpc(runner)));

    @AfterEach
    void stop() {
        server.close();
        runner.close();
    }

    private <Q> Object call(MethodDescriptor<Q, ?> method, String text) throws TextFormat.ParseException {
        Q empty = method.parseRequest(new ByteArrayInputStream(new byte[0]));
        Message.Builder builder = ((Message) empty).toBuilder();
        TextFormat.merge(text, builder);
        return ClientCalls.blockingUnaryCall(
                server.channel(),
                method,
                CallOptions.DEFAULT,
                method.parseRequest(builder.build().toByteString().newInput()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            BuildOpticalMap      | molecules { length: 5 sites: 1 }                                  | TOO_FEW_MOLECULES
            BuildOpticalMap      | molecules { length: 5 sites: 6 } molecules { length: 5 }          | CUT_OUT_OF_RANGE
            BuildOpticalMap      | molecules { length: 5 sites: nan } molecules { length: 5 }        | CUT_OUT_OF_RANGE
            BuildOpticalMap      | molecules { length: 0 } molecules { length: 5 }                   | INVALID_LENGTH
            BuildOpticalMap      | molecules { length: 5 } molecules { length: 5 }                   | NO_CUTS
            Digest               | sequences { name: 'a' bases: 'ACGT' } enzymes: 'Nope'             | UNKNOWN_ENZYME
            Digest               | sequences { name: 'a' bases: 'ACGT' } motifs: 'A^^C'              | INVALID_MOTIF
            OrderClones          | clones { name: 'a' cells: '01' } clones { name: 'b' cells: '0' }  | RAGGED_ROW
            OrderClones          | clones { name: 'a' cells: '01' } clones { name: 'b' cells: '02' } | INVALID_CELL
            RefinePlacement      | clones { name: 'a' cells: '1' } places { clone: 4 end: 1 }        | INVALID_VALUE
            CountMaps            | clones: 2000000000                                                | INVALID_VALUE
            SolveProbedDigest    | lengths: [1, 2, 3, -4]                                            | INVALID_LENGTH
            SolveProbedDigest    | lengths: [1, 2, 3, inf]                                           | INVALID_LENGTH
            SimulateClones       | clones: 20000 probes: 100000 coverage: 5 rate: 1                  | TOO_LARGE
            """)
    void aMalformedRequestIsRefused(String name, String request, String reason) {
        MethodDescriptor<?, ?> method = MappingServiceGrpc.getServiceDescriptor().getMethods().stream()
                .filter(each -> name.equals(each.getBareMethodName()))
                .findFirst()
                .orElseThrow();
        var refusal = (InputException)
                Errors.fromStatus(catchThrowableOfType(StatusRuntimeException.class, () -> call(method, request)));
        assertThat(refusal.reason()).as(refusal.getMessage()).isEqualTo(reason);
    }

    @Test
    void noEmptyRequestBreaksTheService() {
        for (MethodDescriptor<?, ?> method :
                MappingServiceGrpc.getServiceDescriptor().getMethods()) {
            if (method.getType() == MethodDescriptor.MethodType.UNARY) {
                assertThat(catchThrowableOfType(StatusRuntimeException.class, () -> call(method, ""))
                                .getStatus()
                                .getCode())
                        .as(method.getFullMethodName())
                        .isEqualTo(Status.Code.INVALID_ARGUMENT);
            }
        }
    }
}
