package org.urtext.example;

import com.google.protobuf.ByteString;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.urtext.proto.gateway.v1.GatewayServiceGrpc;
import org.urtext.proto.gateway.v1.InputFile;
import org.urtext.proto.gateway.v1.OutputFile;
import org.urtext.proto.gateway.v1.RunAnalysisRequest;
import org.urtext.proto.gateway.v1.RunAnalysisResponse;

/** Prints the ancestors of an alignment, in one call to the gateway. For large files, use StreamRunAnalysis. */
public final class Ancestors {
    private Ancestors() {}

    public static void main(String[] args) throws IOException {
        if (args.length < 1 || args.length > 2) {
            System.err.println("Usage: java -jar ancestors.jar ALIGNMENT [HOST:PORT]");
            System.exit(2);
        }
        RunAnalysisRequest request = RunAnalysisRequest.newBuilder()
                .setGroup("phylo")
                .setName("ancestors")
                .addInputs(InputFile.newBuilder()
                        .setName(args[0])
                        .setContent(ByteString.copyFrom(Files.readAllBytes(Path.of(args[0])))))
                .addFiles("ancestors.fasta")
                .build();
        ManagedChannel channel = Grpc.newChannelBuilder(
                        args.length == 2 ? args[1] : "127.0.0.1:50051", InsecureChannelCredentials.create())
                .build();
        try {
            RunAnalysisResponse response = GatewayServiceGrpc.newBlockingStub(channel)
                    .withDeadlineAfter(10, TimeUnit.MINUTES)
                    .runAnalysis(request);
            response.getWarningsList().forEach(warning -> System.err.println("Warning: " + warning.getMessage()));
            for (OutputFile piece : response.getFilesList()) {
                piece.getContent().writeTo(System.out);
            }
            System.out.flush();
        } catch (StatusRuntimeException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        } finally {
            channel.shutdownNow();
        }
    }
}
