package org.urtext.rearrangement.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.grpc.StatusRuntimeException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.urtext.common.core.InputException;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.rpc.Errors;
import org.urtext.common.rpc.LocalServer;
import org.urtext.proto.common.v1.Budget;
import org.urtext.proto.rearrangement.v1.Chromosome;
import org.urtext.proto.rearrangement.v1.FindMedianRequest;
import org.urtext.proto.rearrangement.v1.FindMedianResponse;
import org.urtext.proto.rearrangement.v1.Genome;
import org.urtext.proto.rearrangement.v1.Metric;
import org.urtext.proto.rearrangement.v1.RearrangementServiceGrpc;
import org.urtext.proto.rearrangement.v1.SimulateRequest;
import org.urtext.proto.rearrangement.v1.SortRequest;
import org.urtext.proto.rearrangement.v1.SortResponse;

@Timeout(60)
class RearrangementRpcTest {
    private final CallRunner runner = CallRunner.forSolvers(1);
    private final LocalServer server = new LocalServer(List.of(new RearrangementRpc(runner)));
    private final RearrangementServiceGrpc.RearrangementServiceBlockingStub service =
            RearrangementServiceGrpc.newBlockingStub(server.channel());

    @AfterEach
    void stop() {
        server.close();
        runner.close();
    }

    private static Genome genome(String name, Integer... genes) {
        return Genome.newBuilder()
                .setName(name)
                .addChromosomes(Chromosome.newBuilder().addAllGenes(List.of(genes)))
                .build();
    }

    private SortResponse sort(Genome source, Genome target) {
        return service.sort(SortRequest.newBuilder()
                .setSource(source)
                .setTarget(target)
                .setMetric(Metric.METRIC_INVERSION)
                .build());
    }

    @Test
    void genesKeepTheCallersNumbers() {
        assertThat(sort(genome("a", 70, -900, -8, 5), genome("b", 70, 8, 900, 5))
                        .getScenario()
                        .getInversionsList())
                .extracting(step -> List.of(step.getStart(), step.getEnd(), step.getFirstGene(), step.getLastGene()))
                .containsExactly(List.of(2, 3, -900, -8));
    }

    @ParameterizedTest
    @CsvSource({
        "0, INVALID_GENE, 0",
        "-2147483648, INVALID_GENE, -2147483648",
        "-1, DUPLICATE_GENE, 1",
        "3, GENE_SETS_DIFFER, 2"
    })
    void aRefusalNamesTheGenomeAndTheGene(int second, String reason, String gene) {
        var refusal = (InputException) Errors.fromStatus(catchThrowableOfType(
                StatusRuntimeException.class, () -> sort(genome("a", 1, 2), genome("b", 1, second))));
        assertThat(refusal.reason()).isEqualTo(reason);
        assertThat(refusal.details()).isEqualTo(Map.of("genome", "b", "gene", gene));
    }

    /** Each search would run for years, and two fill the pool: the last call ends only if they stopped. */
    @Test
    void searchesPastTheirDeadlineGiveUpTheirThreads() {
        List<Genome> unrelated = service.simulate(SimulateRequest.newBuilder()
                        .setGenomes(3)
                        .setGenes(300)
                        .setUnrelated(true)
                        .build())
                .getGenomesList();
        var endless = FindMedianRequest.newBuilder()
                .addAllGenomes(unrelated)
                .setBudget(Budget.newBuilder().setSteps(Long.MAX_VALUE))
                .build();
        for (int call = 0; call < 2; call++) {
            assertThatThrownBy(() -> service.withDeadlineAfter(300, TimeUnit.MILLISECONDS)
                            .findMedian(endless))
                    .hasMessageStartingWith("DEADLINE_EXCEEDED");
        }
        FindMedianResponse hasty = service.findMedian(endless.toBuilder()
                .setBudget(Budget.newBuilder().setSteps(1000))
                .build());
        assertThat(hasty.getOptimal()).isFalse();
        assertThat(hasty.getLowerBound()).isLessThan(hasty.getScore());
    }
}
