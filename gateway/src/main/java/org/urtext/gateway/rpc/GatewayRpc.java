package org.urtext.gateway.rpc;

import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.urtext.common.core.InputException;
import org.urtext.common.core.RunControl;
import org.urtext.common.core.Words;
import org.urtext.common.rpc.CallRunner;
import org.urtext.common.rpc.Parts;
import org.urtext.gateway.Catalogue;
import org.urtext.gateway.analysis.Analyses;
import org.urtext.gateway.analysis.Analysis;
import org.urtext.gateway.analysis.Arguments;
import org.urtext.gateway.analysis.Outcome;
import org.urtext.gateway.analysis.Parameter;
import org.urtext.gateway.analysis.Run;
import org.urtext.gateway.format.text.Source;
import org.urtext.proto.gateway.v1.AnalysisDescription;
import org.urtext.proto.gateway.v1.GatewayServiceGrpc;
import org.urtext.proto.gateway.v1.InputFile;
import org.urtext.proto.gateway.v1.ListAnalysesRequest;
import org.urtext.proto.gateway.v1.ListAnalysesResponse;
import org.urtext.proto.gateway.v1.ParameterDescription;
import org.urtext.proto.gateway.v1.ParameterType;
import org.urtext.proto.gateway.v1.RunAnalysisRequest;
import org.urtext.proto.gateway.v1.RunAnalysisResponse;
import org.urtext.proto.gateway.v1.StreamRunAnalysisRequest;
import org.urtext.proto.gateway.v1.StreamRunAnalysisResponse;

/** The catalogue over gRPC. */
public final class GatewayRpc extends GatewayServiceGrpc.GatewayServiceImplBase {
    private final Analyses analyses;
    private final CallRunner runner;

    public GatewayRpc(Analyses analyses, CallRunner runner) {
        this.analyses = analyses;
        this.runner = runner;
    }

    @Override
    public void listAnalyses(ListAnalysesRequest request, StreamObserver<ListAnalysesResponse> out) {
        out.onNext(ListAnalysesResponse.newBuilder()
                .addAllAnalyses(
                        Catalogue.analyses().stream().map(GatewayRpc::describe).toList())
                .build());
        out.onCompleted();
    }

    @Override
    public void runAnalysis(RunAnalysisRequest request, StreamObserver<RunAnalysisResponse> out) {
        runner.unary(request, out, (whole, control) -> {
            var response = RunAnalysisResponse.newBuilder();
            run(whole, control, Integer.MAX_VALUE, response::mergeFrom);
            return response.build();
        });
    }

    @Override
    public StreamObserver<StreamRunAnalysisRequest> streamRunAnalysis(StreamObserver<StreamRunAnalysisResponse> out) {
        return runner.streamInParts(
                out,
                RunAnalysisRequest.getDefaultInstance(),
                StreamRunAnalysisResponse.getDefaultInstance(),
                (RunAnalysisRequest request, RunControl control, Consumer<RunAnalysisResponse> parts) ->
                        run(request, control, Parts.PART_BYTES / 2, parts));
    }

    private void run(
            RunAnalysisRequest request, RunControl control, int pieceBytes, Consumer<RunAnalysisResponse> parts) {
        Arguments arguments = argumentsOf(request);
        request.getFilesList().forEach(arguments.analysis()::requireFile);
        Outcome outcome = analyses.pool()
                .run(
                        arguments.analysis().title(),
                        () -> Run.execute(
                                arguments,
                                analyses.services(),
                                progress -> control.progress(
                                        progress.getStage(), progress.getDone(), progress.getTotal())));
        List<Outcome.File> files = request.getFilesCount() == 0
                ? outcome.files()
                : request.getFilesList().stream().distinct().map(outcome::file).toList();
        parts.accept(RunAnalysisResponse.newBuilder()
                .setSummaryJson(outcome.summary().toString())
                .addAllWarnings(outcome.warnings())
                .build());
        for (Outcome.File file : files) {
            try (var pieces = new FilePieces(
                    file.name(),
                    pieceBytes,
                    piece -> parts.accept(
                            RunAnalysisResponse.newBuilder().addFiles(piece).build()))) {
                file.writeTo(pieces);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private Arguments argumentsOf(RunAnalysisRequest request) {
        var arguments = new Arguments(Catalogue.get(request.getGroup(), request.getName()));
        request.getOptionsList().forEach(option -> arguments.add(option.getName(), option.getValue()));
        var files = new LinkedHashMap<String, List<InputFile>>();
        for (InputFile piece : request.getInputsList()) {
            String parameter = piece.getParameter().isEmpty() ? Parameter.INPUT : piece.getParameter();
            add(
                    piece,
                    files.computeIfAbsent(parameter, key -> new ArrayList<>()),
                    arguments.analysis().parameter(parameter).repeatable());
        }
        files.forEach((parameter, given) -> given.forEach(file -> arguments.add(
                parameter,
                Source.of(file.getName().isEmpty() ? parameter : file.getName(), file.getContent())
                        .limitedTo(analyses.mostDecompressed()))));
        return arguments;
    }

    /** A piece goes on the end of its parameter's last file, unless it has another name. */
    private static void add(InputFile piece, List<InputFile> files, boolean takesSeveral) {
        InputFile last = files.isEmpty() ? null : files.get(files.size() - 1);
        if (last != null && (piece.getName().isEmpty() || piece.getName().equals(last.getName()))) {
            files.set(
                    files.size() - 1,
                    last.toBuilder()
                            .setContent(last.getContent().concat(piece.getContent()))
                            .build());
            return;
        }
        if (last != null && !takesSeveral) {
            throw new InputException(
                    "INVALID_VALUE",
                    Words.quote(last.getName()) + " and " + Words.quote(piece.getName())
                            + " are given for one parameter. Say which each is for.");
        }
        files.add(piece);
    }

    private static AnalysisDescription describe(Analysis analysis) {
        var description = AnalysisDescription.newBuilder()
                .setGroup(analysis.group())
                .setName(analysis.name())
                .setSummary(analysis.summary())
                .setExample(analysis.exampleCommand());
        for (Parameter<?> parameter : analysis.parameters()) {
            ParameterDescription.Builder entry = description
                    .addParametersBuilder()
                    .setName(parameter.name())
                    .setType(ParameterType.valueOf("PARAMETER_TYPE_" + parameter.type()))
                    .setHelp(parameter.help())
                    .addAllChoices(parameter.choices())
                    .setRequired(parameter.isRequired())
                    .setRepeatable(parameter.repeatable());
            Optional.ofNullable(parameter.defaultValue()).ifPresent(entry::setDefaultValue);
        }
        analysis.steps()
                .forEach(
                        step -> description.addStepsBuilder().setKey(step.key()).setTitle(step.title()));
        analysis.files()
                .forEach(file ->
                        description.addFilesBuilder().setName(file.name()).setHelp(file.help()));
        return description.build();
    }
}
