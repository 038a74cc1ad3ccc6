package org.urtext.gateway.rpc;

import com.google.protobuf.ByteString;
import java.io.OutputStream;
import java.util.function.Consumer;
import org.urtext.proto.gateway.v1.OutputFile;

/** Hands on a file in pieces while it is written. Closing it sends the last one. */
final class FilePieces extends OutputStream {
    private final String name;
    private final int pieceBytes;
    private final Consumer<OutputFile> receiver;
    private final ByteString.Output piece = ByteString.newOutput();

    FilePieces(String name, int pieceBytes, Consumer<OutputFile> receiver) {
        this.name = name;
        this.pieceBytes = pieceBytes;
        this.receiver = receiver;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        if (piece.size() >= pieceBytes) {
            close();
        }
        piece.write(bytes, offset, length);
    }

    @Override
    public void close() {
        receiver.accept(OutputFile.newBuilder()
                .setName(name)
                .setContent(piece.toByteString())
                .build());
        piece.reset();
    }
}
