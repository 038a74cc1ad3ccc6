package org.urtext.sbh.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.TextFormat;
import io.grpc.StatusRuntimeException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.common.core.InputException;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.rpc.DnaMessages;
import org.urtext.common.rpc.Errors;
import org.urtext.common.rpc.LocalServer;
import org.urtext.proto.common.v1.DnaSequence;
import org.urtext.proto.sbh.v1.Experiment;
import org.urtext.proto.sbh.v1.ReconstructRequest;
import org.urtext.proto.sbh.v1.ReconstructResponse;
import org.urtext.proto.sbh.v1.SbhServiceGrpc;
import org.urtext.proto.sbh.v1.SimulateSpectrumRequest;
import org.urtext.proto.sbh.v1.SimulateSpectrumResponse;

@Timeout(60)
class SbhRpcTest {
    private final CallRunner runner = CallRunner.forSolvers(1);
    private final LocalServer server = new LocalServer(List.of(new SbhRpc(runner)));
    private final SbhServiceGrpc.SbhServiceBlockingStub service = SbhServiceGrpc.newBlockingStub(server.channel());

    @AfterEach
    void stop() {
        server.close();
        runner.close();
    }

    private ReconstructResponse reconstruct(String blockText) throws TextFormat.ParseException {
        return service.reconstruct(
                TextFormat.parse("spectrum { k: 3 blocks { " + blockText + " } }", ReconstructRequest.class));
    }

    @Test
    void kmersMayComeAsText() throws TextFormat.ParseException {
        assertThat(reconstruct("kmers: ['aaa', 'AAC'] counts: [2, 1]").getSequencesList())
                .map(DnaSequence::getBases)
                .containsExactly("AAAAC");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            kmers: 'ACGT'                                | INVALID_KMER
            codes: 64                                    | INVALID_KMER
            codes: [1, 2] counts: 1                      | INVALID_VALUE
            codes: 1 counts: -1                          | INVALID_VALUE
            codes: 1 counts: 0                           | EMPTY_SPECTRUM
            codes: 1 range_counts: 1                     | INVALID_VALUE
            codes: 1 range_counts: 1 ranges: [1, 2]      | POSITION_OUT_OF_RANGE
            codes: [0, 1] counts: [2000000000, 2000000000] | TOO_LARGE
            """)
    void aMalformedSpectrumIsRefused(String block, String reason) {
        var refusal = (InputException)
                Errors.fromStatus(catchThrowableOfType(StatusRuntimeException.class, () -> reconstruct(block)));
        assertThat(refusal.reason()).isEqualTo(reason);
    }

    @Test
    void aLongSequenceTravelsInPieces() {
        SimulateSpectrumResponse response = service.simulateSpectrum(SimulateSpectrumRequest.newBuilder()
                .setExperiment(Experiment.EXPERIMENT_CLASSICAL)
                .setK(2)
                .setLength(1_200_000)
                .build());
        assertThat(response.getTargetList()).map(DnaSequence::getContinued).containsExactly(false, true, true);
        assertThat(DnaMessages.readOne(response.getTargetList(), "target").length())
                .isEqualTo(1_200_000);
    }
}
