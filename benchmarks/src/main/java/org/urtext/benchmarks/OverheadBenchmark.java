package org.urtext.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.urtext.proto.phylo.v1.Alignment;
import org.urtext.proto.phylo.v1.ComputeDistancesRequest;
import org.urtext.proto.phylo.v1.PhyloServiceGrpc;

/**
 * Times one small analysis through the gateway's HTTP, turn about with the same step as a direct gRPC call. The
 * arguments are the service's gRPC port, the gateway's HTTP port and a FASTA file of proteins.
 */
public final class OverheadBenchmark {
    private static final int WARM_UP = 5000;
    private static final int CALLS = 3000;

    private OverheadBenchmark() {}

    public static void main(String[] args) throws IOException {
        ManagedChannel channel = ManagedChannelBuilder.forAddress("127.0.0.1", Integer.parseInt(args[0]))
                .usePlaintext()
                .build();
        var phylo = PhyloServiceGrpc.newBlockingStub(channel);
        URL url = URI.create("http://127.0.0.1:" + args[1] + "/v1/phylo/distances")
                .toURL();
        byte[] fasta = Files.readAllBytes(Path.of(args[2]));
        var request = ComputeDistancesRequest.newBuilder()
                .setAlignment(alignment(new String(fasta, UTF_8)))
                .build();
        double[] direct = new double[CALLS];
        double[] through = new double[CALLS];
        for (int call = -WARM_UP; call < CALLS; call++) {
            long start = System.nanoTime();
            phylo.computeDistances(request);
            long middle = System.nanoTime();
            post(url, fasta);
            direct[Math.max(0, call)] = (middle - start) / 1e6;
            through[Math.max(0, call)] = (System.nanoTime() - middle) / 1e6;
        }
        channel.shutdownNow();
        print("Distances of six sequences, direct gRPC", direct);
        print("The same through the gateway's HTTP", through);
        print(
                "The gateway's overhead, pair by pair",
                IntStream.range(0, CALLS)
                        .mapToDouble(call -> through[call] - direct[call])
                        .toArray());
    }

    private static Alignment.Builder alignment(String fasta) {
        var alignment = Alignment.newBuilder();
        for (String entry : fasta.substring(1).split("\n>", -1)) {
            int end = entry.indexOf('\n');
            alignment
                    .addSequencesBuilder()
                    .setName(entry.substring(0, end))
                    .setResidues(entry.substring(end).replace("\n", ""));
        }
        return alignment;
    }

    /** The connection is kept, as gRPC's is. A failure status throws. */
    private static void post(URL url, byte[] body) throws IOException {
        var connection = (HttpURLConnection) url.openConnection();
        connection.setDoOutput(true);
        connection.getOutputStream().write(body);
        try (InputStream reply = connection.getInputStream()) {
            reply.readAllBytes();
        }
    }

    private static void print(String task, double[] millis) {
        double[] sorted = Arrays.stream(millis).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%s\tMedian %.1f ms, 99th percentile %.1f ms%n",
                task,
                sorted[CALLS / 2],
                sorted[CALLS * 99 / 100]);
    }
}
