package org.urtext.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.urtext.cli.Invocation.LYSOZYME;
import static org.urtext.cli.Invocation.LYSOZYME_TREE;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.urtext.common.rpc.StreamCall;
import org.urtext.gateway.Catalogue;
import org.urtext.proto.common.v1.Progress;
import org.urtext.proto.gateway.v1.AnalysisDescription;
import org.urtext.proto.gateway.v1.GatewayServiceGrpc;
import org.urtext.proto.gateway.v1.InputFile;
import org.urtext.proto.gateway.v1.ListAnalysesRequest;
import org.urtext.proto.gateway.v1.OptionValue;
import org.urtext.proto.gateway.v1.OutputFile;
import org.urtext.proto.gateway.v1.ParameterDescription;
import org.urtext.proto.gateway.v1.RunAnalysisRequest;
import org.urtext.proto.gateway.v1.RunAnalysisResponse;

/** The all-in-one server, over real HTTP and gRPC. */
@Timeout(120)
class ServeTest {
    private static InProcess server;
    private static Http http;
    private static ManagedChannel channel;

    @TempDir
    Path scratch;

    @BeforeAll
    static void start(@TempDir Path data) {
        server = InProcess.start(data, Map.of());
        http = server.http();
        channel = ManagedChannelBuilder.forAddress("127.0.0.1", server.grpcPort())
                .usePlaintext()
                .build();
    }

    @AfterAll
    static void stop() {
        channel.shutdownNow();
        server.close();
    }

