package org.urtext.common.rpc;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.urtext.proto.common.v1.Progress;

/**
 * The convention of all Stream calls: a message travels as parts of its own type that merge back into it, each in the
 * field {@code part} of an envelope, whose other field may be {@code progress}.
 */
public final class Parts {
    /** Well below the 4 MB that gRPC clients accept by default. */
    public static final int PART_BYTES = 1 << 20;

    static final String PART = "part";
    static final String PROGRESS = "progress";

    private Parts() {}

    /** Splits between the elements of repeated message fields, at any depth. One such element is never split. */
    static List<Message> split(Message message, int partBytes) {
        if (fits(message, partBytes)) {
            return List.of(message);
        }
        Message.Builder rest = message.toBuilder();
        var parts = new ArrayList<Message>();
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            if (field.getJavaType() != FieldDescriptor.JavaType.MESSAGE) {
                continue;
            }
            if (field.isRepeated()) {
                addBatches(message, field, partBytes, parts);
            } else if (message.hasField(field)) {
                for (Message piece : split((Message) message.getField(field), partBytes)) {
                    parts.add(message.newBuilderForType().setField(field, piece).build());
                }
            }
            rest.clearField(field);
        }
        parts.add(0, rest.build());
        return parts;
    }

    private static boolean fits(Message message, int partBytes) {
        int size = message.getSerializedSize();
        return size >= 0 && size <= partBytes; // Past 2 GB the size overflows.
    }

    private static void addBatches(Message message, FieldDescriptor field, int partBytes, List<Message> parts) {
        var batch = new ArrayList<Message>();
        long bytes = 0;
        for (Object item : (List<?>) message.getField(field)) {
            Message element = (Message) item;
            int size = element.getSerializedSize() + 4; // With its tag and length.
            if (!batch.isEmpty() && bytes + size > partBytes) {
                parts.add(message.newBuilderForType().setField(field, batch).build());
                batch.clear();
                bytes = 0;
            }
            batch.add(element);
            bytes += size;
        }
        if (!batch.isEmpty()) {
            parts.add(message.newBuilderForType().setField(field, batch).build());
        }
    }

    /** Writes a message of any size, which a single protobuf encoding cannot hold past 2 GB. */
    public static void write(Message message, OutputStream out) throws IOException {
        for (Message part : split(message, PART_BYTES)) {
            part.writeDelimitedTo(out);
        }
    }

    /** Reads what {@link #write} wrote. */
    public static <M extends Message> M read(M prototype, InputStream in) throws IOException {
        Message.Builder whole = prototype.newBuilderForType();
        boolean hasMore = true;
        while (hasMore) {
            hasMore = whole.mergeDelimitedFrom(in);
        }
        return builtAs(prototype, whole);
    }

    /** Merges a part into a builder, whose type it must have. */
    static void merge(Message envelope, Message.Builder whole) {
        whole.mergeFrom((Message) envelope.getField(field(envelope, PART)));
    }

    static <E extends Message> E wrap(E prototype, String field, Message content) {
        return builtAs(prototype, prototype.newBuilderForType().setField(field(prototype, field), content));
    }

    static Optional<Progress> progress(Message envelope) {
        FieldDescriptor field = field(envelope, PROGRESS);
        return envelope.hasField(field) ? Optional.of((Progress) envelope.getField(field)) : Optional.empty();
    }

    @SuppressWarnings("unchecked") // A message's builder builds that message's type.
    static <M extends Message> M builtAs(M prototype, Message.Builder builder) {
        return (M) prototype.getClass().cast(builder.build());
    }

    private static FieldDescriptor field(Message envelope, String name) {
        return envelope.getDescriptorForType().findFieldByName(name);
    }
}