    @Test
    void aFormGivesTheFilesOfTheCommandLine() throws Exception {
        Results expected = Invocation.results(
                scratch, "phylo ancestors", LYSOZYME, "--tree", LYSOZYME_TREE, "--model JTT+G4 --compare");
        JsonNode reply = Invocation.json(http.postForm(
                        "/v1/phylo/ancestors",
                        Map.of(
                                "input",
                                LYSOZYME,
                                "tree",
                                Files.readString(LYSOZYME_TREE),
                                "model",
                                "JTT+G4",
                                "compare",
                                "true",
                                "alpha",
                                ""))
                .body());
        assertThat(reply.get("summary")).isEqualTo(expected.summary());
        assertThat(reply.get("warnings")).isEqualTo(expected.summary().get("warnings"));
        assertThat(reply.get("files").properties())
                .hasSize(13)
                .allSatisfy(file -> assertThat(file.getValue().asText()).isEqualTo(expected.text(file.getKey())));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"text/plain", "application/x-www-form-urlencoded", "application/octet-stream", "application/json"
            })
    void theBodyMayBeTheFileAndTheReplyOneFile(String mediaType) throws Exception {
        HttpResponse<String> reply =
                http.post("/v1/phylo/tree?model=JTT+G4&midpoint&file=tree.nwk", mediaType, Files.readString(LYSOZYME));
        assertThat(reply.body())
                .isEqualTo(Invocation.of("phylo tree", LYSOZYME, "--model JTT+G4 --midpoint")
                        .out());
        assertThat(reply.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/plain");
    }

    @Test
    void aMatrixOfGenomesInBlocksIsThatOfTheCommandLine() throws Exception {
        String genomes = Invocation.of("rearrangement simulate --genomes 100 --genes 6000")
                .out();

        assertThat(http.post("/v1/rearrangement/distances?file=pairs.tsv", "text/plain", genomes)
                        .body())
                .isEqualTo(Invocation.results(
                                scratch,
                                "rearrangement distances",
                                Files.writeString(scratch.resolve("genomes"), genomes))
                        .text("pairs.tsv"));
        assertThat(http.metric("urtext_solver_seconds_count{outcome=\"OK\",solver=\"rearrangement.ComputeDistances\"}"))
                .isGreaterThan(1);
    }

    @Test
    void anErrorHasTheWordsOfTheCommandLineAndItsPlace() throws Exception {
        Path bad = Files.writeString(scratch.resolve("bad.fasta"), ">a\nACGTACGTACGT\n>b\nACGTAC\nGTALGT\n");
        HttpResponse<String> reply = http.postForm("/v1/phylo/ancestors", Map.of("input", bad));
        JsonNode problem = Invocation.json(reply.body());
        assertThat(reply.statusCode()).isEqualTo(400);
        assertThat(Invocation.of("phylo ancestors", bad).errors())
                .endsWith(problem.get("detail").asText() + "\n");
        assertThat(Stream.of("reason", "input", "line", "column", "sequence", "found")
                        .map(key -> problem.get(key).toString()))
                .containsExactly("\"INVALID_RESIDUE\"", "\"bad.fasta\"", "5", "4", "\"b\"", "\"L\"");
    }

    @ParameterizedTest
    @CsvSource({
        "/v1/phylo/ancestors, 400, MISSING_INPUT",
        "/v1/phylo/ancestors?colour=red, 400, UNKNOWN_OPTION",
        "/v1/phylo/simulate?file=ancestors.txt, 404, UNKNOWN_FILE",
        "/v1/phylo/guess, 404, UNKNOWN_ANALYSIS",
        "/v2, 404, NOT_FOUND",
        "/v1/analyses, 405, METHOD_NOT_ALLOWED",
        "/v1/phylo/simulate?taxa=9000000&sites=9000000, 413, TOO_LARGE"
    })
    void everyErrorIsAProblem(String path, int status, String reason) throws Exception {
        HttpResponse<String> reply = http.post(path, "text/plain", "");
        assertThat(reply.statusCode()).isEqualTo(status);
        assertThat(reply.headers().firstValue("Content-Type")).contains("application/problem+json");
        assertThat(Invocation.json(reply.body()).get("reason").asText()).isEqualTo(reason);
    }

    /** The two bootstraps would run for hours and fill the pool: the last request ends only if they stopped. */
    @Test
    void aClientThatHangsUpCancelsItsAnalysis() throws Exception {
        String body = InProcess.endlessInput();
        for (int client = 0; client < 2; client++) {
            try (var socket = new Socket(InetAddress.getLoopbackAddress(), http.port())) {
                socket.getOutputStream()
                        .write(("POST /v1/" + InProcess.ENDLESS + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
                                        + body.length() + "\r\n\r\n" + body)
                                .getBytes(UTF_8));
                Waiting.until(InProcess::isBootstrapping);
            }
            Waiting.until(() -> !InProcess.isBootstrapping());
        }
        assertThat(http.post("/v1/phylo/simulate", "text/plain", "").statusCode())
                .isEqualTo(200);
    }

    @Test
    void openApiAndBothCataloguesListEveryParameter() throws Exception {
        JsonNode paths = Invocation.json(http.get("/openapi.json").body()).get("paths");
        JsonNode listed = Invocation.json(http.get("/v1/analyses").body()).get("analyses");
        List<AnalysisDescription> described = GatewayServiceGrpc.newBlockingStub(channel)
                .listAnalyses(ListAnalysesRequest.getDefaultInstance())
                .getAnalysesList();
        assertThat(described).hasSameSizeAs(Catalogue.analyses());
        for (int i = 0; i < described.size(); i++) {
            AnalysisDescription analysis = described.get(i);
            List<String> names = analysis.getParametersList().stream()
                    .map(ParameterDescription::getName)
                    .toList();
            JsonNode form = paths.get("/v1/" + analysis.getGroup() + "/" + analysis.getName())
                    .at("/post/requestBody/content/multipart~1form-data/schema/properties");
            assertThat(form.properties())
                    .extracting(Map.Entry::getKey)
                    .isEqualTo(names)
                    .contains("threads");
            assertThat(listed.get(i).get("parameters").findValuesAsText("name")).isEqualTo(names);
        }
    }

    @Test
    void grpcTakesAndGivesFilesInPieces() {
        Results simulated = Invocation.results(scratch, "phylo simulate --taxa 100 --sites 1000");
        ByteString alignment = ByteString.copyFromUtf8(simulated.text("alignment.fasta"));
        var request = RunAnalysisRequest.newBuilder()
                .setGroup("phylo")
                .setName("ancestors")
                .addInputs(InputFile.newBuilder().setContent(alignment.substring(0, 777)))
                .addInputs(InputFile.newBuilder().setContent(alignment.substring(777)))
                .addInputs(InputFile.newBuilder()
                        .setParameter("tree")
                        .setContent(ByteString.copyFromUtf8(simulated.text("tree.nwk"))))
                .addOptions(OptionValue.newBuilder().setName("model").setValue("LG"))
                .addOptions(OptionValue.newBuilder().setName("method").setValue("marginal"));
        var call = new StreamCall<RunAnalysisRequest, RunAnalysisResponse>(
                GatewayServiceGrpc.getStreamRunAnalysisMethod(), RunAnalysisResponse.getDefaultInstance());
        var progress = new ArrayList<Progress>();
        RunAnalysisResponse streamed = call.call(channel, request.build(), progress::add);
        RunAnalysisResponse plain = GatewayServiceGrpc.newBlockingStub(channel)
                .runAnalysis(request.addFiles("tree.nwk").build());

        Results expected = Invocation.results(
                scratch,
                "phylo ancestors",
                simulated.folder().resolve("alignment.fasta"),
                "--model LG --method marginal --tree",
                simulated.folder().resolve("tree.nwk"));
        List<ByteString> pieces = streamed.getFilesList().stream()
                .filter(file -> file.getName().equals("posteriors.tsv"))
                .map(OutputFile::getContent)
                .toList();
        assertThat(pieces).hasSizeGreaterThan(8);
        assertThat(ByteString.copyFrom(pieces).toStringUtf8()).isEqualTo(expected.text("posteriors.tsv"));
        assertThat(progress).extracting(Progress::getStage).contains("fitting the model");
        assertThat(plain.getFilesList())
                .extracting(file -> file.getContent().toStringUtf8())
                .containsExactly(expected.text("tree.nwk"));
        assertThat(plain.getSummaryJson()).isEqualTo(expected.text("summary.json"));
    }

    @Test
    void overGrpcAnotherNameBeginsAnotherInputFile() {
        var request = RunAnalysisRequest.newBuilder()
                .setGroup("sbh")
                .setName("assemble")
                .addFiles("layout.tsv");
        for (List<String> piece :
                List.of(List.of("a.fa", ">a\nACGTAC"), List.of("", "GT"), List.of("b.fa", ">b\nACG"))) {
            request.addInputs(
                    InputFile.newBuilder().setName(piece.get(0)).setContent(ByteString.copyFromUtf8(piece.get(1))));
        }
        String layout = GatewayServiceGrpc.newBlockingStub(channel)
                .runAnalysis(request.build())
                .getFiles(0)
                .getContent()
                .toStringUtf8();
        assertThat(layout.lines().skip(1))
                .map(row -> row.replaceAll("(\\w+)\t\\D+(\\d+).*", "$1 $2"))
                .containsExactly("a 8", "b 3");
    }
}
